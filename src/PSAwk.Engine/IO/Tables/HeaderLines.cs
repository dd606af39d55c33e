namespace PSAwk.Engine.IO;

/// <summary>Picks the header and the directives of W3C logs out of the records, and warns if the header seems to be a title.</summary>
internal sealed class HeaderLines(TableOptions options, string inputName, Action<string> warn)
{
    public const string FieldsDirective = "FIELDS";
    private const int RowsToCheck = 2, LongestDirective = 24;

    private readonly FieldList _fields = new();
    private bool _isLog, _blankBelow;
    private int _rowsChecked;
    private long _linesAbove;
    private string[] _firstRow = [];

    public string[]? Names { get; private set; }

    /// <summary>Whether every record from now on is data, unless it is empty or starts with "#".</summary>
    public bool IsSettled => _rowsChecked == RowsToCheck;

    /// <summary>The name, in capitals, of a line such as "#Date: …" or "#TYPE …".</summary>
    public static string? Directive(Str line)
    {
        if (line.Span is not [(byte)'#', _, ..] || !char.IsLetter((char)line[1]))
        {
            return null;
        }

        string start = line.Slice(1, Math.Min(line.Length - 1, LongestDirective)).ToString();
        int end = 0;
        while (end < start.Length && (char.IsLetter(start[end]) || start[end] is '-' or ' '))
        {
            end++;
        }

        return start.StartsWith("TYPE ", StringComparison.Ordinal) ? "TYPE" : end < start.Length && start[end] == ':' ? start[..end].ToUpperInvariant() : null;
    }

    /// <summary>Shortens a line for a message.</summary>
    public static string Excerpt(string text) => text.Length > 60 ? text[..60] + "..." : text;

    public bool IsData(Str record, FieldSplitter splitter)
    {
        if (record.Span is [(byte)'#', ..] && TakeDirective(record, splitter))
        {
            _linesAbove += Names is null ? 1 : 0;
            return false;
        }

        if (Names is null)
        {
            string[] names = Split(record, splitter);
            Names = Filled(names) > 0 ? names : null;
            _linesAbove++;
            return false;
        }

        if (!IsSettled)
        {
            CheckForTitle(Names, Split(record, splitter));
        }

        return record.Length > 0 || !options.Csv;
    }

    private static int Filled(string[] cells) => Array.FindAll(cells, cell => cell.Length > 0).Length;

    private static bool HasNumber(string[] cells) => Array.Exists(cells, cell => cell.Length > 0 && char.IsDigit(cell[0]));

    /// <summary>Outside a log, "#" may start a name or a value, so only the known directives count.</summary>
    private bool TakeDirective(Str record, FieldSplitter splitter)
    {
        string? name = Directive(record);
        if (name == FieldsDirective)
        {
            Str list = record.Slice(FieldsDirective.Length + 2);
            while (list.Span is [(byte)' ' or (byte)'\t', ..])
            {
                list = list.Slice(1);
            }

            // Some logs have tabs between their values but spaces between the names.
            string[] names = Split(list, splitter) is { Length: > 1 } several ? several : Split(list, FieldSplitter.Blanks);
            Names = Names is not null && names.AsSpan().SequenceEqual(Names) ? Names : names;
            (_isLog, _rowsChecked) = (true, RowsToCheck);
        }

        bool known = name is "SOFTWARE" or "VERSION" or "DATE" or "START-DATE" or "END-DATE" or "REMARK" or "LOG-TYPE";
        _isLog |= known && Names is null;
        return _isLog || known || (name == "TYPE" && Names is null);
    }

    /// <summary>A title is narrower or wider than the rows, and stands alone or over what reads as the real header.</summary>
    private void CheckForTitle(string[] names, string[] row)
    {
        if (Filled(row) == 0)
        {
            _blankBelow |= _rowsChecked == 0;
            return;
        }

        bool isTitle;
        if (_rowsChecked++ == 0)
        {
            _firstRow = row;
            isTitle = (Filled(names) == 1 && Filled(row) > 1 && (names.Length == 1 || !HasNumber(row))) || (_blankBelow && Differs(names, row) && !HasNumber(row));
        }
        else
        {
            isTitle = Differs(names, _firstRow) && row.Length == _firstRow.Length && !HasNumber(_firstRow) && (HasNumber(row) || (options.Csv && Filled(names) < row.Length));
        }

        if (isTitle)
        {
            _rowsChecked = RowsToCheck;
            warn($"the header of {inputName} looks like a title (\"{Excerpt(string.Join(" ", names).Trim())}\"): if it is one, add -Skip {options.Skip + _linesAbove}");
        }
    }

    private static bool Differs(string[] names, string[] row) => Filled(row) == row.Length && (names.Length != row.Length || 2 * Filled(names) <= row.Length);

    private string[] Split(Str record, FieldSplitter splitter)
    {
        splitter.Split(record, _fields, int.MaxValue);
        string[] cells = new string[_fields.Count];
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = _fields[i].ToString().Trim();
        }

        return cells;
    }
}
