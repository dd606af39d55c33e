namespace PSAwk.Engine.Runtime;

/// <summary>Variables and elements of which only the run can tell whether they are scalars or arrays.</summary>
internal static class Variables
{
    [MethodImpl(Jit.Inline)]
    public static Value New() => default;

    public static bool IsArray(Value value) => value.Ref is AwkArray { State: ArrayState.Array };

    /// <summary>The value, which must not be an array.</summary>
    [MethodImpl(Jit.Inline)]
    public static Value Scalar(Value value) => value.IsRare ? RareScalar(value) : value;

    /// <summary>A scalar as it is stored or passed: unset, it can't become an array there.</summary>
    [MethodImpl(Jit.Inline)]
    public static Value Typed(Value value) => value.IsUnset ? Value.Unassigned : value;

    /// <summary>Assigns to a global. It often has this reference already, and storing one costs a write barrier.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Set(ref Value variable, Value value)
    {
        if (variable.Ref != value.Ref)
        {
            Unsafe.AsRef(in variable.Ref) = value.Ref;
        }

        Unsafe.AsRef(in variable.Bits) = value.Bits;
    }

    [MethodImpl(Jit.Inline)]
    public static Value Read(ref Value variable, string name) => variable.IsRare || variable.IsUntyped ? Settle(ref variable, name) : variable;

    [MethodImpl(Jit.Inline)]
    public static void Write(ref Value variable, Value value, string name)
    {
        if (variable.IsRare)
        {
            Settle(ref variable, name);
        }

        variable = Typed(value);
    }

    [MethodImpl(Jit.Inline)]
    public static AwkArray AsArray(ref Value variable, string name, Machine m) =>
        variable.Ref is AwkArray { State: ArrayState.Array } array ? array : MakeArray(ref variable, name, m);

    /// <summary>
    /// A variable as an argument. If it has not been used yet, caller and callee share an undecided
    /// array, so that the callee's first use decides for both.
    /// </summary>
    public static Value Pass(ref Value variable)
    {
        if (variable.IsUntyped)
        {
            variable = Value.FromRare(new AwkArray { State = ArrayState.Undecided });
        }

        return variable;
    }

    /// <summary>A number variable's value, given the flag that says whether it was ever assigned.</summary>
    [MethodImpl(Jit.Inline)]
    public static Value FromFlagged(double number, double assigned) => assigned != 0 ? Value.FromNumber(number) : default;

    /// <summary>The check of --lint on a value that is read.</summary>
    [MethodImpl(Jit.Cold)]
    public static Value CheckAssigned(Value value, string what, Machine m)
    {
        if (value.IsUnset || value.Ref == Record.NoText)
        {
            m.Lint($"{what} is read before it has a value");
        }

        return value;
    }

    [MethodImpl(Jit.Cold)]
    private static Value RareScalar(Value value) => value.Ref is AwkArray array ? array.Plain : value;

    [MethodImpl(Jit.Cold)]
    private static Value Settle(ref Value variable, string name)
    {
        if (variable.Ref is AwkArray array)
        {
            array.State = array.State != ArrayState.Array ? ArrayState.Scalar : throw AwkException.Runtime($"attempt to use the array '{name}' as a scalar");
            variable = default;
        }

        return variable = Typed(variable);
    }

    [MethodImpl(Jit.Cold)]
    private static AwkArray MakeArray(ref Value variable, string name, Machine m)
    {
        if ((++m.ArraysMade & 1023) == 0)
        {
            Limits.CheckHeap(0);
        }

        AwkArray array = variable.IsUntyped ? new AwkArray()
            : variable.Ref is AwkArray { State: ArrayState.Undecided } shared ? shared
            : throw AwkException.Runtime($"attempt to use the scalar '{name}' as an array");
        array.State = ArrayState.Array;
        variable = Value.FromRare(array);
        return array;
    }
}
