namespace PSAwk.Engine.Matching;

/// <summary>What a scan looks for. With no flag, it is the longest match that starts where the scan does.</summary>
[Flags]
internal enum Scan
{
    Longest = 0,

    /// <summary>Stop at the first place where any match ends.</summary>
    Earliest = 1,

    /// <summary>A match may start anywhere, and the leftmost wins.</summary>
    Unanchored = 2,

    NonEmpty = 4,

    /// <summary>Begin in the middle of the pattern: at every instruction at once.</summary>
    Partial = 8,

    /// <summary>The text is part of a stream, and does not have its start.</summary>
    OpenStart = 16,

    /// <summary>The text is part of a stream, and does not have its end.</summary>
    OpenEnd = 32,
}

/// <summary>
/// The instructions at which the NFA waits between two characters. Assertions look at the character
/// after, so they are decided, and a match is known, only in the step over that character.
/// </summary>
internal sealed class DfaState(int[] threads, Scan scan, Side before, bool matched) : IEquatable<DfaState>
{
    /// <summary>Ends the threads that began at one place. Earlier places come first.</summary>
    public const int Mark = -1;

    public int[] Threads { get; } = threads;

    public Scan Scan { get; } = scan;

    public Side Before { get; } = before;

    /// <summary>Whether a match ended just before the character that led here.</summary>
    public bool Matched { get; } = matched;

    /// <summary>Where its row is in the table.</summary>
    public int Row { get; set; }

    /// <summary>The rest of the row, for characters beyond ASCII.</summary>
    public int[] WideRow { get; set; } = [];

    /// <summary>Finds the next byte that may lead elsewhere, if there are few such.</summary>
    public SetScanner? Exits { get; set; }

    public bool HasBeenProbed { get; set; }

    public bool Equals(DfaState? other) => other is not null && Scan == other.Scan && Before == other.Before && Matched == other.Matched
        && Threads.AsSpan().SequenceEqual(other.Threads);

    public override bool Equals(object? obj) => Equals(obj as DfaState);

    public override int GetHashCode()
    {
        int hash = ((int)Scan << 3) | ((int)Before << 1) | (Matched ? 1 : 0);
        foreach (int thread in Threads)
        {
            hash = (hash * 1_000_003) + thread;
        }

        return hash;
    }
}
