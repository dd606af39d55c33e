using System.Text;

namespace PSAwk.Engine;

/// <summary>A string: a slice of UTF-8 bytes, two machine words wide.</summary>
/// <remarks>
/// A slice of a buffer of <see cref="SharedSize"/> bytes or more may be borrowed: such buffers are
/// reused between two records of the main loop. Whatever holds a string longer than that, other than
/// a global variable, holds the result of <see cref="Keep"/>. Smaller buffers are never rewritten.
/// </remarks>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Str(byte[] bytes, long bits) : IEquatable<Str>
{
    public const int SharedSize = 16 * 1024;

    /// <summary>Marks a string whose buffer is its own, with room to append.</summary>
    public const long GrowableBit = 1L << 31;

    public readonly byte[] Bytes = bytes;

    /// <summary>The start in the high half, the length in the low 31 bits.</summary>
    public readonly long Bits = bits;

    [MethodImpl(Jit.Inline)]
    public Str(byte[] bytes, int start, int length)
        : this(bytes, ((long)start << 32) | (uint)length)
    {
    }

    public Str(byte[] bytes)
        : this(bytes, 0, bytes.Length)
    {
    }

    public static Str Empty => new([], 0L);

    public int Start { [MethodImpl(Jit.Inline)] get => (int)(Bits >> 32); }

    public int Length { [MethodImpl(Jit.Inline)] get => (int)Bits & int.MaxValue; }

    public int End { [MethodImpl(Jit.Inline)] get => Start + Length; }

    public bool IsGrowable { [MethodImpl(Jit.Inline)] get => (int)Bits < 0; }

    public bool IsBorrowed { [MethodImpl(Jit.Inline)] get => Bytes.Length >= SharedSize && !IsGrowable && Length != Bytes.Length; }

    public ReadOnlySpan<byte> Span { [MethodImpl(Jit.Inline)] get => Memory.Slice(Bytes, Start, Length); }

    public byte this[int index] { [MethodImpl(Jit.Inline)] get => Bytes[Start + index]; }

    public static Str From(string text) => new(Encoding.UTF8.GetBytes(text));

    [MethodImpl(Jit.Cold)]
    public static Str Copy(ReadOnlySpan<byte> text)
    {
        Limits.CheckMemory(text.Length);
        return text.Length <= Memory.Block ? Padded(text) : new(text.ToArray());
    }

    /// <summary>A copy with room after it, so that a short one can be copied, hashed and parsed a word at a time.</summary>
    public static Str Padded(ReadOnlySpan<byte> text)
    {
        byte[] bytes = new byte[text.Length + Memory.Block];
        text.CopyTo(bytes);
        return new(bytes, 0, text.Length);
    }

    [MethodImpl(Jit.Inline)]
    public Str Slice(int start, int length) => new(Bytes, Start + start, length);

    [MethodImpl(Jit.Inline)]
    public Str Slice(int start) => new(Bytes, Start + start, Length - start);

    /// <summary>The same text, safe to hold for any time.</summary>
    public Str Keep() => IsBorrowed ? Copy(Span) : this;

    [MethodImpl(Jit.Inline)]
    public bool Equals(Str other) => Length == other.Length && (Length == 1 ? this[0] == other[0] : Span.SequenceEqual(other.Span));

    public override bool Equals(object? obj) => obj is Str other && Equals(other);

    public override int GetHashCode() => (int)ByteHash.Of(this);

    /// <summary>A char for each byte, so that unlike <see cref="ToString"/> it tells all texts apart.</summary>
    public string ToKey()
    {
        char[] chars = new char[Length];
        for (int i = 0; i < chars.Length; i++)
        {
            chars[i] = (char)this[i];
        }

        return new string(chars);
    }

    public override string ToString() => Encoding.UTF8.GetString(Bytes, Start, Length);
}
