using System.Globalization;

namespace PSAwk.Engine.Runtime;

/// <summary>The keys that a <c>for (k in a)</c> loop visits. Changes to the array don't reach it.</summary>
internal abstract class KeyCursor(int count)
{
    public readonly int Count = count;

    public abstract Value At(int index);
}

/// <summary>Keys in the array's own order. A short key is its own text, so it is handed out where it lies.</summary>
internal sealed class SnapshotCursor : KeyCursor
{
    private const int KeySize = 16;
    private readonly long[] _integers;
    private readonly bool _integersAsText;
    private readonly byte[] _texts = [];
    private readonly byte[][] _chunks = [];

    [MethodImpl(Jit.Hot)]
    public SnapshotCursor(long[] integers, bool integersAsText, KeyTable? table)
        : base(integers.Length + (table is null ? 0 : table.Count - table.IntegerCount))
    {
        (_integers, _integersAsText) = (integers, integersAsText);
        if (Count == integers.Length)
        {
            return;
        }

        long size = ((long)(Count - integers.Length) * KeySize) + Memory.Block;
        (_texts, _chunks) = (Memory.Allocate(size < int.MaxValue ? (int)size : throw Limits.OutOfMemory()), table!.Chunks);
        int at = 0;
        foreach (ref KeyTable.Entry entry in table.Entries)
        {
            if (!entry.Key.IsNone && !entry.Key.IsInteger)
            {
                Unsafe.WriteUnaligned(ref _texts[at], entry.Key);
                at += KeySize;
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    public override Value At(int index)
    {
        if (index < _integers.Length)
        {
            return _integersAsText
                ? Value.FromString(Str.From(_integers[index].ToString(CultureInfo.InvariantCulture)))
                : Value.FromNumber(_integers[index]);
        }

        int at = (index - _integers.Length) * KeySize;
        Key key = Unsafe.ReadUnaligned<Key>(ref _texts[at]);
        return Value.FromString(key.IsLong ? key.LongText(_chunks) : new Str(_texts, at, key.ShortLength));
    }
}

internal sealed class SortedCursor(SortItem[] items) : KeyCursor(items.Length)
{
    public override Value At(int index) => items[index].Key;
}
