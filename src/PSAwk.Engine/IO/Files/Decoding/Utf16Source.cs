using System.Runtime.InteropServices;
using System.Text;

namespace PSAwk.Engine.IO;

/// <summary>Turns UTF-16 into UTF-8. The bytes are already characters, so no decoder comes between.</summary>
internal sealed class Utf16Source(ByteSource inner, bool bigEndian) : FilterSource(inner)
{
    private readonly byte[] bytes = new byte[inner.SizeHint is > 0 and < 64 * 1024 ? 4096 : 128 * 1024];

    /// <summary>Half a unit, or half a surrogate pair, that waits for the rest.</summary>
    private int held;

    protected override unsafe int Fill(byte[] buffer, int offset, int count)
    {
        int read = Inner.Read(bytes, held, Math.Min(bytes.Length, count / 3 * 2) - held);
        if (read == Starved || read + held == 0)
        {
            return read;
        }

        if (read == 0)
        {
            held = 0;
            return Encoding.UTF8.GetBytes("\uFFFD", 0, 1, buffer, offset);
        }

        int total = held + read, whole = total & ~1;
        whole -= whole > 0 && (bytes[whole - (bigEndian ? 2 : 1)] & 0xFC) == 0xD8 ? 2 : 0;
        if (bigEndian)
        {
            Swap(bytes.AsSpan(0, whole));
        }

        fixed (byte* from = bytes, to = buffer.AsSpan(offset, count))
        {
            count = Encoding.UTF8.GetBytes((char*)from, whole / 2, to, count);
        }

        held = total - whole;
        Buffer.BlockCopy(bytes, whole, bytes, 0, held);
        return count > 0 ? count : Again;
    }

    [MethodImpl(Jit.Hot)]
    private static void Swap(Span<byte> bytes)
    {
        const ulong Low = 0x00FF00FF00FF00FF;
        foreach (ref ulong word in MemoryMarshal.Cast<byte, ulong>(bytes))
        {
            word = ((word & Low) << 8) | ((word >> 8) & Low);
        }

        for (int i = bytes.Length & ~7; i < bytes.Length; i += 2)
        {
            (bytes[i], bytes[i + 1]) = (bytes[i + 1], bytes[i]);
        }
    }
}
