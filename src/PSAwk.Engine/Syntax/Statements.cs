namespace PSAwk.Engine.Syntax;

internal abstract class Stmt(SourcePosition at) : Node(at);

/// <summary>Statements in braces. The empty statement is an empty block.</summary>
internal sealed class Block(SourcePosition at, IReadOnlyList<Stmt> statements) : Stmt(at)
{
    public IReadOnlyList<Stmt> Statements { get; } = statements;

    /// <summary>The offset of the closing brace, if there is one.</summary>
    public int? End { get; init; }

    public override IReadOnlyList<Node?> Children => Statements;
}

internal sealed class ExprStmt(SourcePosition at, Expr value) : Stmt(at)
{
    public Expr Value { get; } = value;
    public override IReadOnlyList<Node?> Children => [Value];
}

internal enum PrintTo { StandardOutput, File, Append, Command, Coprocess }

/// <summary><c>print</c>, or <c>printf</c> with the format as its first argument.</summary>
internal sealed class Print(SourcePosition at, bool formatted, IReadOnlyList<Expr> arguments, PrintTo to, Expr? destination) : Stmt(at)
{
    public bool Formatted { get; } = formatted;
    public IReadOnlyList<Expr> Arguments { get; } = arguments;
    public PrintTo To { get; } = to;
    public Expr? Destination { get; } = destination;
    public override IReadOnlyList<Node?> Children => [.. Arguments, Destination];
}

internal sealed class If(SourcePosition at, Expr condition, Stmt then, Stmt? otherwise) : Stmt(at)
{
    public Expr Condition { get; } = condition;
    public Stmt Then { get; } = then;
    public Stmt? Otherwise { get; } = otherwise;
    public override IReadOnlyList<Node?> Children => [Condition, Then, Otherwise];
}

internal enum LoopKind { While, Do, For }

/// <summary><c>while</c>, <c>do</c> or <c>for (;;)</c>. Only the last has a start and a step, or can lack a condition.</summary>
internal sealed class Loop(SourcePosition at, LoopKind kind, Stmt? start, Expr? condition, Stmt? step, Stmt body) : Stmt(at)
{
    public LoopKind Kind { get; } = kind;
    public Stmt? Start { get; } = start;
    public Expr? Condition { get; } = condition;
    public Stmt? Step { get; } = step;
    public Stmt Body { get; } = body;
    public override IReadOnlyList<Node?> Children => Kind == LoopKind.Do ? [Body, Condition] : [Start, Condition, Step, Body];
}

internal sealed class ForIn(SourcePosition at, Variable key, Expr array, Stmt body) : Stmt(at)
{
    public Variable Key { get; } = key;
    public Expr Array { get; } = array;
    public Stmt Body { get; } = body;
    public override IReadOnlyList<Node?> Children => [Key, Array, Body];
}

/// <summary>The label is a number (with its sign folded in), a string or a regex; null for <c>default</c>.</summary>
internal sealed class SwitchCase(SourcePosition at, Expr? label, Block body) : Node(at)
{
    public Expr? Label { get; } = label;
    public Block Body { get; } = body;
    public override IReadOnlyList<Node?> Children => [Label, Body];
}

internal sealed class Switch(SourcePosition at, Expr subject, IReadOnlyList<SwitchCase> cases) : Stmt(at)
{
    public Expr Subject { get; } = subject;
    public IReadOnlyList<SwitchCase> Cases { get; } = cases;
    public override IReadOnlyList<Node?> Children => [Subject, .. Cases];
}

internal enum JumpKind { Break, Continue, Next, NextFile, Exit, Return }

/// <summary>A statement that leaves. Only <c>exit</c> and <c>return</c> can have a value.</summary>
internal sealed class Jump(SourcePosition at, JumpKind kind, Expr? value = null) : Stmt(at)
{
    public JumpKind Kind { get; } = kind;
    public Expr? Value { get; } = value;
    public override IReadOnlyList<Node?> Children => [Value];
}

/// <summary>The target is an <see cref="Element"/>, or a <see cref="Variable"/> for the whole array.</summary>
internal sealed class Delete(SourcePosition at, Expr target) : Stmt(at)
{
    public Expr Target { get; } = target;
    public override IReadOnlyList<Node?> Children => [Target];
}

internal enum RuleKind { Begin, BeginFile, Main, EndFile, End }

/// <summary>A pattern, or a range up to <see cref="Until"/>, and an action. No action means <c>print</c>.</summary>
internal sealed class Rule(SourcePosition at, RuleKind kind, Expr? pattern, Expr? until, Block? action) : Node(at)
{
    public RuleKind Kind { get; } = kind;
    public Expr? Pattern { get; } = pattern;
    public Expr? Until { get; } = until;
    public Block? Action { get; } = action;
    public override IReadOnlyList<Node?> Children => [Pattern, Until, Action];
}

internal sealed class Function(SourcePosition at, string name, IReadOnlyList<string> parameters, Block body) : Node(at)
{
    public string Name { get; } = name;
    public IReadOnlyList<string> Parameters { get; } = parameters;
    public Block Body { get; } = body;
    public override IReadOnlyList<Node?> Children => [Body];
}

/// <summary>A comment, from its <c>#</c> on. A trailing one has code before it on its line.</summary>
internal sealed class Comment(SourcePosition at, Str text, bool trailing) : Node(at)
{
    public Str Text { get; } = text;
    public bool Trailing { get; } = trailing;
}

/// <summary>A whole program, with its included files in place. <paramref name="Loads"/> are its <c>@load</c> lines.</summary>
internal sealed record ProgramTree(IReadOnlyList<Rule> Rules, IReadOnlyList<Function> Functions, IReadOnlyList<StringLiteral> Loads)
{
    /// <summary>The rules, functions and loads in source order, each after the comments that are above it or in it.</summary>
    public IReadOnlyList<Node> Items { get; init; } = [];
}
