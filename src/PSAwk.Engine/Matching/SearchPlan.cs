namespace PSAwk.Engine.Matching;

/// <summary>The short cuts that a pattern allows. Each is exact, or only rules out places where no match starts.</summary>
internal sealed class SearchPlan
{
    /// <summary>IndexOf may compare this many bytes at every place, so longer strings go to the DFA.</summary>
    private const int MaxLiteral = 64;

    private const int MaxInnerStart = 24;

    /// <summary>Densities of a prefilter: good enough to look no further, and too poor to beat the DFA.</summary>
    private const double Sparse = 0.002, Dense = 0.08;

    public SearchPlan(RegexProgram program)
    {
        List<RegexNode> items = [];
        program.Root.Flatten(items);
        Set = items.Count == 1 ? SetOf(program, items[0]) : null;
        Literal = Set is null ? LiteralOf(program, items) : null;
        if (Literal is not null)
        {
            return;
        }

        var openings = new Openings(program);
        var parts = new List<Opening>?[items.Count];
        List<Opening> whole = From(0);
        IsAtStart = whole.Count == 0;
        IsAtEdge = TouchesEdge(program.Root);
        Filter = Prefilter.For(whole);

        // A part further in may be rarer than the beginning, as in [a-z]+@example.
        int inner = 0;
        for (int i = 1; !IsAtStart && i < Math.Min(items.Count, MaxInnerStart) && !(Filter?.Density < Sparse); i++)
        {
            if (Prefilter.For(From(i)) is { } filter && filter.Density < Math.Min(Dense, (Filter?.Density ?? 1) / (inner == 0 ? 4 : 1)))
            {
                (Filter, inner) = (filter, i);
            }
        }

        IsFilterSharp = Filter?.Density < Dense;
        for (int i = 0; i < inner; i++)
        {
            AddBytes(program, items[i], LeadIn ??= new bool[0x100]);
        }

        List<Opening> From(int first)
        {
            List<Opening> result = parts.Length > 0 ? parts[first] ??= openings.Of(items[first]) : Openings.Empty;
            for (int i = first + 1; i < items.Count && Openings.CanGrow(result); i++)
            {
                result = Openings.Join(result, parts[i] ??= openings.Of(items[i]));
            }

            return result;
        }
    }

    /// <summary>The string that is all there is to the pattern.</summary>
    public byte[]? Literal { get; }

    public SetScanner? Set { get; }

    /// <summary>Whether every match starts at the start of the text.</summary>
    public bool IsAtStart { get; }

    /// <summary>Whether every match passes a ^ or a $, so that only the two ends of the text need reading.</summary>
    public bool IsAtEdge { get; }

    /// <summary>Finds a part of every match that does not start at the start of the text.</summary>
    public Prefilter? Filter { get; }

    public bool IsFilterSharp { get; }

    /// <summary>The bytes that a match may have before that part, or null if it begins with it.</summary>
    public bool[]? LeadIn { get; }

    private static SetScanner? SetOf(RegexProgram program, RegexNode node)
    {
        bool repeats = node is { Kind: NodeKind.Repeat, Min: 1, Max: RegexNode.Unbounded };
        node = repeats ? node.Parts[0] : node;
        if (node is { Kind: NodeKind.Char, Value: < 0x80 })
        {
            var single = new CharacterSet(negated: false, program.IgnoreCase);
            single.Add(node.Value, node.Value);
            return new(single, repeats);
        }

        return node.Kind == NodeKind.Set ? new(program.Sets[node.Value], repeats) : null;
    }

    private static byte[]? LiteralOf(RegexProgram program, List<RegexNode> items)
    {
        var text = new ByteBuffer();
        foreach (RegexNode item in items)
        {
            // The search for a stray byte would also find it inside a character.
            bool isStray = program.IsUtf8 && item.Value >> 8 == Characters.StrayByte >> 8;
            if (item.Kind != NodeKind.Char || isStray || text.Length >= MaxLiteral || (program.IgnoreCase && item.Value is >= 0x80 or (>= 'A' and <= 'Z')))
            {
                return null;
            }

            Characters.Encode(text, item.Value);
        }

        return text.Length > 0 ? text.Span.ToArray() : null;
    }

    private static bool TouchesEdge(RegexNode node)
    {
        RegexNode.CheckStack();
        return node.Kind switch
        {
            NodeKind.Assert => node.Value <= (int)Assertion.TextEnd,
            NodeKind.Choice => Array.TrueForAll(node.Parts, TouchesEdge),
            _ => node.Min > 0 && Array.Exists(node.Parts, TouchesEdge),
        };
    }

    private static void AddBytes(RegexProgram program, RegexNode node, bool[] bytes)
    {
        RegexNode.CheckStack();
        CharacterSet? set = node.Kind == NodeKind.Set ? program.Sets[node.Value] : null;
        for (int value = 0; node.Kind is NodeKind.Char or NodeKind.Set && value < 0x100; value++)
        {
            bytes[value] |= value < 0x80 ? set?.Contains(value) ?? program.Fold(value) == node.Value : set?.ReachesBeyondAscii ?? node.Value >= 0x80;
        }

        foreach (RegexNode part in node.Parts)
        {
            AddBytes(program, part, bytes);
        }
    }
}
