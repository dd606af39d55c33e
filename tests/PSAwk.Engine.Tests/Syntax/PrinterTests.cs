using PSAwk.Engine.Syntax;

namespace PSAwk.Engine.Tests.Syntax;

public class PrinterTests
{
    [Fact]
    public void LaysOutAProgramAndKeepsItsComments()
    {
        const string Program = """
            #!/usr/bin/psawk -f

            # about f
            function f(a,b){return a+b} # after f
            BEGIN{x=1 # one

            # why
            if(x){print 1}else if(y)print 2;else{printf "%d\n",3>"f"
            # last
            }
            do{x--}while(x)}
            /a/,/b/
            # the end
            """;
        const string Expected = """
            #!/usr/bin/psawk -f

            # about f
            function f(a, b)
            {
            →return a + b
            }→# after f

            BEGIN {
            →x = 1→# one

            →# why
            →if (x) {
            →→print 1
            →} else if (y)
            →→print 2
            →else {
            →→printf("%d\n", 3) > "f"
            →→# last
            →}
            →do {
            →→x--
            →} while (x)
            }

            /a/, /b/
            # the end

            """;
        Str printed = PrettyPrinter.Print(Source.Parse(Program.ReplaceLineEndings("\r\n")));
        Assert.Equal(Expected, printed.ToString().Replace('\t', '→'));
        Assert.Equal(printed, PrettyPrinter.Print(Source.Parse(printed)));
    }

    [Fact]
    public void AProfileHasCountsInTheMargin()
    {
        const string Expected = """
            →# PSAwk profile

            →# Rule(s)

                 9  /a/ { # 4
                 4  →if (x) { # 4
                 4  →→n++
                 4  →} else {
            →→→next
            →→}
            →}

            →# END rule(s)

            →END {
                 4  →f()
            →}

            →# Functions, listed alphabetically

                 1  function f()
            →{
            →}

            """;
        ProgramTree tree = Source.Parse("function f() {} END { f() } /a/ { if (x) { n++ } else { next } }");
        Assert.Equal(Expected, PrettyPrinter.Profile(tree, node => node switch { Rule => 9, Function => 1, Jump => 0, _ => 4 }).ToString().Replace('\t', '→'));
    }

    [Fact]
    public void ATemplateHasEachMessageOnce()
    {
        const string Expected = """
            #: p.awk:1
            #: p.awk:2
            msgid "a\n"
            msgstr ""

            #: p.awk:2
            msgid "one"
            msgid_plural "\"many\""
            msgstr[0] ""
            msgstr[1] ""


            """;
        Str program = Str.From("""
            _"a\n" "plain" _""
            dcgettext("a\n") dcngettext("one", "\"many\"", n) dcgettext(x)
            """);
        Assert.Equal(Expected, PotWriter.Write(Parser.Parse([new("p.awk", program)], Dialect.Default, _ => null)).ToString());
    }
}
