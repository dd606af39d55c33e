#if NET
using System.Runtime.InteropServices;
#endif

namespace PSAwk.Engine;

/// <summary>Unchecked access to arrays for the hot paths. Callers prove the bounds.</summary>
internal static class Memory
{
    /// <summary>How many bytes <see cref="Copy"/> moves at once, and so may write past the string's end.</summary>
    public const int Block = 32;

#if NET
    [MethodImpl(Jit.Inline)]
    public static ref T At<T>(T[] array, int index) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), (nuint)(uint)index);

    [MethodImpl(Jit.Inline)]
    public static ReadOnlySpan<byte> Slice(byte[] bytes, int start, int length) => MemoryMarshal.CreateReadOnlySpan(ref At(bytes, start), length);

    /// <summary>A buffer whose content is arbitrary.</summary>
    public static byte[] Allocate(int length) => GC.AllocateUninitializedArray<byte>(length);

    /// <summary>The two halves of the 128-bit product, combined.</summary>
    [MethodImpl(Jit.Inline)]
    public static ulong Fold(ulong a, ulong b) => System.Runtime.Intrinsics.X86.Bmi2.X64.IsSupported
        ? System.Runtime.Intrinsics.X86.Bmi2.X64.MultiplyNoFlags(a, b) ^ (a * b)
        : Math.BigMul(a, b, out ulong low) ^ low;
#else
    [MethodImpl(Jit.Inline)]
    public static ref T At<T>(T[] array, int index) => ref array[index];

    [MethodImpl(Jit.Inline)]
    public static ReadOnlySpan<byte> Slice(byte[] bytes, int start, int length) => new(bytes, start, length);

    public static byte[] Allocate(int length) => new byte[length];

    [MethodImpl(Jit.Inline)]
    public static ulong Fold(ulong a, ulong b) => (a * b) ^ (((a >> 32) * (b >> 32)) + (((a >> 32) * (uint)b) >> 32) + (((uint)a * (b >> 32)) >> 32));
#endif

    /// <summary>Eight bytes, the first in the low bits.</summary>
    [MethodImpl(Jit.Inline)]
    public static ulong Read8(byte[] bytes, int index) => Unsafe.ReadUnaligned<ulong>(ref At(bytes, index));

    /// <summary>Copies a string to a target that has <see cref="Block"/> spare bytes after it.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Copy(Str text, byte[] target, int at)
    {
        if (text.Length <= Block && text.Start <= text.Bytes.Length - Block)
        {
            Unsafe.CopyBlockUnaligned(ref At(target, at), ref At(text.Bytes, text.Start), Block);
        }
        else
        {
            CopyExactly(text, target, at);
        }
    }

    [MethodImpl(Jit.Cold)]
    private static void CopyExactly(Str text, byte[] target, int at) => Buffer.BlockCopy(text.Bytes, text.Start, target, at, text.Length);
}
