namespace PSAwk.Engine.Runtime;

/// <summary><c>tolower</c> and <c>toupper</c>, eight ASCII letters at a time.</summary>
internal static class LetterCase
{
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

        return (seen & Memory.HighBits) == 0 || (m.Dialect & Dialect.Bytes) != 0 ? copy : ChangeOthers(copy, firstLetter == 'a', scratch);
    }

    [MethodImpl(Jit.Hot)]
    private static Str ChangeOthers(Str text, bool upper, Scratch scratch)
    {
        scratch.Begin();
        for (int at = 0, width; at < text.Length; at += width)
        {
            if (text[at] < 0x80)
            {
                scratch.Append(text[at]);
                width = 1;
            }
            else
            {
                int code = Characters.Decode(text.Span[at..], out width);
                Characters.Encode(scratch, upper ? Characters.ToUpper(code) : Characters.ToLower(code));
            }
        }

        return scratch.Take();
    }
}
