namespace PSAwk.Engine;

/// <summary>The rule of namespaces that the parser and a running program both need.</summary>
internal static class Namespaces
{
    private const string GlobalPrefix = "awk::";

    /// <summary><c>awk::x</c> is <c>x</c>.</summary>
    public static string Unqualified(string name) => name.StartsWith(GlobalPrefix, StringComparison.Ordinal) ? name[GlobalPrefix.Length..] : name;
}
