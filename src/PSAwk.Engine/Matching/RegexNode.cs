namespace PSAwk.Engine.Matching;

internal enum NodeKind
{
    Char,
    Set,
    Assert,
    Sequence,
    Choice,
    Repeat,
    Group,
}

/// <summary>A test of a place between two characters.</summary>
internal enum Assertion
{
    TextStart,
    TextEnd,
    WordStart,
    WordEnd,
    WordEdge,
    NoWordEdge,
}

/// <summary>A part of a parsed pattern. Making one enforces the limits, so every tree is safe to expand.</summary>
internal sealed class RegexNode
{
    public const int Unbounded = int.MaxValue;

    private const int MaxSize = 2_000_000, MaxDepth = 4000;

    private readonly int _depth;

    private RegexNode(NodeKind kind, int value, RegexNode[] parts, int min = 1, int max = 1)
    {
        (Kind, Value, Parts, Min, Max) = (kind, value, parts, min, max);
        long size = 0;
        foreach (RegexNode part in parts)
        {
            size += part.Size;
            _depth = Math.Max(_depth, part._depth + 1);
        }

        size = 1 + (size * Math.Max(1, max == Unbounded ? min : max));
        CheckSize(size);
        Size = _depth > MaxDepth ? throw TooDeep() : (int)size;
    }

    public NodeKind Kind { get; }

    /// <summary>The folded character, the index of the set, the <see cref="Assertion"/> or the number of the group.</summary>
    public int Value { get; }

    public RegexNode[] Parts { get; }

    public int Min { get; }

    public int Max { get; }

    /// <summary>How many nodes there are once intervals are written out.</summary>
    public int Size { get; }

    public static RegexNode Char(int code) => new(NodeKind.Char, code, []);

    public static RegexNode Set(int index) => new(NodeKind.Set, index, []);

    public static RegexNode Assert(Assertion assertion) => new(NodeKind.Assert, (int)assertion, []);

    public static RegexNode Sequence(List<RegexNode> parts) => parts.Count == 1 ? parts[0] : new(NodeKind.Sequence, 0, [.. parts]);

    public static RegexNode Choice(List<RegexNode> parts) => parts.Count == 1 ? parts[0] : new(NodeKind.Choice, 0, [.. parts]);

    public static RegexNode Repeat(RegexNode part, int min, int max) => new(NodeKind.Repeat, 0, [part], min, max);

    public static RegexNode Group(RegexNode part, int number) => new(NodeKind.Group, number, [part]);

    public static void CheckSize(long size)
    {
        if (size > MaxSize)
        {
            throw new AwkException(AwkError.Limit, "a regular expression is too large: the limit is 2,000,000 parts, counting repetitions");
        }
    }

    /// <summary>Every recursive walk calls this: a pattern may be first used deep inside AWK's own recursion.</summary>
    public static void CheckStack()
    {
        try
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
        }
        catch (InsufficientExecutionStackException)
        {
            throw TooDeep();
        }
    }

    public static AwkException TooDeep() => new(AwkError.Limit, "a regular expression is nested too deeply: the limit is 1,000 levels");

    /// <summary>Adds the nodes that match one after another, looking through parentheses.</summary>
    public void Flatten(List<RegexNode> items)
    {
        if (Kind is not (NodeKind.Sequence or NodeKind.Group))
        {
            items.Add(this);
            return;
        }

        CheckStack();
        foreach (RegexNode part in Parts)
        {
            part.Flatten(items);
        }
    }
}
