using PSAwk.Engine.Syntax;

namespace PSAwk.Engine.Tests.Syntax;

public class SyntaxErrorTests
{
    [Theory]
    [InlineData("{ print (1 }", "expected ) but found }")]
    [InlineData("{ a =\n1 }", "expected an expression but found the end of the line")]
    [InlineData("{ if (a) b else c }", "but found the keyword else")]
    [InlineData("{ if (a) {}; else c }", "else has no if")]
    [InlineData("{ while (a) }", "expected a statement")]
    [InlineData("{ a", "no closing }")]
    [InlineData("{}}", "no opening {")]
    [InlineData("{};;", "expected a pattern or an action")]
    [InlineData("BEGIN\n{}", "expected { on the same line as BEGIN")]
    [InlineData("print $1", "print must be inside the braces")]
    [InlineData("\"a\nb\"", "no closing quote")]
    [InlineData("\"C:\\\"", "a backslash is written")]
    [InlineData("/a", "no closing /")]
    [InlineData("/[/", "[ with no ]")]
    [InlineData("\u201Ca\u201D", "curly quote")]
    [InlineData("a \u2013 b", "type a plain -")]
    [InlineData("a\u00A0b", "U+00A0")]
    [InlineData("'a'", "double quotes")]
    [InlineData("a \\ b", "last character on its line")]
    [InlineData("\0", "byte 0x00")]
    [InlineData("a < b < c", "can't be chained")]
    [InlineData("(a) = 1", "can be assigned to")]
    [InlineData("1 + a = 1", "can be assigned to")]
    [InlineData("$a++ = 1", "can be assigned to")]
    [InlineData("++1", "expected a variable")]
    [InlineData("{ print (a, b), c }", "but found ,")]
    [InlineData("{ print a > b ? c : d }", "but found ?")]
    [InlineData("{ printf }", "expected a format")]
    [InlineData("(a, b)", "expected in")]
    [InlineData("a | b", "expected getline")]
    [InlineData("1 + @/a/", "typed regex")]
    [InlineData("@NF()", "special variable")]
    [InlineData("a / 0", "division by zero")]
    [InlineData("a % -0", "division by zero")]
    [InlineData("substr(a)", "substr takes 2 or 3 arguments, not 1")]
    [InlineData("utf()", "utf takes 1 argument, not 0")]
    [InlineData("and(1)", "and takes 2 or more")]
    [InlineData("gsub(/a/, b, c d)", "third argument of gsub")]
    [InlineData("index(a, /b/)", "use match")]
    [InlineData("{ break }", "outside a loop")]
    [InlineData("{ switch (a) { case 1: continue } }", "outside a loop")]
    [InlineData("{ return }", "outside a function")]
    [InlineData("BEGINFILE { next }", "next is not allowed in BEGINFILE")]
    [InlineData("END { nextfile }", "nextfile is not allowed in END")]
    [InlineData("ENDFILE { getline a }", "getline needs a file")]
    [InlineData("{ switch (a) { case 1.0: case \"1\": } }", "duplicate case")]
    [InlineData("{ switch (a) { default: default: } }", "duplicate default")]
    [InlineData("{ switch (a) { case b: } }", "a number, a string or a regex")]
    [InlineData("function f(a, a) {}", "parameter a is a duplicate")]
    [InlineData("function f(f) {}", "the name of its function")]
    [InlineData("function f(n::a) {}", "can't have a namespace")]
    [InlineData("function f(a,) {}", "a name for the parameter")]
    [InlineData("function f(a) { a(1) }", "a is a parameter")]
    [InlineData("function f() {} func f() {}", "already defined")]
    [InlineData("function length() {}", "the built-in function length")]
    [InlineData("a::if", "not a valid name")]
    [InlineData("a::b::c", "not a valid name")]
    [InlineData("@namespace \"1a\"", "must be an identifier")]
    public void Refused(string text, string reason) => AssertRefused(text, Dialect.Default, reason);

    [Theory]
    [InlineData("a[1][2]")]
    [InlineData("@f()")]
    [InlineData("@\"a\"")]
    [InlineData("@include \"a\"")]
    [InlineData("match(a, b, c)")]
    [InlineData("{ delete(a) }")]
    public void TraditionalRefusesExtensions(string text) => AssertRefused(text, Dialect.Traditional, "is an extension");

    [Theory]
    [InlineData("a ** b", "found *")]
    [InlineData("a ?\nb : c", "the end of the line")]
    [InlineData("\"a\\\nb\"", "POSIX does not allow")]
    [InlineData("func f(a) { return }", "outside a function")]
    public void PosixRefusesMore(string text, string reason) => AssertRefused(text, Dialect.Traditional | Dialect.Posix, reason);

    [Fact]
    public void AnErrorHasItsLineAndColumn()
    {
        SourcePosition at = Assert.Throws<AwkException>(() => Source.Parse("{ a = \"b\\\nc\" # d\n  é }")).Position!.Value;
        Assert.Equal((3, 3), (at.Line, at.Column));
    }

    [Fact]
    public void AMissingIncludeIsPlacedAtItsLine()
    {
        var error = Assert.Throws<AwkException>(() => Parser.Parse([new(null, Str.From("\n@include \"x\""))], Dialect.Default, _ => throw new AwkException(AwkError.FileNotFound, "no x")));
        Assert.Equal((AwkError.FileNotFound, 2), (error.Kind, error.Position?.Line));
    }

    [Theory]
    [InlineData("a + ", 5000)]
    [InlineData("a ", 50_000)]
    [InlineData("if (a) b; else ", 2000)]
    public void LongProgramsParseAndPrint(string piece, int times) =>
        Assert.Null(Source.OnStack(256, () => PrettyPrinter.Print(Source.Parse($"{{ {Repeat(piece, times)} a }}"))));

    [Theory]
    [InlineData("(", 256)]
    [InlineData("(", 1)]
    [InlineData("{", 256)]
    [InlineData("$", 256)]
    [InlineData("!", 256)]
    [InlineData("a^", 256)]
    [InlineData("a=", 256)]
    [InlineData("a+", 256)]
    [InlineData("getline<", 256)]
    [InlineData("if (a) b; else ", 256)]
    public void AbsurdNestingIsALimit(string piece, int stack) => AssertTooDeep($"{{ {Repeat(piece, 30_000)} a }}", stack);

    [Fact]
    public void ChainsInsideChainsAddUp() => AssertTooDeep("((a" + Repeat(Repeat("+a", 8000) + ")", 2) + Repeat("+a", 8000), 256);

    private static string Repeat(string piece, int times) => string.Concat(Enumerable.Repeat(piece, times));

    private static void AssertTooDeep(string text, int stack)
    {
        var error = Assert.IsType<AwkException>(Source.OnStack(stack, () => Source.Parse(text)));
        Assert.Equal(AwkError.Limit, error.Kind);
        Assert.Contains("nested too deeply: the limit is 20,000", error.Reason);
    }

    private static void AssertRefused(string text, Dialect dialect, string reason)
    {
        var error = Assert.Throws<AwkException>(() => Source.Parse(text, dialect));
        Assert.Equal(AwkError.Syntax, error.Kind);
        Assert.Contains(reason, error.Reason);
    }
}
