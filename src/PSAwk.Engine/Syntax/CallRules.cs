namespace PSAwk.Engine.Syntax;

/// <summary>What the parser demands of the arguments of built-in functions.</summary>
internal static class CallRules
{
    /// <summary><paramref name="ownName"/> is the name under which the program could define a function in this one's place.</summary>
    public static void Check(BuiltinCall call, string ownName, ParseScope scope)
    {
        IReadOnlyList<Expr> arguments = call.Arguments;
        (int least, int most) = Builtins.Arity(call.Function);
        AwkException? wrongCount = arguments.Count < least || arguments.Count > most ? WrongCount(call, least, most) : null;
        if (Builtins.IsExtension(call.Function))
        {
            scope.AssumedAbsent.Add(ownName);
            scope.AssumedAbsent.Add(Builtins.Name(call.Function));
            scope.Doubt ??= wrongCount;
        }
        else if (wrongCount is not null)
        {
            throw wrongCount;
        }
        else if (HasExtensionArgument(call))
        {
            scope.RequireExtensions(arguments[most - 1].At, $"the last argument of this {Builtins.Name(call.Function)}");
        }
        else if (call.Function is Builtin.Sub or Builtin.Gsub && arguments.Count == 3 && !Trees.IsAssignable(arguments[2]) && !IsConstant(arguments[2]))
        {
            throw AwkException.Syntax(arguments[2].At, $"the third argument of {Builtins.Name(call.Function)} must be a variable, an array element or a field");
        }
        else if (call.Function == Builtin.Index && arguments[1] is RegexLiteral)
        {
            throw AwkException.Syntax(arguments[1].At, "index looks for a string, not a regex: use match");
        }
    }

    /// <summary>Whether a POSIX function is given the further argument that gawk added.</summary>
    public static bool HasExtensionArgument(BuiltinCall call) =>
        call.Function is Builtin.Match or Builtin.Split or Builtin.Close && call.Arguments.Count == Builtins.Arity(call.Function).Most;

    private static bool IsConstant(Expr e) =>
        e is StringLiteral || (e is Concat concat ? concat.Parts.All(part => part is StringLiteral) : Trees.Fold(e) is not null);

    private static AwkException WrongCount(BuiltinCall call, int least, int most)
    {
        string count = least == most ? $"{least}" : most == int.MaxValue ? $"{least} or more" : $"{least} {(most == least + 1 ? "or" : "to")} {most}";
        return AwkException.Syntax(call.At, $"{Builtins.Name(call.Function)} takes {count} argument{(count == "1" ? "" : "s")}, not {call.Arguments.Count}");
    }
}
