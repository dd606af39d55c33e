namespace PSAwk.Engine.Syntax;

/// <summary>The backslash escapes of strings, in both directions.</summary>
internal static class Escapes
{
    private const string Letters = "abfnrtv";
    private const string Controls = "\a\b\f\n\r\t\v";

    /// <summary>An unknown escape is the character itself, an escaped line end is nothing, and a final backslash stays.</summary>
    public static Str Resolve(ReadOnlySpan<byte> text, Dialect dialect)
    {
        if (text.IndexOf((byte)'\\') < 0)
        {
            return Str.Copy(text);
        }

        var result = new ByteBuffer(text.Length + Memory.Block);
        for (int at = 0; at < text.Length;)
        {
            byte c = text[at++];
            if (c != '\\' || at == text.Length)
            {
                result.Append(c);
            }
            else
            {
                at += ResolveOne(text[at..], result, dialect);
            }
        }

        return Str.Copy(result.Span);
    }

    /// <summary>Writes a string constant, with its quotes, that has this value.</summary>
    public static void Quote(ByteBuffer target, ReadOnlySpan<byte> text)
    {
        target.Append((byte)'"');
        while (!text.IsEmpty)
        {
            int code = Characters.Decode(text, out int width), control = code < ' ' ? Controls.IndexOf((char)code) : -1;
            if (control >= 0 || code is '"' or '\\')
            {
                target.Append([(byte)'\\', (byte)(control >= 0 ? Letters[control] : code)]);
            }
            else if (width == 1 && code is < ' ' or > '~')
            {
                target.Append([(byte)'\\', (byte)('0' + (text[0] >> 6)), (byte)('0' + ((text[0] >> 3) & 7)), (byte)('0' + (text[0] & 7))]);
            }
            else
            {
                target.Append(text[..width]);
            }

            text = text[width..];
        }

        target.Append((byte)'"');
    }

    /// <summary>The value of a hexadecimal digit, or 16 for anything else.</summary>
    public static int DigitValue(int c) => c is >= '0' and <= '9' ? c - '0' : (c | 0x20) is >= 'a' and <= 'f' ? (c | 0x20) - 'a' + 10 : 16;

    /// <summary>Resolves what follows a backslash, and returns its length.</summary>
    private static int ResolveOne(ReadOnlySpan<byte> text, ByteBuffer result, Dialect dialect)
    {
        byte c = text[0];
        int length;
        long code;
        if (c == '\n' || text.StartsWith("\r\n"u8))
        {
            return c == '\n' ? 1 : 2;
        }

        if ((length = Digits(text, 8, 3, out code)) > 0)
        {
            result.Append((byte)code);
            return length;
        }

        if (c == 'x' && (dialect & Dialect.Posix) == 0 && (length = Digits(text[1..], 16, 2, out code)) > 0)
        {
            result.Append((byte)code);
            return length + 1;
        }

        if (c == 'u' && (dialect & Dialect.Traditional) == 0 && (length = Digits(text[1..], 16, 8, out code)) > 0)
        {
            Characters.Encode(result, code is > 0x10FFFF or (>= 0xD800 and <= 0xDFFF) ? '?' : (int)code);
            return length + 1;
        }

        int letter = Letters.IndexOf((char)c);
        result.Append(letter < 0 ? c : (byte)Controls[letter]);
        return 1;
    }

    private static int Digits(ReadOnlySpan<byte> text, int radix, int most, out long value)
    {
        int count = 0;
        for (value = 0; count < most && count < text.Length && DigitValue(text[count]) < radix; count++)
        {
            value = (value * radix) + DigitValue(text[count]);
        }

        return count;
    }
}
