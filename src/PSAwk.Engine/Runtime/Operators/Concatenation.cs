namespace PSAwk.Engine.Runtime;

/// <summary>Joins strings in the scratch buffer: <see cref="Begin"/>, an append for each further part, <see cref="End"/>.</summary>
/// <remarks>
/// A first part of <c>growFrom</c> bytes or more is moved to a growable buffer instead, whose first
/// word says how much of it is in use. A string that ends there is extended in place, which no other
/// string can notice, so <c>s = s x</c> takes linear time.
/// </remarks>
internal static class Concatenation
{
    private const int Header = sizeof(int);

    [MethodImpl(Jit.Inline)]
    public static ByteBuffer Begin(Str first, int growFrom, Machine m)
    {
        Scratch scratch = m.Scratch;
        if (first.Length < growFrom)
        {
            scratch.BeginWith(first);
        }
        else
        {
            scratch.Begin();
        }

        return scratch;
    }

    [MethodImpl(Jit.Inline)]
    public static Str End(Str first, int growFrom, Machine m) => first.Length < growFrom ? m.Scratch.Take() : Extend(first, m.Scratch.Take());

    /// <summary>Two strings, the second of which need not pass through the scratch buffer to extend the first.</summary>
    [MethodImpl(Jit.Inline)]
    public static Str Pair(Str first, Str second, int growFrom, Machine m)
    {
        if (first.Length >= growFrom)
        {
            return Extend(first, second);
        }

        Scratch scratch = m.Scratch;
        scratch.BeginWith(first);
        scratch.Append(second);
        return scratch.Take();
    }

    [MethodImpl(Jit.Inline)]
    public static ByteBuffer BeginKey(Machine m)
    {
        m.Scratch.Begin();
        return m.Scratch;
    }

    [MethodImpl(Jit.Inline)]
    public static void AppendSubscriptSeparator(ByteBuffer target, Machine m) => target.Append(m.Specials.SubscriptSeparator);

    [MethodImpl(Jit.Inline)]
    public static Str Take(Machine m) => m.Scratch.Take();

    [MethodImpl(Jit.Inline)]
    public static void Append(ByteBuffer target, Str text) => target.Append(text);

    [MethodImpl(Jit.Inline)]
    public static void Append(ByteBuffer target, double number, Machine m) => m.Conversions.Append(target, number);

    [MethodImpl(Jit.Inline)]
    public static void Append(ByteBuffer target, Value value, Machine m) => m.Conversions.Append(target, value);

    [MethodImpl(Jit.Hot)]
    private static Str Extend(Str first, Str rest)
    {
        long length = (long)first.Length + rest.Length;
        byte[] bytes = first.Bytes;
        bool atEnd = first.IsGrowable && Unsafe.ReadUnaligned<int>(ref bytes[0]) == first.Length;
        if (!atEnd || Header + length + Memory.Block > bytes.Length || length > Limits.StringBytes)
        {
            // A string that has not grown before may never grow again, so it gets less room.
            int capacity = Limits.Grown(length);
            bytes = Memory.Allocate(atEnd ? capacity : (int)Math.Min(capacity, length + (length / 4) + (2 * Memory.Block)));
            Memory.Copy(first, bytes, Header);
        }

        Memory.Copy(rest, bytes, Header + first.Length);
        Unsafe.WriteUnaligned(ref bytes[0], (int)length);
        return new Str(bytes, ((long)Header << 32) | length | Str.GrowableBit);
    }
}
