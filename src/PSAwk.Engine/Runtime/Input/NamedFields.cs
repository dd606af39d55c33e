namespace PSAwk.Engine.Runtime;

/// <summary>Fields by name: those of the header, or of the piped object that the record is.</summary>
internal sealed class NamedFields(Machine machine)
{
    // For each constant name in the program, its field under the current header; 0 until it is looked up.
    private readonly int[] _resolved = new int[machine.Image.FieldNames.Length];
    private IReadOnlyList<string>? _header;
    private IReadOnlyList<string>? _published;
    private IObjectRecord? _extended;
    private List<string> _extendedNames = [];

    /// <summary>The names of the current record's fields, if it has any.</summary>
    public IReadOnlyList<string>? Current => machine.Record.Object is { } source ? source == _extended ? _extendedNames : source.Names : _header;

    [MethodImpl(Jit.Inline)]
    public static Value Read(int constant, Machine m) =>
        m.Names._resolved[constant] is > 0 and int index ? m.Record[index] : m.Names.Resolve(constant);

    public static Value Read(Str name, Machine m) => m.Names.Read(name.ToString());

    /// <summary>The number of the field to assign to. A piped object gains a field that it lacks.</summary>
    public static int Target(Str name, Machine m)
    {
        NamedFields names = m.Names;
        string text = name.ToString().Trim();
        int index = names.Find(text);
        if (index == 0 && m.Record.Object is { } source)
        {
            (names._extendedNames, names._extended) = ([.. names.Current!, text], source);
            return names._extendedNames.Count;
        }

        return index > 0 ? index : throw names.Unknown(text);
    }

    public static string? NameOf(int index, Machine m) => m.Names.Current is { } names && index > 0 && index <= names.Count ? names[index - 1] : null;

    /// <summary>The name as the header or the object spells it.</summary>
    public static string NameOf(Str name, Machine m)
    {
        string text = name.ToString().Trim();
        return NameOf(m.Names.Find(text), m) ?? text;
    }

    public void UseHeader(IReadOnlyList<string>? names)
    {
        if (names != _header)
        {
            _header = names;
            Array.Clear(_resolved, 0, _resolved.Length);
        }

        Publish(names);
    }

    public void UseObject(IObjectRecord source)
    {
        Array.Clear(_resolved, 0, _resolved.Length);
        if (machine.Image.Globals.ContainsKey("FIELDS"))
        {
            Publish(source.Names);
        }
    }

    /// <summary>Fills FIELDS, unless the program has taken that name for a scalar.</summary>
    private void Publish(IReadOnlyList<string>? names)
    {
        if (names is null || names == _published || !machine.Image.Globals.TryGetValue("FIELDS", out GlobalSlot? slot))
        {
            return;
        }

        _published = names;
        ref Value variable = ref machine.Values[slot.Index];
        if (!slot.IsScalar && (variable.IsUntyped || variable.Ref is AwkArray { State: not ArrayState.Scalar }))
        {
            AwkArray fields = Variables.AsArray(ref variable, "FIELDS", machine);
            fields.Clear();
            for (int i = 0; i < names.Count; i++)
            {
                fields.Slot(i + 1) = Value.FromInput(Str.From(names[i]));
            }
        }
    }

    [MethodImpl(Jit.Cold)]
    private Value Resolve(int constant)
    {
        string name = machine.Image.FieldNames[constant];
        if (machine.Record.Object is null)
        {
            _resolved[constant] = Find(name.Trim());
        }

        return Read(name);
    }

    private Value Read(string name)
    {
        name = name.Trim();
        Record record = machine.Record;
        int index = record.Object is null || record.IsChanged ? Find(name) : 0;
        return index > 0 ? record[index] : record.Object is { } source ? HostValues.ToField(source.Fetch(name)) : throw Unknown(name);
    }

    /// <summary>The field's number, or 0. Of names that differ only in case, the exact one wins.</summary>
    private int Find(string name)
    {
        IReadOnlyList<string> names = Current ?? [];
        int found = 0;
        for (int i = 0; i < names.Count; i++)
        {
            if (names[i] == name)
            {
                return i + 1;
            }

            found = found == 0 && string.Equals(names[i].Trim(), name, StringComparison.OrdinalIgnoreCase) ? i + 1 : found;
        }

        return found;
    }

    private AwkException Unknown(string name) => new(AwkError.UnknownField, _header is null
        ? $"no field is named '{name}', since the input has no header (use -HasHeader, -Header or -Aligned)"
        : $"no field is named '{name}' (the fields are: {string.Join(", ", _header)}){(MayBeTitle(_header) ? "; if that line is a title, drop it with -Skip" : "")}");

    private static bool MayBeTitle(IReadOnlyList<string> names) => names.Count == 1 || 2 * names.Count(name => name.Length == 0) >= names.Count;
}
