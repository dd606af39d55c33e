namespace PSAwk.Engine.Runtime;

/// <summary>Globals and functions by name: for SYMTAB, FUNCTAB, and assignments from outside the program.</summary>
internal static class SymbolTable
{
    public static Value Get(Str name, Machine m) => Get(Find(name, m), m);

    public static void Set(Str name, Value value, Machine m) => Assign(name.ToString(), Find(name, m), value, m);

    public static AwkArray GetArray(Str name, Machine m) => Variables.AsArray(ref m.Values[Find(name, m).Index], name.ToString(), m);

    public static bool Contains(Str name, Machine m) => m.Image.Globals.TryGetValue(Namespaces.Unqualified(name.ToString()), out GlobalSlot? slot) && IsListed(slot);

    /// <summary>SYMTAB as a whole, for a loop or a function: the values as they are now.</summary>
    public static AwkArray Snapshot(Machine m)
    {
        var table = new AwkArray();
        foreach (KeyValuePair<string, GlobalSlot> global in m.Image.Globals)
        {
            if (IsListed(global.Value))
            {
                Value value = Get(global.Value, m);
                table.Slot(global.Key) = value.IsUntyped ? Value.Untyped : value.Keep();
            }
        }

        return table;
    }

    /// <summary>FUNCTAB: the name of each function, under itself.</summary>
    public static AwkArray Functions(Machine m)
    {
        var table = new AwkArray();
        foreach (string name in m.Image.Functions.Keys.Concat(m.Image.BuiltinNames(m.Dialect)).Concat(m.Calls.ExternalNames))
        {
            table.Slot(name) = Value.FromString(Str.From(name));
        }

        return table;
    }

    public static Value GetFunction(Str name, Machine m) => Functions(m).Peek(name) is { IsText: true } found
        ? found
        : throw AwkException.Runtime($"FUNCTAB has no function '{name}'");

    public static void SetFunction(Str name, Value value, Machine m) =>
        throw AwkException.Runtime($"FUNCTAB[\"{name}\"] can't be set to \"{m.Conversions.ToText(value)}\": FUNCTAB is read-only");

    /// <summary>Assigns as -v and operands do. A name that the program never mentions has no variable, and no effect.</summary>
    public static void Assign(string name, Value value, Machine m)
    {
        name = Namespaces.Unqualified(name);
        if (m.Image.Functions.ContainsKey(name))
        {
            throw new AwkException(AwkError.Usage, $"'{name}' is a function, so it can't be given a value");
        }

        if (m.Image.Globals.TryGetValue(name, out GlobalSlot? slot))
        {
            Assign(name, slot, value, m);
        }
    }

    private static bool IsListed(GlobalSlot slot) => slot.Index is not ((int)Special.SYMTAB or (int)Special.FUNCTAB);

    public static Value Get(GlobalSlot slot, Machine m) => slot.Index < SpecialNames.Count ? Specials.Get((Special)slot.Index, m) : m.Values[slot.Index];

    private static GlobalSlot Find(Str name, Machine m) => m.Image.Globals.TryGetValue(Namespaces.Unqualified(name.ToString()), out GlobalSlot? slot) && IsListed(slot)
        ? slot
        : throw AwkException.Runtime($"SYMTAB has no variable '{name}', and can't add one");

    private static void Assign(string name, GlobalSlot slot, Value value, Machine m)
    {
        if (Variables.IsArray(value))
        {
            m.Values[slot.Index] = !slot.IsScalar ? value : throw AwkException.Runtime($"'{name}' was given an array, but the program uses it as a scalar");
        }
        else if (slot.Index < (int)Special.ARGV)
        {
            Specials.Set((Special)slot.Index, value, m);
        }
        else
        {
            Variables.Write(ref m.Values[slot.Index], value.IsText ? value.WithText(Str.Copy(value.Text.Span)) : value, name);
        }
    }
}
