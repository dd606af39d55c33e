using System.Globalization;
using PSAwk.Engine.Syntax;

namespace PSAwk.Engine.Tests.Syntax;

/// <summary>Parses program text, and shows a tree as nested lists that a test can compare.</summary>
internal static class Source
{
    public static ProgramTree Parse(string text, Dialect dialect = Dialect.Default) => Parse(Str.From(text), dialect);

    public static ProgramTree Parse(Str text, Dialect dialect = Dialect.Default) => Parser.Parse([new(null, text)], dialect, _ => null);

    public static string Show(ProgramTree tree) => string.Join(" ", tree.Loads.Concat<Node>(tree.Rules).Concat(tree.Functions).Select(Show));

    public static string Show(Node? node) => node switch
    {
        null => "_",
        NumberLiteral n => n.Value.ToString("R", CultureInfo.InvariantCulture),
        StringLiteral s => $"{(s.Translatable ? "_" : "")}'{Bytes(s.Value)}'",
        RegexLiteral r => $"{(r.Typed ? "@" : "")}/{Bytes(r.Pattern)}/",
        Variable v => v.Name,
        ExprStmt s => Show(s.Value),
        Block b => $"{{{string.Join("; ", b.Statements.Select(Show))}}}",
        _ => $"({string.Join(" ", node.Children.Select(Show).Prepend(Label(node)))})",
    };

    public static string Bytes(Str text) => string.Concat(text.Span.ToArray().Select(b => b is >= 32 and < 127 ? $"{(char)b}" : $"<{b:X2}>"));

    /// <summary>Runs on a stack of the given size, and passes on what is thrown.</summary>
    public static Exception? OnStack(int megabytes, Action action)
    {
        Exception? thrown = null;
        var thread = new Thread(() => thrown = Record.Exception(action), megabytes << 20);
        thread.Start();
        thread.Join();
        return thrown;
    }

    private static string Label(Node node) => node switch
    {
        Field f => f.ByName ? "@" : "$",
        Unary u => $"{u.Op}",
        Binary b => $"{b.Op}",
        Assign a => $"{a.Op}=",
        Increment i => (i.Prefix ? "pre" : "post") + (i.Step > 0 ? "++" : "--"),
        Call c => $"call:{c.Name}",
        BuiltinCall b => $"{b.Function}",
        Getline g => $"getline:{g.From}",
        Print p => (p.Formatted ? "printf" : "print") + (p.To == PrintTo.StandardOutput ? "" : $":{p.To}"),
        Loop l => $"{l.Kind}",
        Jump j => $"{j.Kind}",
        Rule r => $"{r.Kind}",
        Function f => $"function:{f.Name}[{string.Join(",", f.Parameters)}]",
        _ => node.GetType().Name,
    };
}
