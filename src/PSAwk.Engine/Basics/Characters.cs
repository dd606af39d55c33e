namespace PSAwk.Engine;

/// <summary>UTF-8 one character at a time. A byte that starts no valid sequence is a character of its own.</summary>
internal static class Characters
{
    /// <summary>Added to such a byte to give it a number that no real character has.</summary>
    public const int StrayByte = 0xDC00;

    /// <summary>The first character of a text that is not empty.</summary>
    public static int Decode(ReadOnlySpan<byte> text, out int width)
    {
        int first = text[0];
        width = first < 0xC2 ? 1 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : first < 0xF5 ? 4 : 1;
        if (width > 1 && width <= text.Length)
        {
            int code = first & (0x7F >> width), taken = 1;
            for (; taken < width && (text[taken] & 0xC0) == 0x80; taken++)
            {
                code = (code << 6) | (text[taken] & 0x3F);
            }

            if (taken == width && width == EncodedWidth(code) && code is (< 0xD800 or > 0xDFFF) and <= 0x10FFFF)
            {
                return code;
            }
        }

        width = 1;
        return first < 0x80 ? first : StrayByte + first;
    }

    /// <summary>How many bytes the first character takes.</summary>
    [MethodImpl(Jit.Inline)]
    public static int Width(ReadOnlySpan<byte> text)
    {
        if (text[0] < 0x80)
        {
            return 1;
        }

        Decode(text, out int width);
        return width;
    }

    /// <summary>Writes a character as <see cref="Decode"/> numbers it.</summary>
    public static void Encode(ByteBuffer target, int code)
    {
        if (code is < 0x80 or (>= StrayByte + 0x80 and <= StrayByte + 0xFF))
        {
            target.Append((byte)code);
            return;
        }

        int width = EncodedWidth(code);
        target.Append((byte)((0xF00 >> width) | (code >> (6 * (width - 1)))));
        for (int shift = 6 * (width - 2); shift >= 0; shift -= 6)
        {
            target.Append((byte)(0x80 | ((code >> shift) & 0x3F)));
        }
    }

    /// <summary>A quick test of the first bytes. It looks at sixteen whatever the count, so it may say no because of a neighbour, or of a larger count.</summary>
    [MethodImpl(Jit.Inline)]
    public static bool StartsAscii(Str text, int count) => count <= 16 && text.Start <= text.Bytes.Length - 16
        && ((Memory.Read8(text.Bytes, text.Start) | Memory.Read8(text.Bytes, text.Start + 8)) & Memory.HighBits) == 0;

    public static int Count(ReadOnlySpan<byte> text)
    {
        Skip(text, int.MaxValue, out int count);
        return count;
    }

    /// <summary>The offset after this many characters, or the end; <paramref name="skipped"/> says how many there were.</summary>
    [MethodImpl(Jit.Hot)]
    public static int Skip(ReadOnlySpan<byte> text, int count, out int skipped)
    {
        int at = 0, left = count;
        while (left > 0 && at < text.Length)
        {
            int first = text[at];
            if (first >= 0x80)
            {
                at += first is >= 0xC2 and < 0xE0 && at + 1 < text.Length && (text[at + 1] & 0xC0) == 0x80 ? 2 : Width(text[at..]);
                left--;
            }
            else
            {
                int run = left >= 8 && at + 8 <= text.Length && (System.Runtime.InteropServices.MemoryMarshal.Read<ulong>(text[at..]) & Memory.HighBits) == 0 ? 8 : 1;
                at += run;
                left -= run;
            }
        }

        skipped = count - left;
        return at;
    }

    public static int ToUpper(int code) => ChangeCase(code, upper: true);

    public static int ToLower(int code) => ChangeCase(code, upper: false);

    private static int ChangeCase(int code, bool upper)
    {
        if (code <= 0xFFFF)
        {
            return upper ? char.ToUpperInvariant((char)code) : char.ToLowerInvariant((char)code);
        }

        string pair = char.ConvertFromUtf32(code);
        return char.ConvertToUtf32(upper ? pair.ToUpperInvariant() : pair.ToLowerInvariant(), 0);
    }

    private static int EncodedWidth(int code) => code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}
