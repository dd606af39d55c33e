using System.Collections;
using System.Globalization;
using PSAwk.Engine.Runtime;

namespace PSAwk.Cmdlets;

/// <summary>A piped object or dictionary as a record. A property is read only when the program uses it.</summary>
internal sealed class ObjectRecord(PSObject source, CultureInfo culture) : IObjectRecord
{
    public PSObject Source => source;

    public IReadOnlyList<string> Names => field ??= source.BaseObject is IDictionary table
        ? [.. table.Keys.Cast<object>().Select(Words.Text)]
        : [.. source.Properties.Select(property => property.Name)];

    public object? Fetch(string name)
    {
        try
        {
            return ShellValues.Scalar(source.BaseObject is IDictionary table ? Entry(table, name) : Property(name), culture);
        }
        catch (Exception e) when (e is not (PipelineStoppedException or FlowControlException))
        {
            // Such as the StartTime of another user's process, or an object whose ToString throws.
            return null;
        }
    }

    public object? Property(string name)
    {
        PSPropertyInfo? property = name.Length == 0 ? null : source.Properties[name];
        try
        {
            return (property ?? (source.BaseObject is PSCustomObject ? source.Properties.FirstOrDefault(other => Matches(other.Name, name)) : null))?.Value;
        }
        catch (GetValueException)
        {
            return null;
        }
    }

    private static object? Entry(IDictionary table, string name) =>
        table.Contains(name) ? table[name] : table.Keys.Cast<object>().FirstOrDefault(key => Matches(Words.Text(key), name)) is { } found ? table[found] : null;

    private static bool Matches(string one, string other) => string.Equals(one.Trim(), other.Trim(), StringComparison.OrdinalIgnoreCase);
}
