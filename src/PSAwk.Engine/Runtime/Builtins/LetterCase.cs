namespace PSAwk.Engine.Runtime;

/// <summary><c>tolower</c> and <c>toupper</c>, eight ASCII letters at a time.</summary>
internal static class LetterCase
{
    public const int TwoByteCodes = 0x800;

    [MethodImpl(Jit.Hot)]
    public static Str ToLower(Str text, Machine m) => Change(text, (byte)'A', m);

    [MethodImpl(Jit.Hot)]
    public static Str ToUpper(Str text, Machine m) => Change(text, (byte)'a', m);

    [MethodImpl(Jit.Inline)]
    private static Str Change(Str text, byte firstLetter, Machine m)
    {
        Scratch scratch = m.Scratch;
        scratch.Begin();
        scratch.Append(text);
        Str copy = scratch.Take();

        // The last word may reach past the string, into the buffer's spare room.
        ulong seen = 0;
        for (int at = 0; at < text.Length; at += 8)
        {
            ulong word = Memory.Read8(copy.Bytes, copy.Start + at), low = word & ~Memory.HighBits;
            ulong letters = (low + (Memory.LowBits * (ulong)(0x80 - firstLetter))) & ~(low + (Memory.LowBits * (ulong)(0x80 - firstLetter - 26))) & ~word;
            Unsafe.WriteUnaligned(ref Memory.At(copy.Bytes, copy.Start + at), word ^ ((letters & Memory.HighBits) >> 2));
            seen |= word << (8 * ((at + 8 - text.Length) & ~((at + 8 - text.Length) >> 31)));
        }

        return (seen & Memory.HighBits) == 0 || (m.Dialect & Dialect.Bytes) != 0 ? copy : ChangeOthers(copy, firstLetter == 'a', m);
    }

    [MethodImpl(Jit.Hot)]
    private static Str ChangeOthers(Str text, bool upper, Machine m)
    {
        // Asking the runtime goes through ICU, so the answers for the two-byte letters are remembered.
        Scratch scratch = m.Scratch;
        Span<ushort> known = m.OtherCases.AsSpan(upper ? TwoByteCodes : 0, TwoByteCodes);
        scratch.Begin();
        for (int at = 0, width; at < text.Length; at += width)
        {
            if (text[at] < 0x80)
            {
                scratch.Append(text[at]);
                width = 1;
            }
            else if (text[at] is >= 0xC2 and < 0xE0 && at + 1 < text.Length && (text[at + 1] & 0xC0) == 0x80
                && known[((text[at] & 0x1F) << 6) | (text[at + 1] & 0x3F)] is >= 0x80 and var other)
            {
                scratch.Append((byte)(0xC0 | (other >> 6)));
                scratch.Append((byte)(0x80 | (other & 0x3F)));
                width = 2;
            }
            else
            {
                int code = Characters.Decode(text.Span[at..], out width), changed = upper ? Characters.ToUpper(code) : Characters.ToLower(code);
                Characters.Encode(scratch, changed);
                if (code < TwoByteCodes && changed < TwoByteCodes)
                {
                    known[code] = (ushort)changed;
                }
            }
        }

        return scratch.Take();
    }
}
