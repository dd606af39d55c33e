namespace PSAwk.Engine.Syntax;

/// <summary>Writes expressions as program text. The tree keeps the author's parentheses, so none need adding.</summary>
internal sealed class ExpressionWriter(ByteBuffer output)
{
    // In the order of BinaryOp.
    private static readonly string[] Operators = ["+", "-", "*", "/", "%", "^", "<", "<=", "==", "!=", ">=", ">", "~", "!~", "&&", "||"];

    /// <summary>Writes strings, expressions and lists of expressions in turn, and skips nulls.</summary>
    public void Write(params object?[] pieces)
    {
        foreach (object? piece in pieces)
        {
            switch (piece)
            {
                case string text:
                    output.Append(Str.From(text));
                    break;
                case Str bytes:
                    output.Append(bytes);
                    break;
                case StringLiteral literal:
                    Write(literal.Translatable ? "_" : null);
                    Escapes.Quote(output, literal.Value.Span);
                    break;
                case Concat concat:
                    Join(concat.Parts, " ");
                    break;
                case Expr expression:
                    Trees.CheckStack(expression.At);
                    Write(Pieces(expression));
                    break;
                case IReadOnlyList<Expr> list:
                    Join(list, ", ");
                    break;
            }
        }
    }

    private static object?[] Pieces(Expr expression) => expression switch
    {
        NumberLiteral e => [e.Text],
        RegexLiteral e => [e.Typed ? "@/" : "/", e.Pattern, "/"],
        Variable e => [e.Name],
        Element e => [e.Array, "[", e.Subscripts, "]"],
        Field { ByName: false } e => ["$", e.Index],
        Field { Index: StringLiteral { Translatable: false } } e => ["@", e.Index],
        Field e => ["@(", e.Index, ")"],
        Group e => ["(", e.Inner, ")"],
        Unary { Op: UnaryOp.Not } e => ["! ", e.Operand],
        Unary e => [e.Op == UnaryOp.Plus ? "+" : "-", StartsWithSign(e.Operand) ? " " : null, e.Operand],
        Binary e => [e.Left, $" {Operators[(int)e.Op]} ", e.Right],
        Conditional e => [e.Condition, " ? ", e.Then, " : ", e.Otherwise],
        Assign e => [e.Target, $" {(e.Op is { } op ? Operators[(int)op] : "")}= ", e.Value],
        Increment { Prefix: true } e => [e.Step > 0 ? "++" : "--", e.Target],
        Increment e => [e.Target, e.Step > 0 ? "++" : "--"],
        Membership { Subscripts.Count: 1 } e => [e.Subscripts, " in ", e.Array],
        Membership e => ["(", e.Subscripts, ") in ", e.Array],
        Call e => [e.Name, "(", e.Arguments, ")"],
        IndirectCall e => ["@", e.Name, "(", e.Arguments, ")"],
        BuiltinCall e => [Builtins.Name(e.Function), "(", e.Arguments, ")"],
        Getline { From: GetlineFrom.MainInput or GetlineFrom.File } e => [e.Target is null ? "getline" : "getline ", e.Target, e.Source is null ? null : " < ", e.Source],
        Getline e => [e.Source, e.From == GetlineFrom.Command ? " | " : " |& ", e.Target is null ? "getline" : "getline ", e.Target],
        _ => throw new ArgumentException($"no text for {expression}", nameof(expression)),
    };

    /// <summary>Two signs must not touch, or they read as <c>++</c> or <c>--</c>.</summary>
    private static bool StartsWithSign(Expr e) => (e is Binary power ? power.Left : e) is Unary or Increment { Prefix: true };

    private void Join(IReadOnlyList<Expr> items, string separator)
    {
        for (int i = 0; i < items.Count; i++)
        {
            Write(i == 0 ? null : separator, items[i]);
        }
    }
}
