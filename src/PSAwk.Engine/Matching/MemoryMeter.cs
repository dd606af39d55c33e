namespace PSAwk.Engine.Matching;

/// <summary>What bounds the automata of one matcher, or of all those in a cache: memory and cancellation.</summary>
internal sealed class MemoryMeter(CancellationToken cancellation)
{
    public CancellationToken Cancellation { get; } = cancellation;

    /// <summary>Roughly how much they hold.</summary>
    public long Bytes { get; set; }

    /// <summary>How much one DFA may hold before it starts over, if not a size to suit its pattern.</summary>
    public int? DfaBytes { get; init; }
}
