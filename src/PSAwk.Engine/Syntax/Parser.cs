namespace PSAwk.Engine.Syntax;

/// <summary>Turns program text into a tree, and refuses what is wrong without looking beyond a rule or a function.</summary>
internal sealed class Parser
{
    private readonly List<Rule> rules = [];
    private readonly List<Function> functions = [];
    private readonly List<StringLiteral> loads = [];
    private readonly List<Node> items = [];
    private readonly HashSet<string> defined = [];
    private readonly ParseScope scope;
    private readonly Func<string, SourceText?> include;
    private long size;

    private Parser(IReadOnlyList<SourceText> sources, ParseScope scope, Func<string, SourceText?> include)
    {
        (this.scope, this.include) = (scope, include);
        for (int i = 0; i < sources.Count; i++)
        {
            ReadSource(sources[i]);
        }
    }

    /// <summary><paramref name="include"/> reads the file that an <c>@include</c> names, or returns null if it was included before.</summary>
    public static ProgramTree Parse(IReadOnlyList<SourceText> sources, Dialect dialect, Func<string, SourceText?> include)
    {
        List<SourceText?> included = [];
        var parser = new Parser(sources, new ParseScope(dialect, []), name =>
        {
            included.Add(include(name));
            return included[^1];
        });
        if (parser.defined.Overlaps(parser.scope.AssumedAbsent))
        {
            // What was taken for a built-in is a function that the program defines further down.
            int replayed = 0;
            parser = new Parser(sources, new ParseScope(dialect, parser.defined), _ => included[replayed++]);
        }

        // Every level but the first few takes a byte of text.
        if (parser.size > Trees.MaxDepth / 2)
        {
            Trees.CheckDepth(parser.items);
        }

        return parser.scope.Doubt is { } error ? throw error : new ProgramTree(parser.rules, parser.functions, parser.loads) { Items = parser.items };
    }

    private void ReadSource(SourceText source)
    {
        var lexer = new Lexer(source, scope.Dialect, items);
        var expressions = new ExpressionParser(lexer, scope);
        var statements = new StatementParser(lexer, scope, expressions);
        string outer = scope.Prefix;
        scope.Prefix = "";
        size += source.Text.Length;
        lexer.SkipNewlines();
        while (lexer.Token != Token.EndOfText)
        {
            (scope.Rule, scope.Parameters) = (RuleKind.Main, null);
            if (lexer.Token == Token.Function)
            {
                ReadFunction(lexer, statements);
            }
            else if (lexer.Token != Token.At || !TryDirective(lexer))
            {
                ReadRule(lexer, expressions, statements);
            }

            lexer.Take(Token.Semicolon);
            lexer.SkipNewlines();
        }

        scope.Prefix = outer;
    }

    private void ReadRule(Lexer lexer, ExpressionParser expressions, StatementParser statements)
    {
        SourcePosition at = lexer.Position;
        string word = lexer.Word;
        RuleKind kind = scope.Rule = lexer.Token switch
        {
            Token.Begin => RuleKind.Begin,
            Token.End => RuleKind.End,
            Token.Name when word == "BEGINFILE" && !scope.Traditional => RuleKind.BeginFile,
            Token.Name when word == "ENDFILE" && !scope.Traditional => RuleKind.EndFile,
            Token.CloseBrace => throw lexer.Error("this } has no opening {"),
            Token.Semicolon => throw lexer.Expected("a pattern or an action"),
            >= Token.If and not Token.Getline => throw lexer.Error($"{word} must be inside the braces of an action"),
            _ => RuleKind.Main,
        };
        Expr? pattern = null, until = null;
        if (kind != RuleKind.Main)
        {
            lexer.Advance();
        }
        else if (lexer.Token != Token.OpenBrace)
        {
            pattern = expressions.Expression();
            until = lexer.TakeAndContinue(Token.Comma) ? expressions.Expression() : null;
        }

        if (lexer.Token != Token.OpenBrace)
        {
            ExpectEnd(lexer, kind == RuleKind.Main ? "{, ; or a new line" : throw lexer.Expected($"{{ on the same line as {word}"));
        }

        rules.Add(new Rule(at, kind, pattern, until, lexer.Token == Token.OpenBrace ? statements.Block() : null));
        items.Add(rules[^1]);
    }

    private static void ExpectEnd(Lexer lexer, string what)
    {
        if (lexer.Token is not (Token.Newline or Token.Semicolon or Token.EndOfText))
        {
            throw lexer.Expected(what);
        }
    }

    private void ReadFunction(Lexer lexer, StatementParser statements)
    {
        lexer.Advance();
        string name = scope.Qualify(lexer.Word);
        SourcePosition at = lexer.Expect(Token.Name, "a name for the function");
        if (!defined.Add(name))
        {
            throw AwkException.Syntax(at, $"function {name} is already defined");
        }

        scope.Functions.Add(name);
        scope.Parameters = [];
        List<string> parameters = [];
        lexer.Expect(Token.OpenParen, "(");
        while (parameters.Count == 0 ? lexer.Token != Token.CloseParen : lexer.TakeAndContinue(Token.Comma))
        {
            string parameter = lexer.Word;
            SourcePosition place = lexer.Expect(Token.Name, "a name for the parameter");
            string? fault = parameter == name ? "has the name of its function"
                : parameter.Contains(":") ? "can't have a namespace"
                : scope.Parameters.Add(parameter) ? null : "is a duplicate";
            parameters.Add(fault is null ? parameter : throw AwkException.Syntax(place, $"parameter {parameter} {fault}"));
        }

        lexer.Expect(Token.CloseParen, ", or )");
        lexer.SkipNewlines();
        functions.Add(new Function(at, name, parameters, statements.Block()));
        items.Add(functions[^1]);
    }

    /// <summary>A pattern may begin with <c>@</c> too.</summary>
    private bool TryDirective(Lexer lexer)
    {
        SourcePosition at = lexer.Advance();
        string directive = lexer.Word;
        if (!(lexer.Is("include") || lexer.Is("load") || lexer.Is("namespace")) || lexer.TouchesParenthesis)
        {
            lexer.Rewind(at);
            return false;
        }

        scope.RequireExtensions(at, "@" + directive);
        lexer.Advance();
        Str value = lexer.String;
        var argument = new StringLiteral(lexer.Expect(Token.String, "a name in double quotes"), value);
        ExpectEnd(lexer, "; or a new line");
        string name = value.ToString();
        if (directive == "namespace")
        {
            scope.Prefix = Names.IsFree(name, scope.Dialect)
                ? Namespaces.Unqualified(name + "::")
                : throw AwkException.Syntax(argument.At, "the name of a namespace must be an identifier, and not a reserved word");
        }
        else if (directive == "load" && name.Length > 0)
        {
            loads.Add(argument);
            items.Add(argument);
        }
        else if (name.Length > 0 && Include(name, argument.At) is { } source)
        {
            scope.Enter(at);
            ReadSource(source);
            scope.Leave();
        }

        return true;
    }

    private SourceText? Include(string name, SourcePosition at)
    {
        try
        {
            return include(name);
        }
        catch (AwkException error) when (error.Position is null)
        {
            error.Position = at;
            throw;
        }
    }
}
