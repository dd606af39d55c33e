using PSAwk.Engine.Runtime;
using PSAwk.Engine.Syntax;

namespace PSAwk.Engine.Hosting;

/// <summary>Assignments from outside the program: -v, and operands of the form <c>name=value</c>.</summary>
internal static class Assignments
{
    /// <summary>Takes an operand apart; null if it is not an assignment, and so names a file.</summary>
    public static (string Name, Value Value)? Parse(string operand, Dialect dialect)
    {
        int equals = operand.IndexOf('=');
        return equals > 0 && Names.IsVariable(operand[..equals], dialect)
            ? (Namespaces.Unqualified(operand[..equals]), ValueOf(operand[(equals + 1)..], dialect))
            : null;
    }

    public static string CheckName(string name, Dialect dialect) => Names.IsVariable(name, dialect)
        ? Namespaces.Unqualified(name)
        : throw new AwkException(AwkError.Usage, $"'{name}' can't be the name of a variable");

    /// <summary>Input with its escapes resolved; or, as in gawk, a typed regex if it is spelled <c>@/re/</c>.</summary>
    public static Value ValueOf(string text, Dialect dialect) => text is ['@', '/', .., '/'] && (dialect & Dialect.Traditional) == 0
        ? Value.FromRare(new TypedRegex(Str.From(text[2..^1])))
        : Value.FromInput(Escapes.Resolve(Str.From(text).Span, dialect));
}
