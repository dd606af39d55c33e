using System.Collections;
using System.Globalization;
using System.Management.Automation.Language;

namespace PSAwk.Cmdlets;

/// <summary>Tab completion for the parameters that have known values.</summary>
internal sealed class Completer : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters)
    {
        IEnumerable<string> values = parameterName switch
        {
            nameof(ReadingCommand.Culture) => CultureInfo.GetCultures(CultureTypes.AllCultures).Select(culture => culture.Name).Where(name => name.Length > 0),
            nameof(ReadingCommand.FieldSeparator) => ["','", "';'", "':'", "'|'", @"'\t'"],
            _ => Encodings.Names,
        };
        string start = wordToComplete.Trim('\'', '"');
        return values.Where(value => value.Trim('\'').StartsWith(start, StringComparison.OrdinalIgnoreCase))
            .Select(value => new CompletionResult(value, value, CompletionResultType.ParameterValue, value));
    }
}
