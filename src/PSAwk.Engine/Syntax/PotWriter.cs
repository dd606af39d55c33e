namespace PSAwk.Engine.Syntax;

/// <summary>Lists the strings marked for translation, as a gettext template.</summary>
internal static class PotWriter
{
    public static Str Write(ProgramTree tree)
    {
        var output = new ByteBuffer();
        var writer = new ExpressionWriter(output);

        // The gettext tools refuse a message that comes twice, and keep the empty one for their header.
        foreach (var uses in tree.Items.SelectMany(Trees.Walk).Select(Message).Where(use => use.Text?.Value.Length > 0).GroupBy(use => use.Text!.Value))
        {
            foreach (SourcePosition at in uses.Select(use => use.Text!.At).Where(at => at.Source.Path is not null).Distinct())
            {
                writer.Write($"#: {at.Source.Path}:{at.Line}\n");
            }

            writer.Write("msgid ");
            Escapes.Quote(output, uses.Key.Span);
            if (uses.FirstOrDefault(use => use.Plural is not null).Plural is { } plural)
            {
                writer.Write("\nmsgid_plural ");
                Escapes.Quote(output, plural.Value.Span);
                writer.Write("\nmsgstr[0] \"\"\nmsgstr[1] \"\"\n\n");
            }
            else
            {
                writer.Write("\nmsgstr \"\"\n\n");
            }
        }

        return Str.Copy(output.Span);
    }

    private static (StringLiteral? Text, StringLiteral? Plural) Message(Node node) => node switch
    {
        StringLiteral { Translatable: true } text => (text, null),
        BuiltinCall { Function: Builtin.DcGetText, Arguments: [StringLiteral text, ..] } => (text, null),
        BuiltinCall { Function: Builtin.DcNGetText, Arguments: [StringLiteral text, StringLiteral plural, ..] } => (text, plural),
        _ => (null, null),
    };
}
