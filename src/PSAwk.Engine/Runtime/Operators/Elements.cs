namespace PSAwk.Engine.Runtime;

/// <summary>What compiled code does with arrays, for each type of subscript.</summary>
internal static class Elements
{
    public static AwkArray New() => new();

    /// <summary>The array in a global that the binder proved to be one.</summary>
    [MethodImpl(Jit.Inline)]
    public static AwkArray Known(ref Value variable) => Unsafe.As<AwkArray>(variable.Ref!);

    [MethodImpl(Jit.Inline)]
    public static ref Value Slot(AwkArray array, double key, Machine m) => ref array.Slot(key, m.Conversions);

    [MethodImpl(Jit.Inline)]
    public static ref Value Slot(AwkArray array, Str key) => ref array.Slot(key);

    [MethodImpl(Jit.Inline)]
    public static ref Value Slot(AwkArray array, Value key, Machine m) =>
        ref key.IsNumber ? ref array.Slot(key.Number, m.Conversions) : ref array.Slot(m.Conversions.ToText(key));

    [MethodImpl(Jit.Inline)]
    public static bool Contains(double key, AwkArray array, Machine m) => array.Contains(key, m.Conversions);

    [MethodImpl(Jit.Inline)]
    public static bool Contains(Str key, AwkArray array) => array.Contains(key);

    [MethodImpl(Jit.Inline)]
    public static bool Contains(Value key, AwkArray array, Machine m) =>
        key.IsNumber ? array.Contains(key.Number, m.Conversions) : array.Contains(m.Conversions.ToText(key));

    public static void Remove(AwkArray array, double key, Machine m) => array.Remove(key, m.Conversions);

    public static void Remove(AwkArray array, Str key) => array.Remove(key);

    [MethodImpl(Jit.Cold)]
    public static void Remove(AwkArray array, Value key, Machine m)
    {
        if (key.IsNumber)
        {
            array.Remove(key.Number, m.Conversions);
        }
        else
        {
            array.Remove(m.Conversions.ToText(key));
        }
    }

    [MethodImpl(Jit.Inline)]
    public static void Store(ref Value slot, double number)
    {
        if (slot.IsRare)
        {
            Variables.Scalar(slot);
        }

        slot = Value.FromNumber(number);
    }

    [MethodImpl(Jit.Inline)]
    public static void Store(ref Value slot, Value value, Machine m)
    {
        if (value.IsNumber && slot.Ref is null)
        {
            slot = Value.FromNumber(value.Number);
        }
        else
        {
            StoreAny(ref slot, value, m);
        }
    }

    /// <summary>The keys for a loop, in the order that PROCINFO["sorted_in"] asks for.</summary>
    [MethodImpl(Jit.Cold)]
    public static KeyCursor Keys(AwkArray array, Machine m) =>
        m.Process.SortOrder is { Length: > 0 } order ? new SortedCursor(ArraySorter.Sort(array, order, m)) : array.Keys();

    [MethodImpl(Jit.Hot)]
    private static void StoreAny(ref Value slot, Value value, Machine m)
    {
        Variables.Scalar(slot);
        slot = value.IsText && value.Text.IsBorrowed ? value.WithText(m.Strings.Keep(value.Text, slot.IsUnset)) : Variables.Typed(value);
    }
}
