namespace PSAwk.Engine.Runtime;

/// <summary>Conversions and arithmetic, in the shape that compiled code calls: operands first, the machine last.</summary>
internal static class Scalars
{
    [MethodImpl(Jit.Inline)]
    public static double ToNumber(Value value, Machine m) => m.Conversions.ToNumber(value);

    [MethodImpl(Jit.Inline)]
    public static double ToNumber(Str text, Machine m) => m.Conversions.ToNumber(text);

    [MethodImpl(Jit.Inline)]
    public static Str ToText(Value value, Machine m) => m.Conversions.ToText(value);

    [MethodImpl(Jit.Inline)]
    public static Str ToText(double number, Machine m) => m.Conversions.ToText(number);

    [MethodImpl(Jit.Inline)]
    public static bool IsTrue(double number) => number != 0;

    [MethodImpl(Jit.Inline)]
    public static bool IsTrue(Str text) => text.Length != 0;

    [MethodImpl(Jit.Inline)]
    public static bool IsTrue(Value value, Machine m) => value.Ref is null ? value.Number != 0 : IsTextTrue(value, m);

    [MethodImpl(Jit.Inline)]
    public static Str Literal(long bits, Machine m) => new(m.Literals, bits);

    public static Value Constant(int index, Machine m) => (Value)m.Image.Constants[index];

    [MethodImpl(Jit.Inline)]
    public static double Divide(double left, double right)
    {
        if (right == 0)
        {
            ThrowDivisionByZero();
        }

        return left / right;
    }

    // Dividing integers is several times faster than fmod.
    [MethodImpl(Jit.Inline)]
    public static double Modulo(double left, double right)
    {
        long a = Memory.ToLong(left), b = Memory.ToLong(right);
        return a == left && b == right && (ulong)(a | (b - 1)) < 1UL << 62 ? (long)((ulong)a % (ulong)b) : Remainder(left, right);
    }

    /// <summary>Whole powers go by repeated squaring, whose last digit gawk shows too.</summary>
    [MethodImpl(Jit.Hot)]
    public static double Power(double number, double exponent)
    {
        long whole = Memory.ToLong(exponent);
        if (whole != exponent || whole == long.MinValue)
        {
            return Math.Pow(number, exponent);
        }

        double result = 1;
        for (long rest = Math.Abs(whole); rest > 0; rest >>= 1, number *= number)
        {
            result *= (rest & 1) != 0 ? number : 1;
        }

        return whole < 0 ? 1 / result : result;
    }

    [MethodImpl(Jit.Hot)]
    private static bool IsTextTrue(Value value, Machine m) =>
        m.Conversions.LooksNumeric(value, out double number) ? number != 0 : m.Conversions.ToText(value).Length != 0;

    [MethodImpl(Jit.Cold)]
    private static double Remainder(double left, double right) => right != 0 ? left % right : throw AwkException.Runtime("division by zero in %");

    private static void ThrowDivisionByZero() => throw AwkException.Runtime("division by zero");
}
