namespace PSAwk.Engine.Syntax;

/// <summary>Questions about trees that the parser and the tools share.</summary>
internal static class Trees
{
    /// <summary>The depth of a tree, whether it comes from nesting or from a chain such as <c>a + b + c</c>.</summary>
    public const int MaxDepth = 20_000;

    public static bool IsAssignable(Expr e) => e is Variable or Element or Field;

    public static Expr WithoutParentheses(Expr e)
    {
        while (e is Group group)
        {
            e = group.Inner;
        }

        return e;
    }

    /// <summary>A node and all that is in it, in source order, without recursion.</summary>
    public static IEnumerable<Node> Walk(Node root)
    {
        var waiting = new Stack<Node>([root]);
        while (waiting.Count > 0)
        {
            Node node = waiting.Pop();
            yield return node;
            IReadOnlyList<Node?> children = node.Children;
            for (int i = children.Count - 1; i >= 0; i--)
            {
                if (children[i] is { } child)
                {
                    waiting.Push(child);
                }
            }
        }
    }

    /// <summary>The value of arithmetic on constants. As in gawk, parentheses and a plus sign hide a constant.</summary>
    public static double? Fold(Expr e)
    {
        CheckStack(e.At);
        return e switch
        {
            NumberLiteral number => number.Value,
            Unary { Op: UnaryOp.Negate } unary => -Fold(unary.Operand),
            Unary { Op: UnaryOp.Not } unary when Fold(unary.Operand) is { } value => value == 0 ? 1 : 0,
            Binary { Op: <= BinaryOp.Power } binary when Fold(binary.Right) is { } right && Fold(binary.Left) is { } left => binary.Op switch
            {
                BinaryOp.Add => left + right,
                BinaryOp.Subtract => left - right,
                BinaryOp.Multiply => left * right,
                BinaryOp.Divide => left / right,
                BinaryOp.Modulo => left % right,
                _ => Math.Pow(left, right),
            },
            _ => null,
        };
    }

    /// <summary>Measures the trees level by level: a chain is parsed by a loop, so only the result shows its depth.</summary>
    public static void CheckDepth(List<Node> level)
    {
        for (int depth = 1; level.Count > 0; depth++)
        {
            CheckDepth(depth, level[0].At);
            level = [.. level.SelectMany(node => node.Children).OfType<Node>()];
        }
    }

    public static void CheckDepth(int depth, SourcePosition at)
    {
        if (depth > MaxDepth)
        {
            throw TooDeep(at);
        }

        CheckStack(at);
    }

    public static void CheckStack(SourcePosition at)
    {
        try
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
        }
        catch (InsufficientExecutionStackException)
        {
            throw TooDeep(at);
        }
    }

    private static AwkException TooDeep(SourcePosition at) =>
        new(AwkError.Limit, "the program is nested too deeply: the limit is 20,000 levels, or what the stack holds") { Position = at };
}
