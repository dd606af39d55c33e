namespace PSAwk.Engine.Syntax;

/// <summary>What the parsers know about the place they are in, and what names mean there.</summary>
internal sealed class ParseScope(Dialect dialect, HashSet<string> functions)
{
    private int depth;

    public Dialect Dialect { get; } = dialect;

    public bool Traditional => (Dialect & Dialect.Traditional) != 0;

    /// <summary>The functions that the program is known to define.</summary>
    public HashSet<string> Functions { get; } = functions;

    /// <summary>The functions that would have taken the place of a built-in, had they been known.</summary>
    public List<string> AssumedAbsent { get; } = [];

    /// <summary>A bad call of an extension, which is no error if the program goes on to define that name.</summary>
    public AwkException? Doubt { get; set; }

    /// <summary>The current namespace with its <c>::</c>; empty for <c>awk</c>.</summary>
    public string Prefix { get; set; } = "";

    /// <summary>Null outside a function.</summary>
    public HashSet<string>? Parameters { get; set; }

    /// <summary>Inside a function this is <see cref="RuleKind.Main"/>, where everything is allowed.</summary>
    public RuleKind Rule { get; set; }

    public bool IsParameter(string word) => Parameters is not null && Parameters.Contains(Namespaces.Unqualified(word));

    /// <summary>The full name. Parameters, and names of capital letters only, belong to no namespace.</summary>
    public string Qualify(string word)
    {
        if (Prefix.Length > 0 && !word.Contains(":") && !IsParameter(word))
        {
            foreach (char c in word)
            {
                if (c is < 'A' or > 'Z')
                {
                    return Prefix + word;
                }
            }
        }

        return Namespaces.Unqualified(word);
    }

    /// <summary>Whether the word has the meaning that an extension gives it, because the program gives it none.</summary>
    public bool IsUnclaimed(string word) => !Traditional && !IsParameter(word) && !Functions.Contains(Qualify(word)) && !Functions.Contains(Namespaces.Unqualified(word));

    public void RequireExtensions(SourcePosition at, string what)
    {
        if (Traditional)
        {
            throw AwkException.Syntax(at, $"{what} is an extension, which --traditional and --posix switch off");
        }
    }

    public void Enter(SourcePosition at) => Trees.CheckDepth(++depth, at);

    public void Leave() => depth--;
}
