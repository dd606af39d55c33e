namespace PSAwk.Engine.Matching;

/// <summary>
/// One way in which a match can begin: the bytes that may stand at each offset. A set of bytes is
/// rounded up to 16 bits for its low nibbles and 16 for its high ones, which vectors can test.
/// </summary>
/// <param name="IsWhole">Whether the match ends with these bytes, so that what follows can extend them.</param>
internal sealed record Opening(uint[] Bytes, bool IsWhole);

/// <summary>
/// Works out up to eight openings, one of which begins every match. Merging two or cutting one short
/// only lets more text through, so it is always safe. Ways through ^ are left out: they can only match
/// at the start of the text, which the search tries anyway.
/// </summary>
internal sealed class Openings(RegexProgram program)
{
    private const int MaxCount = 8, MaxLength = 12;
    private const uint BeyondAscii = 0xFF00FFFF;

    public static List<Opening> Empty => [new([], IsWhole: true)];

    public static List<Opening> Join(List<Opening> heads, List<Opening> tails)
    {
        List<Opening> joined = [];
        int turn = 0;
        foreach (Opening head in heads)
        {
            if (!head.IsWhole)
            {
                Add(joined, head, ref turn);
                continue;
            }

            foreach (Opening tail in tails)
            {
                uint[] bytes = new uint[Math.Min(head.Bytes.Length + tail.Bytes.Length, MaxLength)];
                Array.Copy(head.Bytes, bytes, head.Bytes.Length);
                Array.Copy(tail.Bytes, 0, bytes, head.Bytes.Length, bytes.Length - head.Bytes.Length);
                Add(joined, new(bytes, tail.IsWhole && bytes.Length < MaxLength), ref turn);
            }
        }

        return joined;
    }

    public static bool CanGrow(List<Opening> openings) => openings.Exists(static opening => opening.IsWhole);

    public List<Opening> Of(RegexNode node)
    {
        RegexNode.CheckStack();
        List<Opening> result = node.Kind == NodeKind.Choice ? [] : Empty;
        switch (node.Kind)
        {
            case NodeKind.Char:
                return [OfCharacter(node.Value)];
            case NodeKind.Set:
                return [OfSet(program.Sets[node.Value])];
            case NodeKind.Assert:
                return node.Value == (int)Assertion.TextStart ? [] : result;
            case NodeKind.Repeat:
                return OfRepeat(node);
            case NodeKind.Choice:
                int turn = 0;
                foreach (RegexNode branch in node.Parts)
                {
                    foreach (Opening opening in Of(branch))
                    {
                        Add(result, opening, ref turn);
                    }
                }

                return result;
            default:
                for (int i = 0; i < node.Parts.Length && CanGrow(result); i++)
                {
                    result = Join(result, Of(node.Parts[i]));
                }

                return result;
        }
    }

    private static uint Nibbles(int value) => (1u << (value & 15)) | (0x10000u << (value >> 4));

    private static void Add(List<Opening> openings, Opening added, ref int turn)
    {
        if (openings.Count < MaxCount)
        {
            openings.Add(added);
            return;
        }

        int slot = turn++ % MaxCount;
        Opening old = openings[slot];
        uint[] bytes = new uint[Math.Min(old.Bytes.Length, added.Bytes.Length)];
        for (int i = 0; i < bytes.Length; i++)
        {
            bytes[i] = old.Bytes[i] | added.Bytes[i];
        }

        openings[slot] = new(bytes, old.IsWhole && added.IsWhole && old.Bytes.Length == added.Bytes.Length);
    }

    private List<Opening> OfRepeat(RegexNode node)
    {
        List<Opening> once = Of(node.Parts[0]), result = Empty;
        for (int i = 0; i < Math.Min(node.Min, MaxLength); i++)
        {
            result = Join(result, once);
        }

        // Beside the least number of copies there is one more, which is the end of what is known unless it is the last.
        if (node.Max > Math.Min(node.Min, MaxLength))
        {
            int turn = 0;
            foreach (Opening longer in Join(result, once))
            {
                Add(result, new(longer.Bytes, longer.IsWhole && node.Max == node.Min + 1 && node.Min <= MaxLength), ref turn);
            }
        }

        return result;
    }

    private Opening OfCharacter(int code)
    {
        if (code < 0x80)
        {
            return new([Nibbles(code) | (program.IgnoreCase && code is >= 'A' and <= 'Z' ? Nibbles(code + 32) : 0)], IsWhole: true);
        }

        if (program.IgnoreCase && program.IsUtf8)
        {
            return new([BeyondAscii], IsWhole: false);
        }

        var encoded = new ByteBuffer(2 * Memory.Block);
        Characters.Encode(encoded, code);
        uint[] bytes = new uint[encoded.Length];
        for (int i = 0; i < bytes.Length; i++)
        {
            bytes[i] = Nibbles(encoded.Bytes[i]);
        }

        return new(bytes, IsWhole: true);
    }

    private Opening OfSet(CharacterSet set)
    {
        uint nibbles = set.ReachesBeyondAscii ? BeyondAscii : 0;
        for (int code = 0; code < 0x80; code++)
        {
            nibbles |= set.Contains(code) ? Nibbles(code) : 0;
        }

        return new([nibbles], IsWhole: !(set.ReachesBeyondAscii && program.IsUtf8));
    }
}
