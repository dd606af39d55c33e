namespace PSAwk.Engine;

/// <summary>
/// Where computed strings are made, one after another: <see cref="Begin"/>, append, <see cref="Take"/>.
/// Only one string can be in the making at a time.
/// </summary>
internal sealed class Scratch() : ByteBuffer(256)
{
    private const int ChunkSize = 64 * 1024;
    private int _mark;

    /// <summary>Whether it pays to call <see cref="Rewind"/>.</summary>
    public bool IsNearlyFull { [MethodImpl(Jit.Inline)] get => Length > ChunkSize * 3 / 4; }

    [MethodImpl(Jit.Inline)]
    public void Begin() => _mark = Length;

    /// <summary>Begins a string that starts with this text, with no copy if it was the last one made.</summary>
    [MethodImpl(Jit.Inline)]
    public void BeginWith(Str text)
    {
        if (text.Bytes == Bytes && text.End == Length)
        {
            _mark = text.Start;
        }
        else
        {
            _mark = Length;
            Append(text);
        }
    }

    [MethodImpl(Jit.Inline)]
    public Str Take() => new(Bytes, _mark, Length - _mark);

    /// <summary>Starts the buffer over, once the keeper has copied out what is still in use.</summary>
    [MethodImpl(Jit.Cold)]
    public void Rewind(IBufferKeeper keeper)
    {
        if (Bytes.Length > 2 * ChunkSize)
        {
            Bytes = Memory.Allocate(ChunkSize);
        }
        else
        {
            keeper.Release(Bytes);
        }

        Length = 0;
    }

    [MethodImpl(Jit.Cold)]
    protected override void MakeRoom(int count)
    {
        int usual = (int)Math.Min(ChunkSize, Bytes.Length * 4L);
        MoveTo(Math.Max(usual, Limits.Grown((long)Length - _mark + count)), _mark);
        _mark = 0;
    }
}

/// <summary>Knows every string that outlives a record.</summary>
internal interface IBufferKeeper
{
    /// <summary>Copies out the strings that lie in this buffer, which is about to be overwritten.</summary>
    void Release(byte[] buffer);
}
