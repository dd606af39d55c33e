using PSAwk.Engine.Syntax;

namespace PSAwk.Engine.Tests.Syntax;

/// <summary>The tree for each rule of the grammar. Every program here must also survive the pretty printer.</summary>
public class GrammarTests
{
    [Theory]
    [InlineData("a - b - c * d % e", "(Subtract (Subtract a b) (Modulo (Multiply c d) e))")]
    [InlineData("a / b / c", "(Divide (Divide a b) c)")]
    [InlineData("a ^ b ** c", "(Power a (Power b c))")]
    [InlineData("-a ^ b * c", "(Multiply (Negate (Power a b)) c)")]
    [InlineData("a ^ -b ^ c", "(Power a (Negate (Power b c)))")]
    [InlineData("!a ^ b ~ c", "(Match (Not (Power a b)) c)")]
    [InlineData("- -a + + ++b ^ c", "(Add (Negate (Negate a)) (Plus (Power (pre++ b) c)))")]
    [InlineData("a -1", "(Subtract a 1)")]
    [InlineData("a \" \" -1", "(Concat a (Subtract ' ' 1))")]
    [InlineData("a !b", "(Concat a (Not b))")]
    [InlineData("a ++ b", "(Concat (post++ a) b)")]
    [InlineData("1 ++b", "(Concat 1 (pre++ b))")]
    [InlineData("f (x) g(x)", "(Concat f (Group x) (call:g x))")]
    [InlineData("$i^2", "(Power ($ i) 2)")]
    [InlineData("$-i^2 * 3", "(Multiply ($ (Negate (Power i 2))) 3)")]
    [InlineData("$i++", "(post++ ($ i))")]
    [InlineData("$++i--", "(post-- ($ (pre++ i)))")]
    [InlineData("$$a++++", "(post++ ($ (post++ ($ a))))")]
    [InlineData("$a[1] = $NF-1", "(= ($ (Element a 1)) (Subtract ($ NF) 1))")]
    [InlineData("a b < c ~ d", "(Match (Less (Concat a b) c) d)")]
    [InlineData("a ~ b !~ c >= d", "(NotMatch (Match a b) (GreaterOrEqual c d))")]
    [InlineData("a < b in c in d == 0", "(Equal (Membership (Membership (Less a b) c) d) 0)")]
    [InlineData("!(i, j) in a[1]", "(Not (Membership i j (Element a 1)))")]
    [InlineData("a || b && c in d", "(Or a (And b (Membership c d)))")]
    [InlineData("a && b = c || d", "(And a (= b (Or c d)))")]
    [InlineData("a != b += c <= d", "(NotEqual a (Add= b (LessOrEqual c d)))")]
    [InlineData("a ? b = 1 : c ? d : e = 2", "(Conditional a (= b 1) (Conditional c d (= e 2)))")]
    [InlineData("a -= b *= c /= d %= e ^= f **= g", "(Subtract= a (Multiply= b (Divide= c (Modulo= d (Power= e (Power= f g))))))")]
    [InlineData("a b | getline x > 0", "(Greater (getline:Command (Concat a b) x) 0)")]
    [InlineData("a |& getline $1 * 2 b", "(Concat (Multiply (getline:Coprocess a ($ 1)) 2) b)")]
    [InlineData("getline < \"a\" \"b\"", "(Concat (getline:File 'a' _) 'b')")]
    [InlineData("getline a[1] < b + c < 0", "(Less (getline:File (Add b c) (Element a 1)) 0)")]
    [InlineData("getline f(x)", "(Concat (getline:MainInput _ _) (call:f x))")]
    [InlineData("length / 2 length (x)", "(Concat (Divide (Length) 2) (Length x))")]
    [InlineData("/=/ a /=b/", "(Concat /=/ a /=b/)")]
    [InlineData(@"f(/[/]/, /[^]/]/, /[[:alpha:]/]/, /a\/b/, /]/)", @"(call:f /[/]/ /[^]/]/ /[[:alpha:]/]/ /a\/b/ /]/)")]
    [InlineData("a = @/x/; b ~ @/=/; @f(@/y/)", "(= a @/x/); (Match b @/=/); (IndirectCall f @/y/)")]
    [InlineData("@\"a b\" = @(x y) @\"c\"++", "(= (@ 'a b') (Concat (@ (Concat x y)) (post++ (@ 'c'))))")]
    [InlineData("getline @\"a\"; --@(1)", "(getline:MainInput _ (@ 'a')); (pre-- (@ 1))")]
    [InlineData("f(011, 018, 011.5, 010e1, 0x1F, .5, 1., 1e+2, 1e999)", "(call:f 9 18 11.5 100 31 0.5 1 100 Infinity)")]
    [InlineData("1e 0xg 1..2", "(Concat 1 e 0 xg 1 0.2)")]
    [InlineData("_\"a\" _ \"b\"", "(Concat _'a' _ 'b')")]
    [InlineData("sub(/a/, b, \"c\" \"d\"); a /= 0; a / (0)", "(Sub /a/ b (Concat 'c' 'd')); (Divide= a 0); (Divide a (Group 0))")]
    [InlineData("print a > b c", "(print:File a (Concat b c))")]
    [InlineData("print (a > b, c) >> f", "(print:Append (Greater a b) c f)")]
    [InlineData("print (a)(b), c >= d | e", "(print:Command (Concat (Group a) (Group b)) (GreaterOrEqual c d) e)")]
    [InlineData("print (a, b) in c, d", "(print (Membership a b c) d _)")]
    [InlineData("print (a) ^ 2; print |& c", "(print (Power (Group a) 2) _); (print:Coprocess c)")]
    [InlineData("printf(a, b | getline)", "(printf a (getline:Command b _) _)")]
    [InlineData("if (a) if (b) c; else d", "(If a (If b c d) _)")]
    [InlineData("if (a)\n\n{ b }\n# c\nelse\n;", "(If a {b} {})")]
    [InlineData("do\na\n\nwhile (b) c", "(Do a b); c")]
    [InlineData("for (delete a;\nb;\nprint) continue; for (;;) break", "(For (Delete a) b (print _) (Continue _)); (For _ _ _ (Break _))")]
    [InlineData("for (k in a[1]) delete(b);;; while (a) exit 1", "(ForIn k (Element a 1) (Delete b)); (While _ a _ (Exit 1))")]
    [InlineData("switch (a)\n{ case -1: case \"x\": break\ncase /y/: b; default: }", "(Switch a (SwitchCase -1 {}) (SwitchCase 'x' {(Break _)}) (SwitchCase /y/ {b}) (SwitchCase _ {}))")]
    [InlineData("a &&\nb ||# c\nd ?\ne :\nf(1,\n2)", "(Conditional (Or (And a b) d) e (call:f 1 2))")]
    [InlineData("a \\\r\n+ \"b\\\r\nc\" ~ /d\\\ne/\r\nf # g \\\nh", "(Match (Add a 'bc') /de/); f; h")]
    [InlineData("and = utf (65) or; switch = case default", "(= and (Concat (Utf 65) or)); (= switch (Concat case default))")]
    public void Statements(string text, string tree) => Programs($"{{ {text}\n}}", $"(Main _ _ {{{tree}}})");

    [Theory]
    [InlineData("", "")]
    [InlineData("\uFEFFa,\nb; c\n{}", "(Main a b _) (Main c _ _) (Main _ _ {})")]
    [InlineData("BEGIN {} END {}\n;\nBEGINFILE { nextfile }; ENDFILE {}", "(Begin _ _ {}) (End _ _ {}) (BeginFile _ _ {(NextFile _)}) (EndFile _ _ {})")]
    [InlineData("func f (a,\nb)\n{ next; return @/a/ }", "(function:f[a,b] {(Next _); (Return @/a/)})")]
    [InlineData("@load \"x\"; @\"a\"; @include(1)", "'x' (Main (@ 'a') _ _) (Main (IndirectCall include 1) _ _)")]
    [InlineData("and(1) or(1, 2); function and(a) {}", "(Main (Concat (call:and 1) (Or 1 2)) _ _) (function:and[a] {})")]
    [InlineData("function f(utf) { utf (1) }", "(function:f[utf] {(Concat utf (Group 1))})")]
    [InlineData("{ switch(1); } function switch(a) {}", "(Main _ _ {(call:switch 1)}) (function:switch[a] {})")]
    [InlineData("@namespace \"n\"; a NR A1 awk::b m::c f(); @namespace \"awk\"; a", "(Main (Concat n::a NR n::A1 b m::c (call:n::f)) _ _) (Main a _ _)")]
    [InlineData("@namespace \"n\"; function utf(a) { utf(a) awk::utf(b) }", "(function:n::utf[a] {(Concat (call:n::utf a) (Utf n::b))})")]
    [InlineData("@namespace \"n\"; utf(1); function awk::utf() {}", "(Main (call:utf 1) _ _) (function:utf[] {})")]
    public void Programs(string text, string tree)
    {
        ProgramTree parsed = Source.Parse(text);
        Assert.Equal(tree, Source.Show(parsed));
        Assert.Equal(tree, Source.Show(Source.Parse(PrettyPrinter.Print(parsed))));
    }

    [Theory]
    [InlineData("{ break; continue }", "(Main _ _ {(Next _); (Next _)})")]
    [InlineData("011 0x1 _\"a\" systime()", "(Main (Concat 11 0 x1 _ 'a' (call:systime)) _ _)")]
    [InlineData("BEGINFILE { printf }", "(Main BEGINFILE _ {(printf '' _)})")]
    public void TraditionalHasNoExtensions(string text, string tree) => Assert.Equal(tree, Source.Show(Source.Parse(text, Dialect.Traditional)));

    [Theory]
    [InlineData(@"\a\b\f\n\r\t\v\\\""", "<07><08><0C><0A><0D><09><0B>\\\"")]
    [InlineData(@"\1011\0\777\8", "A1<00><FF>8")]
    [InlineData(@"\x414\xg", "A4xg")]
    [InlineData(@"\u00e9\u1F600 \u110000 \us", "<C3><A9><F0><9F><98><80> ? us")]
    [InlineData("\\/\\q\\\n\\é\\", "/q<C3><A9>\\")]
    public void StringEscapes(string text, string bytes) => Assert.Equal(bytes, Source.Bytes(Escapes.Resolve(Str.From(text).Span, Dialect.Default)));

    [Fact]
    public void PosixHasNoHexadecimalEscapes() => Assert.Equal("x41u41", Escapes.Resolve(@"\x41\u41"u8, Dialect.Traditional | Dialect.Posix).ToString());

    [Fact]
    public void BuiltinsGoByTheirNamesInLowerCase() => Assert.All(Enum.GetValues<Builtin>(), function =>
    {
        Assert.Equal(function.ToString().ToLowerInvariant(), Builtins.Name(function));
        Assert.True(Builtins.TryFind(Builtins.Name(function), out Builtin found) && found == function);
    });

    [Fact]
    public void AnIncludeIsReadOnceInItsPlaceAndItsOwnNamespace()
    {
        List<string> asked = [];
        ProgramTree tree = Parser.Parse([new(null, Str.From("utf(); @namespace \"n\"; @include \"lib\"; b; @include \"lib\"")), new(null, Str.From("c"))], Dialect.Default, name =>
        {
            asked.Add(name);
            return asked.Count == 1 ? new(name, Str.From("a; function utf() {} @namespace \"m\"")) : null;
        });
        Assert.Equal("(Main (call:utf) _ _) (Main a _ _) (Main n::b _ _) (Main c _ _) (function:utf[] {})", Source.Show(tree));
        Assert.Equal(["lib", "lib"], asked);
    }
}
