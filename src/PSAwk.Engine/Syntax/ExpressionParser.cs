namespace PSAwk.Engine.Syntax;

/// <summary>Parses expressions, from the loosest operators down. It never goes back, so its time is linear.</summary>
internal sealed class ExpressionParser(Lexer lexer, ParseScope scope)
{
    /// <summary>In the arguments of <c>print</c>, outside parentheses, <c>&gt;</c> and <c>|</c> redirect.</summary>
    private bool inPrint;

    /// <summary>An operand that is already parsed, with which the next expression begins.</summary>
    private Expr? head;

    private enum Level { None, Or, And, In, Match, Compare }

    public Expr Expression()
    {
        scope.Enter(lexer.Position);
        Expr result = Logic(Level.Or);
        if (lexer.Token == Token.Question)
        {
            SourcePosition at = PartOfConditional(Token.Question);
            Expr then = Expression();
            PartOfConditional(Token.Colon);
            result = new Conditional(at, result, then, Expression());
        }

        scope.Leave();
        return result;
    }

    /// <summary>An expression in one of the few places where a typed regex may stand.</summary>
    public Expr Value() => TypedRegex() ?? Expression();

    public Expr? TypedRegex() => lexer.Token == Token.At && lexer.Peek() is Token.Slash or Token.SlashAssign
        ? new RegexLiteral(lexer.Advance(), lexer.TakeRegex(), typed: true)
        : null;

    /// <summary>Parentheses may hold all the arguments, as in <c>print (a, b)</c>, or only begin the first.</summary>
    public List<Expr> PrintArguments()
    {
        if (lexer.Token == Token.OpenParen)
        {
            SourcePosition at = lexer.Advance();
            List<Expr> inside = ListUpTo(Token.CloseParen);
            if (inside.Count > 1 && lexer.Token != Token.In)
            {
                return inside;
            }

            head = Parenthesized(at, inside);
        }

        inPrint = true;
        List<Expr> arguments = List(typedRegexes: false);
        inPrint = false;
        return arguments;
    }

    /// <summary>Operands side by side. <c>| getline</c> takes all before it as the command, and is then an operand itself.</summary>
    public Expr Concatenation()
    {
        while (true)
        {
            Expr result = Sum();
            if (StartsOperand() && !(lexer.Token == Token.SlashAssign && Trees.IsAssignable(result)))
            {
                List<Expr> parts = [result];
                do
                {
                    parts.Add(Sum());
                }
                while (StartsOperand());
                result = new Concat(result.At, parts);
            }

            if (inPrint || lexer.Token is not (Token.Pipe or Token.TwoWayPipe))
            {
                return result;
            }

            GetlineFrom from = lexer.Token == Token.Pipe ? GetlineFrom.Command : GetlineFrom.Coprocess;
            lexer.Advance();
            head = new Getline(lexer.Expect(Token.Getline, "getline"), from, result, OptionalTarget());
        }
    }

    /// <summary>A variable, with any subscripts.</summary>
    public Expr VariableOrElement()
    {
        Expr result = Variable();
        while (lexer.Token == Token.OpenBracket)
        {
            if (result is Element)
            {
                scope.RequireExtensions(lexer.Position, "an array of arrays");
            }

            lexer.Advance();
            result = new Element(result.At, result, ListUpTo(Token.CloseBracket));
        }

        return result;
    }

    public Variable Variable()
    {
        string word = lexer.Word;
        return new(lexer.Expect(Token.Name, "the name of a variable"), scope.Qualify(word));
    }

    public Expr Literal()
    {
        (Token token, double number, string word, Str text) = (lexer.Token, lexer.Number, lexer.Word, lexer.String);
        return token switch
        {
            Token.Number => new NumberLiteral(lexer.Advance(), number, word),
            Token.String or Token.TranslatableString => new StringLiteral(lexer.Advance(), text, token == Token.TranslatableString),
            Token.Slash or Token.SlashAssign => new RegexLiteral(lexer.Position, lexer.TakeRegex(), typed: false),
            _ => throw lexer.Expected("an expression"),
        };
    }

    public List<Expr> Arguments()
    {
        lexer.Expect(Token.OpenParen, "(");
        return lexer.Take(Token.CloseParen) ? [] : ListUpTo(Token.CloseParen, typedRegexes: true);
    }

    private List<Expr> List(bool typedRegexes)
    {
        List<Expr> items = [];
        do
        {
            items.Add(typedRegexes ? Value() : Expression());
        }
        while (lexer.TakeAndContinue(Token.Comma));
        return items;
    }

    private List<Expr> ListUpTo(Token close, bool typedRegexes = false)
    {
        (bool wasInPrint, inPrint) = (inPrint, false);
        List<Expr> items = List(typedRegexes);
        lexer.Expect(close, close == Token.CloseParen ? ")" : "]");
        inPrint = wasInPrint;
        return items;
    }

    private SourcePosition PartOfConditional(Token token)
    {
        SourcePosition at = lexer.Expect(token, ":");
        if ((scope.Dialect & Dialect.Posix) == 0)
        {
            lexer.SkipNewlines();
        }

        return at;
    }

    private Level CurrentLevel() => lexer.Token switch
    {
        Token.Or => Level.Or,
        Token.And => Level.And,
        Token.In => Level.In,
        Token.Match or Token.NotMatch => Level.Match,
        Token.Greater when inPrint => Level.None,
        >= Token.Less and <= Token.Greater => Level.Compare,
        _ => Level.None,
    };

    /// <summary>The operators between <c>?:</c> and concatenation. Any of their operands may be an assignment.</summary>
    private Expr Logic(Level loosest)
    {
        Expr left = Assignment();
        for (Level level; (level = CurrentLevel()) >= loosest;)
        {
            // The tokens from < to || are in the order of their operators.
            BinaryOp op = BinaryOp.Less + (lexer.Token - Token.Less);
            SourcePosition at = lexer.Advance();
            if (level <= Level.And)
            {
                lexer.SkipNewlines();
            }

            left = level == Level.In
                ? new Membership(at, [left], VariableOrElement())
                : new Binary(at, op, left, (level == Level.Match ? TypedRegex() : null) ?? Logic(level + 1));
            if (level == Level.Compare && CurrentLevel() == Level.Compare)
            {
                throw lexer.Error("comparisons can't be chained: write a < b && b < c");
            }
        }

        return left;
    }

    private Expr Assignment()
    {
        Expr target = Concatenation();
        if (lexer.Token is < Token.Assign or > Token.CaretAssign)
        {
            return target;
        }

        if (!Trees.IsAssignable(target))
        {
            throw lexer.Error("only a variable, an array element or a field can be assigned to");
        }

        // The tokens from += to ^= are in the order of their operators.
        BinaryOp? op = lexer.Token == Token.Assign ? null : BinaryOp.Add + (lexer.Token - Token.PlusAssign);
        return new Assign(lexer.Advance(), target, op, op is null ? Value() : Expression());
    }

    /// <summary>A sign can't: <c>a -1</c> subtracts. <c>/=</c> opens a regex where it can't be an assignment.</summary>
    private bool StartsOperand() => lexer.Token
        is (>= Token.Number and <= Token.CoreFunction) or (>= Token.Increment and <= Token.At) or Token.OpenParen or Token.Getline or Token.SlashAssign;

    private Expr Sum()
    {
        Expr left = Product();
        while (lexer.Token is Token.Plus or Token.Minus)
        {
            BinaryOp op = lexer.Token == Token.Plus ? BinaryOp.Add : BinaryOp.Subtract;
            left = new Binary(lexer.Advance(), op, left, Product());
        }

        return left;
    }

    private Expr Product()
    {
        Expr left = Power();
        while (lexer.Token is Token.Star or Token.Slash or Token.Percent)
        {
            BinaryOp op = lexer.Token == Token.Star ? BinaryOp.Multiply : lexer.Token == Token.Slash ? BinaryOp.Divide : BinaryOp.Modulo;
            var product = new Binary(lexer.Advance(), op, left, Power());
            left = op != BinaryOp.Multiply && Trees.Fold(product.Right) == 0 ? throw AwkException.Syntax(product.At, "division by zero") : product;
        }

        return left;
    }

    private Expr Power()
    {
        Expr left = head ?? WithPostfix(Primary());
        head = null;
        return lexer.Token == Token.Caret ? new Binary(lexer.Advance(), BinaryOp.Power, left, NestedPower()) : left;
    }

    private Expr NestedPower()
    {
        scope.Enter(lexer.Position);
        Expr result = Power();
        scope.Leave();
        return result;
    }

    private Expr WithPostfix(Expr operand)
    {
        if (lexer.Token is not (Token.Increment or Token.Decrement) || !Trees.IsAssignable(operand))
        {
            return operand;
        }

        int step = lexer.Token == Token.Increment ? 1 : -1;
        return new Increment(lexer.Advance(), operand, step, prefix: false);
    }

    private Expr Primary()
    {
        switch (lexer.Token)
        {
            case Token.Minus or Token.Plus or Token.Not:
                UnaryOp op = lexer.Token == Token.Minus ? UnaryOp.Negate : lexer.Token == Token.Plus ? UnaryOp.Plus : UnaryOp.Not;
                return new Unary(lexer.Advance(), op, NestedPower());
            case Token.Increment or Token.Decrement:
                int step = lexer.Token == Token.Increment ? 1 : -1;
                SourcePosition at = lexer.Advance();
                return new Increment(at, OptionalTarget() ?? throw lexer.Expected("a variable, an array element or a field"), step, prefix: true);
            case Token.OpenParen:
                return Parenthesized(lexer.Advance(), ListUpTo(Token.CloseParen));
            case Token.Dollar:
                return NumberedField();
            case Token.At:
                return AfterAtSign(lexer.Advance());
            case Token.Getline:
                return PlainGetline();
            case Token.Name or Token.CoreFunction:
                return StartsCall() ? Call() : VariableOrElement();
            default:
                return Literal();
        }
    }

    private Expr Parenthesized(SourcePosition at, List<Expr> inside)
    {
        if (inside.Count == 1)
        {
            return new Group(at, inside[0]);
        }

        lexer.Expect(Token.In, "in after a list in parentheses");
        return new Membership(at, inside, VariableOrElement());
    }

    /// <summary><c>$</c> binds tighter than <c>++</c>, and the innermost field takes the first one: <c>$$a++</c> is <c>$($a++)</c>.</summary>
    private Field NumberedField()
    {
        SourcePosition at = lexer.Advance();
        scope.Enter(at);
        Expr index = lexer.Token == Token.Dollar ? WithPostfix(NumberedField()) : Primary();
        scope.Leave();
        return new Field(at, index);
    }

    private Expr AfterAtSign(SourcePosition at)
    {
        if (lexer.Token is Token.String or Token.OpenParen)
        {
            scope.RequireExtensions(at, "a named field");
            Expr name = Primary();
            return new Field(at, name is Group group ? group.Inner : name, byName: true);
        }

        if (lexer.Token != Token.Name || !lexer.TouchesParenthesis)
        {
            throw lexer.Token is Token.Slash or Token.SlashAssign
                ? lexer.Error("a typed regex can only be assigned, passed, returned or matched against")
                : lexer.Expected("\"name\", (expression) or variable(arguments) after @");
        }

        scope.RequireExtensions(at, "an indirect call");
        Variable variable = Variable();
        return Names.IsPosixVariable(variable.Name) || Names.IsExtensionVariable(variable.Name)
            ? throw AwkException.Syntax(variable.At, $"the special variable {variable.Name} can't be used for an indirect call")
            : new IndirectCall(at, variable, Arguments());
    }

    /// <summary>The file name stops short of concatenation: <c>getline &lt; "a" "b"</c> reads "a".</summary>
    private Getline PlainGetline()
    {
        SourcePosition at = lexer.Advance();
        scope.Enter(at);
        Expr? target = OptionalTarget(), file = lexer.Take(Token.Less) ? Sum() : null;
        scope.Leave();
        return file is null && scope.Rule is RuleKind.BeginFile or RuleKind.EndFile
            ? throw AwkException.Syntax(at, "in BEGINFILE and ENDFILE, getline needs a file or a command to read")
            : new Getline(at, file is null ? GetlineFrom.MainInput : GetlineFrom.File, file, target);
    }

    private Expr? OptionalTarget()
    {
        SourcePosition at = lexer.Position;
        Expr? target = lexer.Token switch
        {
            Token.Dollar => NumberedField(),
            Token.At when lexer.Peek() is Token.String or Token.OpenParen => Primary(),
            Token.Name when !StartsCall() => VariableOrElement(),
            _ => null,
        };
        return target is null || Trees.IsAssignable(target) ? target : throw AwkException.Syntax(at, "this can't be assigned to");
    }

    /// <summary>Only a built-in may have a space before its parenthesis.</summary>
    private bool StartsCall() =>
        lexer.Token == Token.CoreFunction || lexer.TouchesParenthesis || (IsBuiltin(lexer.Word, out _) && lexer.Peek() == Token.OpenParen);

    private bool IsBuiltin(string word, out Builtin function) =>
        Builtins.TryFind(Namespaces.Unqualified(word), out function) && (!Builtins.IsExtension(function) || scope.IsUnclaimed(word));

    private Expr Call()
    {
        string word = lexer.Word, name = scope.Qualify(word);
        SourcePosition at = lexer.Advance();
        if (!IsBuiltin(word, out Builtin function))
        {
            // A function that replaces a built-in does so in every namespace that has none of its own.
            bool global = !scope.Functions.Contains(name) && scope.Functions.Contains(word) && Builtins.TryFind(word, out _);
            return scope.IsParameter(word)
                ? throw AwkException.Syntax(at, $"{word} is a parameter, not a function: to join it to something in parentheses, put a space between")
                : new Call(at, global ? word : name, Arguments());
        }

        var call = new BuiltinCall(at, function, function == Builtin.Length && lexer.Token != Token.OpenParen ? [] : Arguments());
        CallRules.Check(call, name, scope);
        return call;
    }
}
