namespace PSAwk.Engine.Matching;

/// <summary>What lies on one side of a place in the text, as far as assertions care.</summary>
internal enum Side
{
    Other,
    Edge,
    Word,

    /// <summary>Input that has not been read yet.</summary>
    Unknown,
}

/// <summary>
/// Reads characters in either direction. Where a character is a byte, those beyond ASCII are numbered
/// as stray bytes, which have no class and no case. Places are offsets in the text's buffer.
/// </summary>
internal static class TextCursor
{
    [MethodImpl(Jit.Inline)]
    public static int Decode(ReadOnlySpan<byte> text, bool utf8, out int width)
    {
        int first = text[0];
        if (first < 0x80 || !utf8)
        {
            width = 1;
            return first < 0x80 ? first : Characters.StrayByte + first;
        }

        if (first is >= 0xC2 and < 0xE0 && text.Length > 1 && (text[1] & 0xC0) == 0x80)
        {
            width = 2;
            return ((first & 0x1F) << 6) | (text[1] & 0x3F);
        }

        return Characters.Decode(text, out width);
    }

    [MethodImpl(Jit.Inline)]
    public static int After(Str text, int at, bool utf8, out int width) => Decode(Memory.Slice(text.Bytes, at, text.End - at), utf8, out width);

    public static int Before(Str text, int at, bool utf8, out int width)
    {
        int lead = utf8 ? Lead(text, at - 1) : at - 1, code = After(text, lead, utf8, out width);
        return lead + width == at ? code : After(text, at - 1, utf8: false, out width);
    }

    /// <summary>Whether a place lies within a UTF-8 sequence.</summary>
    [MethodImpl(Jit.Inline)]
    public static bool IsInside(Str text, int at) => at < text.End && (Memory.At(text.Bytes, at) & 0xC0) == 0x80 && Continues(text, at);

    /// <summary>The text without a last UTF-8 sequence that more input could complete.</summary>
    public static Str WithoutPartialEnd(Str text)
    {
        if (text.Length == 0 || text[text.Length - 1] < 0x80)
        {
            return text;
        }

        int lead = Lead(text, text.End - 1), first = text.Bytes[lead];
        int width = first is < 0xC2 or > 0xF4 ? 1 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
        return lead + width > text.End ? text.Slice(0, lead - text.Start) : text;
    }

    public static Side SideOf(int code) => CharacterClasses.IsWord(code) ? Side.Word : Side.Other;

    public static Side SideBefore(Str text, int at, bool utf8) => at == text.Start ? Side.Edge : SideOf(Before(text, at, utf8, out _));

    public static Side SideAfter(Str text, int at, bool utf8) => at == text.End ? Side.Edge : SideOf(After(text, at, utf8, out _));

    public static bool Holds(Assertion assertion, Side before, Side after) => assertion switch
    {
        Assertion.TextStart => before == Side.Edge,
        Assertion.TextEnd => after == Side.Edge,
        Assertion.WordStart => before != Side.Word && after == Side.Word,
        Assertion.WordEnd => before == Side.Word && after != Side.Word,
        _ => (before == Side.Word) != (after == Side.Word) == (assertion == Assertion.WordEdge),
    };

    private static bool Continues(Str text, int at)
    {
        int lead = Lead(text, at);
        After(text, lead, utf8: true, out int width);
        return lead < at && lead + width > at;
    }

    /// <summary>Where the sequence would begin that has a byte at this place.</summary>
    private static int Lead(Str text, int at)
    {
        int floor = Math.Max(text.Start, at - 3);
        while (at > floor && (text.Bytes[at] & 0xC0) == 0x80)
        {
            at--;
        }

        return at;
    }
}
