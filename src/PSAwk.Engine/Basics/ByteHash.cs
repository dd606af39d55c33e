namespace PSAwk.Engine;

/// <summary>A multiply-and-fold hash. It has no random seed, as nothing visible depends on it.</summary>
internal static class ByteHash
{
    private const ulong First = 0x9E3779B97F4A7C15, Second = 0xD6E8FEB86659FD93, Third = 0xC2B2AE3D27D4EB4F;

    [MethodImpl(Jit.Inline)]
    public static ulong Of(ulong low, ulong high) => Memory.Fold(Memory.Fold(low ^ First, high ^ Second), Third);

    [MethodImpl(Jit.Hot)]
    public static ulong Of(Str text)
    {
        byte[] bytes = text.Bytes;
        ulong hash = (ulong)text.Length;
        int at = text.Start, end = text.End;
        if (text.Length < 16)
        {
            for (; at < end; at++)
            {
                hash = (hash ^ bytes[at]) * First;
            }

            return Of(hash, 0);
        }

        for (; at < end - 16; at += 16)
        {
            hash = Memory.Fold(Memory.Read8(bytes, at) ^ First, Memory.Read8(bytes, at + 8) ^ Second ^ hash);
        }

        return Of(Memory.Read8(bytes, end - 16), Memory.Read8(bytes, end - 8) ^ hash);
    }
}
