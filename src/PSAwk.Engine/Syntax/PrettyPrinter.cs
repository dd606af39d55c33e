using System.Globalization;

namespace PSAwk.Engine.Syntax;

/// <summary>Lays a program out as gawk does: a statement to a line, indented by tabs, with the counts of a profile in the margin.</summary>
internal sealed class PrettyPrinter
{
    // Indenting without end would make the text of a deep program grow by its square.
    private const int MaxIndent = 64;

    private readonly ByteBuffer output = new();
    private readonly Queue<Comment> comments = new();
    private readonly ExpressionWriter writer;
    private readonly Func<Node, long>? count;
    private int indent;

    /// <summary>The comment that the current line ends with. A line is ended when the next begins, so that one can be added.</summary>
    private Comment? lastComment;

    private PrettyPrinter(Func<Node, long>? count) => (writer, this.count) = (new(output), count);

    /// <summary>Text that parses to the same tree. Included files are in place, and names carry their namespaces.</summary>
    public static Str Print(ProgramTree tree)
    {
        var printer = new PrettyPrinter(null);
        foreach (Node item in tree.Items)
        {
            if (item is Comment comment)
            {
                printer.comments.Enqueue(comment);
            }
            else
            {
                printer.Item(item);
            }
        }

        printer.Comments(before: null);
        return printer.Finish();
    }

    /// <summary>The count of a rule is its pattern's tests, of its action the matches, and of a function its calls.</summary>
    public static Str Profile(ProgramTree tree, Func<Node, long> count)
    {
        var printer = new PrettyPrinter(count);
        printer.Line(null, "# PSAwk profile");
        printer.Section("Loaded extensions", tree.Loads);
        foreach (IGrouping<RuleKind, Rule> rules in tree.Rules.GroupBy(rule => rule.Kind).OrderBy(group => group.Key))
        {
            printer.Section(rules.Key == RuleKind.Main ? "Rule(s)" : $"{Keyword(rules.Key)} rule(s)", [.. rules]);
        }

        printer.Section("Functions, listed alphabetically", [.. tree.Functions.OrderBy(function => function.Name, StringComparer.Ordinal)]);
        return printer.Finish();
    }

    private static string Keyword(RuleKind kind) => kind.ToString().ToUpperInvariant();

    private static bool HasEmptyLineAbove(SourcePosition at)
    {
        int lineEnds = 0;
        for (int i = at.Offset - 1; i >= 0 && at.Source.Text[i] <= ' '; i--)
        {
            lineEnds += at.Source.Text[i] == '\n' ? 1 : 0;
        }

        return lineEnds > 1;
    }

    /// <summary>Whether <c>print</c> would take a part of this argument for a redirection.</summary>
    private static bool LooksRedirected(Expr argument) =>
        Trees.Walk(argument).Any(node => node is Binary { Op: BinaryOp.Greater } or Getline { From: GetlineFrom.Command or GetlineFrom.Coprocess });

    private Str Finish()
    {
        writer.Write(output.Length == 0 ? null : "\n");
        return Str.Copy(output.Span);
    }

    private void Section(string title, IReadOnlyList<Node> items)
    {
        if (items.Count > 0)
        {
            EmptyLine();
            Line(null, "# ", title);
        }

        foreach (Node item in items)
        {
            Item(item);
        }
    }

    private void Item(Node item)
    {
        TrailingComment(item.At);
        EmptyLine();
        Comments(item.At);
        if (lastComment?.At.Line < item.At.Line - 1)
        {
            EmptyLine();
        }

        switch (item)
        {
            case Function function:
                Line(function, "function ", function.Name, "(", string.Join(", ", function.Parameters), ")");
                Line(null, "{");
                Braced(function.Body);
                break;
            case Rule rule:
                Line(rule.Kind != RuleKind.Main ? null : rule.Pattern is null ? rule.Action : rule, rule.Kind == RuleKind.Main ? rule.Pattern : Keyword(rule.Kind));
                writer.Write(rule.Until is null ? null : ", ", rule.Until);
                if (rule.Action is { } action)
                {
                    writer.Write(rule is { Kind: RuleKind.Main, Pattern: null } ? "{" : " {", rule.Pattern is null ? null : Taken(action));
                    Braced(action);
                }

                break;
            default:
                Line(null, "@load ", item);
                break;
        }
    }

    private void Statement(Stmt statement)
    {
        Trees.CheckStack(statement.At);
        Comments(statement.At);
        Spacing(statement.At);
        Line(statement);
        switch (statement)
        {
            case Block block:
                writer.Write("{");
                Braced(block);
                break;
            case If test:
                Branches(test);
                break;
            case Loop { Kind: LoopKind.Do } loop:
                writer.Write("do");
                Body(loop.Body);
                AfterBody(loop.Body, null);
                writer.Write("while (", loop.Condition, ")");
                break;
            case Loop { Kind: LoopKind.While } loop:
                writer.Write("while (", loop.Condition, ")");
                Body(loop.Body);
                break;
            case Loop loop:
                writer.Write("for (");
                Simple(loop.Start);
                writer.Write(loop.Condition is null ? ";" : "; ", loop.Condition, loop.Step is null ? ";" : "; ");
                Simple(loop.Step);
                writer.Write(")");
                Body(loop.Body);
                break;
            case ForIn loop:
                writer.Write("for (", loop.Key, " in ", loop.Array, ")");
                Body(loop.Body);
                break;
            case Switch choice:
                writer.Write("switch (", choice.Subject, ") {");
                foreach (SwitchCase branch in choice.Cases)
                {
                    Comments(branch.At);
                    Line(null, branch.Label is null ? "default" : "case ", branch.Label, ":");
                    Indented(branch.Body);
                }

                Line(null, "}");
                break;
            default:
                Simple(statement);
                break;
        }
    }

    private void Simple(Stmt? statement)
    {
        switch (statement)
        {
            case ExprStmt expression:
                writer.Write(expression.Value);
                break;
            case Delete delete:
                writer.Write("delete ", delete.Target);
                break;
            case Jump jump:
                writer.Write(jump.Kind.ToString().ToLowerInvariant(), jump.Value is null ? null : " ", jump.Value);
                break;
            case Print print:
                bool enclosed = print.Arguments.Count > 1 && (print.Formatted || print.Arguments.Any(LooksRedirected));
                writer.Write(print.Formatted ? "printf" : "print", enclosed ? "(" : print.Arguments.Count > 0 ? " " : null, print.Arguments, enclosed ? ")" : null);
                writer.Write(print.To switch { PrintTo.File => " > ", PrintTo.Append => " >> ", PrintTo.Command => " | ", PrintTo.Coprocess => " |& ", _ => null }, print.Destination);
                break;
        }
    }

    /// <summary>A chain of <c>else if</c> stays at one level.</summary>
    private void Branches(If first)
    {
        for (If? test = first; test is not null; test = test.Otherwise as If)
        {
            writer.Write("if (", test.Condition, ")");
            Body(test.Then, Taken(test.Then));
            if (test.Otherwise is { } otherwise)
            {
                AfterBody(test.Then, otherwise);
                writer.Write(otherwise is If ? "else " : "else");
                if (otherwise is not If)
                {
                    Body(otherwise);
                }
            }
        }
    }

    private void Body(Stmt body, string? note = null)
    {
        writer.Write(body is Block ? " {" : null, note);
        if (body is Block block)
        {
            Braced(block);
        }
        else
        {
            Indented(new Block(body.At, [body]));
        }
    }

    /// <summary>Makes way for <c>else</c> or <c>while</c>, which share the line of a closing brace.</summary>
    private void AfterBody(Stmt body, Node? counted)
    {
        if (body is not Block)
        {
            Comments(counted?.At ?? body.At);
            Line(counted);
            return;
        }

        // Only the brace is on this line: write it again, with the count.
        output.Length = output.Span.LastIndexOf((byte)'\n');
        Line(counted, "} ");
    }

    private void Braced(Block block)
    {
        Indented(block);
        Line(null, "}");
    }

    private void Indented(Block block)
    {
        indent++;
        foreach (Stmt statement in block.Statements)
        {
            Statement(statement);
        }

        Comments(block.At with { Offset = block.End ?? 0 });
        indent--;
    }

    private string? Taken(Stmt branch) => count is null ? null : " # " + count(branch).ToString(CultureInfo.InvariantCulture);

    private void Line(Node? counted, params object?[] pieces)
    {
        writer.Write(output.Length == 0 ? null : "\n");
        if (count is not null)
        {
            long times = counted is null ? 0 : count(counted);
            writer.Write(times == 0 ? "\t" : times.ToString(CultureInfo.InvariantCulture).PadLeft(6) + "  ");
        }

        output.Repeat((byte)'\t', Math.Min(indent, MaxIndent));
        writer.Write(pieces);
        lastComment = null;
    }

    private void EmptyLine()
    {
        writer.Write(output.Length == 0 || output.Span[^1] == '\n' ? null : "\n");
        lastComment = null;
    }

    /// <summary>Keeps the empty lines with which the author made paragraphs.</summary>
    private void Spacing(SourcePosition at)
    {
        if (count is null && HasEmptyLineAbove(at))
        {
            EmptyLine();
        }
    }

    private bool HasComment(SourcePosition? before) =>
        comments.Count > 0 && (before is not { } limit || !ReferenceEquals(comments.Peek().At.Source, limit.Source) || comments.Peek().At.Offset < limit.Offset);

    private void TrailingComment(SourcePosition? before)
    {
        if (HasComment(before) && comments.Peek().Trailing && lastComment is null && output.Length > 0 && output.Span[^1] != '\n')
        {
            writer.Write("\t");
            NextComment();
        }
    }

    private void Comments(SourcePosition? before)
    {
        TrailingComment(before);
        while (HasComment(before))
        {
            Spacing(comments.Peek().At);
            Line(null);
            NextComment();
        }
    }

    private void NextComment()
    {
        lastComment = comments.Dequeue();
        output.Append(lastComment.Text);
        while (output.Span[^1] <= ' ')
        {
            output.Length--;
        }
    }
}
