#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
#endif

namespace PSAwk.Engine.Matching;

/// <summary>
/// Tests 32 bytes at once, giving a bit for each. A table has 16 bytes for the low nibble and 16 for
/// the high one, and a byte passes if its two entries share a bit. Callers have a scalar twin, for the
/// end of a buffer and for where <see cref="IsSupported"/> is false.
/// </summary>
internal static class VectorScan
{
    public const int Width = 32;

#if NET
    public static bool IsSupported { [MethodImpl(Jit.Inline)] get => Ssse3.IsSupported || AdvSimd.Arm64.IsSupported; }

    [MethodImpl(Jit.Inline)]
    public static int FirstBit(ulong bits) => BitOperations.TrailingZeroCount(bits);

    [MethodImpl(Jit.Inline)]
    public static uint BeyondAscii(byte[] bytes, int at) => Avx2.IsSupported
        ? Vector256.LoadUnsafe(ref Memory.At(bytes, at)).ExtractMostSignificantBits()
        : Load(bytes, at).ExtractMostSignificantBits() | (Load(bytes, at + 16).ExtractMostSignificantBits() << 16);

    [MethodImpl(Jit.Inline)]
    public static uint Probe(byte[] table, byte[] bytes, int at) => Avx2.IsSupported
        ? NonZero(Wide(table, 0, bytes, at))
        : NonZero(Narrow(table, 0, bytes, at), Narrow(table, 0, bytes, at + 16));

    /// <summary>Three tables at three places, where the same bit must pass all.</summary>
    [MethodImpl(Jit.Inline)]
    public static uint Probe(byte[] tables, byte[] bytes, int first, int second, int third) => Avx2.IsSupported
        ? NonZero(Wide(tables, 0, bytes, first) & Wide(tables, 32, bytes, second) & Wide(tables, 64, bytes, third))
        : NonZero(
            Narrow(tables, 0, bytes, first) & Narrow(tables, 32, bytes, second) & Narrow(tables, 64, bytes, third),
            Narrow(tables, 0, bytes, first + 16) & Narrow(tables, 32, bytes, second + 16) & Narrow(tables, 64, bytes, third + 16));

    [MethodImpl(Jit.Inline)]
    private static Vector256<byte> Wide(byte[] tables, int table, byte[] bytes, int at)
    {
        Vector256<byte> text = Vector256.LoadUnsafe(ref Memory.At(bytes, at)), nibble = Vector256.Create((byte)15);
        Vector256<ulong> both = Vector256.LoadUnsafe(ref Memory.At(tables, table)).AsUInt64();
        return Avx2.Shuffle(Avx2.Permute4x64(both, 0x44).AsByte(), text & nibble)
            & Avx2.Shuffle(Avx2.Permute4x64(both, 0xEE).AsByte(), Avx2.ShiftRightLogical(text.AsUInt16(), 4).AsByte() & nibble);
    }

    [MethodImpl(Jit.Inline)]
    private static Vector128<byte> Narrow(byte[] tables, int table, byte[] bytes, int at)
    {
        Vector128<byte> text = Load(bytes, at), nibble = Vector128.Create((byte)15);
        return Lookup(Load(tables, table), text & nibble) & Lookup(Load(tables, table + 16), Vector128.ShiftRightLogical(text.AsUInt16(), 4).AsByte() & nibble);
    }

    [MethodImpl(Jit.Inline)]
    private static Vector128<byte> Lookup(Vector128<byte> table, Vector128<byte> nibbles) =>
        Ssse3.IsSupported ? Ssse3.Shuffle(table, nibbles) : AdvSimd.Arm64.VectorTableLookup(table, nibbles);

    [MethodImpl(Jit.Inline)]
    private static Vector128<byte> Load(byte[] bytes, int at) => Vector128.LoadUnsafe(ref Memory.At(bytes, at));

    [MethodImpl(Jit.Inline)]
    private static uint NonZero(Vector256<byte> bits) => ~(uint)Avx2.MoveMask(Avx2.CompareEqual(bits, Vector256<byte>.Zero));

    [MethodImpl(Jit.Inline)]
    private static uint NonZero(Vector128<byte> low, Vector128<byte> high) =>
        ~(Vector128.Equals(low, Vector128<byte>.Zero).ExtractMostSignificantBits() | (Vector128.Equals(high, Vector128<byte>.Zero).ExtractMostSignificantBits() << 16));
#else
    public static bool IsSupported => false;

    public static int FirstBit(ulong bits) => throw new PlatformNotSupportedException();

    public static uint BeyondAscii(byte[] bytes, int at) => throw new PlatformNotSupportedException();

    public static uint Probe(byte[] table, byte[] bytes, int at) => throw new PlatformNotSupportedException();

    public static uint Probe(byte[] tables, byte[] bytes, int first, int second, int third) => throw new PlatformNotSupportedException();
#endif
}
