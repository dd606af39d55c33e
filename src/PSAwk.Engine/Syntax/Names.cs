namespace PSAwk.Engine.Syntax;

/// <summary>What may be a name, and which names the language keeps for itself.</summary>
internal static class Names
{
    public static bool IsStart(int c) => c is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or '_';

    public static bool IsPart(int c) => IsStart(c) || c is >= '0' and <= '9';

    /// <summary>Whether <c>-v</c> may assign to this: <c>name</c> or <c>space::name</c>, with no reserved word in it.</summary>
    public static bool IsVariable(string name, Dialect dialect)
    {
        int split = (dialect & Dialect.Traditional) == 0 ? name.IndexOf("::", StringComparison.Ordinal) : -1;
        return split < 0 ? IsFree(name, dialect) : IsFree(name[..split], dialect) && IsFree(name[(split + 2)..], dialect);
    }

    /// <summary>Whether this is an identifier, and neither a keyword nor a POSIX function.</summary>
    public static bool IsFree(string word, Dialect dialect)
    {
        foreach (char c in word)
        {
            if (!IsPart(c))
            {
                return false;
            }
        }

        return word.Length > 0 && IsStart(word[0]) && Classify(word, dialect) == Token.Name;
    }

    public static Token Classify(string word, Dialect dialect) => word switch
    {
        "BEGIN" => Token.Begin,
        "END" => Token.End,
        "function" => Token.Function,
        "func" when (dialect & Dialect.Posix) == 0 => Token.Function,
        "if" => Token.If,
        "else" => Token.Else,
        "while" => Token.While,
        "do" => Token.Do,
        "for" => Token.For,
        "in" => Token.In,
        "break" => Token.Break,
        "continue" => Token.Continue,
        "next" => Token.Next,
        "nextfile" => Token.NextFile,
        "exit" => Token.Exit,
        "return" => Token.Return,
        "delete" => Token.Delete,
        "getline" => Token.Getline,
        "print" => Token.Print,
        "printf" => Token.Printf,
        _ => Builtins.TryFind(word, out Builtin function) && !Builtins.IsExtension(function) ? Token.CoreFunction : Token.Name,
    };

    public static bool IsPosixVariable(string name) => name is "ARGC" or "ARGV" or "CONVFMT" or "ENVIRON" or "FILENAME" or "FNR"
        or "FS" or "NF" or "NR" or "OFMT" or "OFS" or "ORS" or "RLENGTH" or "RS" or "RSTART" or "SUBSEP";

    public static bool IsExtensionVariable(string name) => name is "ARGIND" or "BINMODE" or "ERRNO" or "FIELDS" or "FIELDWIDTHS"
        or "FPAT" or "FUNCTAB" or "IGNORECASE" or "LINT" or "PROCINFO" or "RT" or "SYMTAB" or "TEXTDOMAIN";
}
