namespace PSAwk.Engine.Runtime;

/// <summary>Gives the strings in arrays a life beyond the record that they came from.</summary>
internal sealed class StringStore
{
    // Small enough that one surviving string pins little, and below Str.SharedSize.
    private const int ChunkSize = 8 * 1024, LongestPacked = 1024, MostBorrowers = 16;

    private byte[] _chunk = [];
    private int _used;
    private List<AwkArray>? _borrowers;

    /// <summary>
    /// Copies a borrowed string. Those for new elements tend to live as long as each other and are packed
    /// together; one that replaces another may soon be replaced too, and gets an array of its own.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public Str Keep(Str text, bool forNewElement)
    {
        if (!forNewElement || text.Length > LongestPacked)
        {
            return Str.Copy(text.Span);
        }

        if (text.Length + Memory.Block > _chunk.Length - _used)
        {
            (_chunk, _used) = (Memory.Allocate(ChunkSize), 0);
        }

        Memory.Copy(text, _chunk, _used);
        _used += text.Length;
        return new Str(_chunk, _used - text.Length, text.Length);
    }

    /// <summary>Lets an array hold pieces of a text until the next <see cref="Release"/>; or, with too many such arrays, copies the text.</summary>
    [MethodImpl(Jit.Inline)]
    public Str Lend(Str text, AwkArray array) => array.IsBorrowing ? text : Enlist(text, array);

    public void Release()
    {
        _borrowers?.ForEach(array =>
        {
            array.KeepStrings();
            array.IsBorrowing = false;
        });
        _borrowers?.Clear();
    }

    private Str Enlist(Str text, AwkArray array)
    {
        if ((_borrowers ??= []).Count == MostBorrowers)
        {
            return text.Keep();
        }

        _borrowers.Add(array);
        array.IsBorrowing = true;
        return text;
    }
}
