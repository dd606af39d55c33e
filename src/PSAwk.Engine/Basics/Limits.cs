namespace PSAwk.Engine;

/// <summary>The sizes past which a run ends with an error, so that it can't take the process down.</summary>
internal static class Limits
{
    public const int StringBytes = 1 << 30;
    public const int Fields = 10_000_000;
    public const int CallDepth = 200_000;

    /// <summary>The capacity for a buffer that must hold a string of this length and may grow further.</summary>
    public static int Grown(long length) => length > StringBytes
        ? throw StringTooLong()
        : (int)Math.Min(length * 2, StringBytes) + (2 * Memory.Block);

    /// <summary>Passes a size through, first making sure that a large one leaves the process room to live.</summary>
    [MethodImpl(Jit.Inline)]
    public static int CheckMemory(int size)
    {
        if (size >= 1 << 19)
        {
            CheckHeap(size);
        }

        return size;
    }

    /// <summary>Linux ends a process that outgrows the machine, so a run stops well before that.</summary>
    [MethodImpl(Jit.Cold)]
    public static void CheckHeap(long more)
    {
        long needed = GC.GetTotalMemory(false) + more;
        if (needed > 256 << 20 && needed > Memory.Installed / 4 * 3 && GC.GetTotalMemory(true) + more > Memory.Installed / 3 * 2)
        {
            throw OutOfMemory();
        }
    }

    public static AwkException OutOfMemory() => new(AwkError.Limit, "out of memory: the limit is two thirds of the machine's");

    public static AwkException StringTooLong() => new(AwkError.Limit, "a string or record is too long: the limit is 1 GiB");

    public static AwkException TooManyFields() => new(AwkError.Limit, "too many fields: the limit is 10,000,000 in a record");
}
