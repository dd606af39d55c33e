namespace PSAwk.Engine.Runtime;

/// <summary>Counts and finds characters in UTF-8, remembering enough of the last few texts to keep loops over them linear.</summary>
/// <param name="bytesOnly">Every byte is a character.</param>
internal sealed class CharacterIndex(bool bytesOnly)
{
    private const int Remembered = 4, Stride = 32, Short = 32, ScanAhead = 512;

    private Entry[]? _entries;
    private int _oldest;

    // The last text that was counted and has a byte for each character. A loop over it starts with length().
    private byte[]? _narrowBytes;
    private long _narrowBits;

    /// <summary>Counts without remembering: for a text that is looked at once.</summary>
    [MethodImpl(Jit.Inline)]
    public int CountOnce(ReadOnlySpan<byte> text) => bytesOnly || Memory.IsAscii(text) ? text.Length : Characters.Count(text);

    [MethodImpl(Jit.Inline)]
    public int Count(Str text) => IsNarrow(text) ? text.Length : Measure(text);

    /// <summary>At most <paramref name="count"/> characters after the first <paramref name="skip"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public Str Slice(Str text, int skip, int count)
    {
        skip = Math.Min(skip, text.Length);
        int length = Math.Min(count, text.Length - skip);
        return IsNarrow(text) || Characters.StartsAscii(text, skip + length) ? text.Slice(skip, length) : SliceAny(text, skip, length);
    }

    /// <summary>Drops what is known of a buffer that is about to be overwritten.</summary>
    public void Forget(byte[] buffer)
    {
        _narrowBytes = null;
        foreach (ref Entry entry in _entries.AsSpan())
        {
            entry.Bytes = entry.Bytes == buffer ? null : entry.Bytes;
        }
    }

    [MethodImpl(Jit.Inline)]
    private bool IsNarrow(Str text) => text.Bits == _narrowBits && text.Bytes == _narrowBytes;

    [MethodImpl(Jit.Hot)]
    private int Measure(Str text)
    {
        int count;
        if (bytesOnly || text.Length <= Short)
        {
            count = Characters.StartsAscii(text, text.Length) ? text.Length : CountOnce(text.Span);
        }
        else
        {
            ref Entry entry = ref Find(text);
            count = entry.Count = entry.Count >= 0 ? entry.Count : entry.IsAsciiTo(text.End) ? text.Length : Characters.Count(text.Span);
        }

        if (count == text.Length)
        {
            _narrowBits = text.Bits;
            if (_narrowBytes != text.Bytes)
            {
                _narrowBytes = text.Bytes;
            }
        }

        return count;
    }

    [MethodImpl(Jit.Hot)]
    private Str SliceAny(Str text, int skip, int length)
    {
        // The end of the text is found without counting up to it.
        bool toEnd = skip + length == text.Length;
        if (bytesOnly || (toEnd && Characters.StartsAscii(text, skip)))
        {
            return text.Slice(skip, length);
        }

        ref Entry entry = ref Find(text);
        if (entry.IsAsciiTo(text.Start + skip + (toEnd ? 0 : length)))
        {
            return text.Slice(skip, length);
        }

        Str rest = text.Slice(entry.OffsetOf(text, skip));
        return toEnd ? rest : rest.Slice(0, Characters.Skip(rest.Span, length, out _));
    }

    [MethodImpl(Jit.Inline)]
    private ref Entry Find(Str text)
    {
        foreach (ref Entry entry in _entries.AsSpan())
        {
            if (entry.Start == text.Start && entry.End == text.End && entry.Bytes == text.Bytes)
            {
                return ref entry;
            }
        }

        return ref Enter(text);
    }

    [MethodImpl(Jit.Hot)]
    private ref Entry Enter(Str text)
    {
        _entries ??= new Entry[Remembered];
        for (int i = 0; text.Length > ScanAhead && i < Remembered; i++)
        {
            if (_entries[i].Bytes == text.Bytes && _entries[i].TryFollow(text))
            {
                return ref _entries[i];
            }
        }

        ref Entry entry = ref _entries[_oldest++ & (Remembered - 1)];
        (entry.Bytes, entry.End, entry.Count, entry.AsciiEnd, entry.WideFound) = (text.Bytes, text.End, -1, text.Start, false);
        entry.Restart(text.Start);
        return ref entry;
    }

    private struct Entry
    {
        public byte[]? Bytes;
        public int Start, End;

        /// <summary>Characters in all; -1 until someone asks.</summary>
        public int Count;

        /// <summary>The text is ASCII up to here; and, if <see cref="WideFound"/>, no further.</summary>
        public int AsciiEnd;
        public bool WideFound;

        // The offset of every Stride-th character so far, and the last character that was looked up.
        private int[]? _marks;
        private int _markCount, _lastIndex, _lastOffset;

        public void Restart(int start) => (Start, _markCount, _lastIndex, _lastOffset) = (start, 0, 0, 0);

        [MethodImpl(Jit.Inline)]
        public bool IsAsciiTo(int end) => end <= AsciiEnd || (!WideFound && Scan(end));

        /// <summary>Becomes the entry for this text if it is ours with more appended, or a little cut from the front.</summary>
        public bool TryFollow(Str text)
        {
            if (Start == text.Start && End < text.End && IsBoundary(End))
            {
                Count = Count < 0 ? -1 : Count + Characters.Count(Bytes.AsSpan(End, text.End - End));
                (End, _markCount, _lastIndex, _lastOffset) = (text.End, Math.Max(0, _markCount - 1), 0, 0);
                return true;
            }

            if (End == text.End && Start < text.Start && text.Start - Start <= ScanAhead && IsBoundary(text.Start))
            {
                Count = Count < 0 ? -1 : Count - Characters.Count(Bytes.AsSpan(Start, text.Start - Start));
                (AsciiEnd, WideFound) = AsciiEnd < text.Start ? (text.Start, false) : (AsciiEnd, WideFound);
                Restart(text.Start);
                return true;
            }

            return false;
        }

        [MethodImpl(Jit.Hot)]
        public int OffsetOf(Str text, int index)
        {
            if (index < _lastIndex || index - _lastIndex > Stride)
            {
                (_lastIndex, _lastOffset) = (index / Stride * Stride, Mark(text, index / Stride));
            }

            _lastOffset += Characters.Skip(text.Span[_lastOffset..], index - _lastIndex, out int skipped);
            _lastIndex += skipped;
            return _lastOffset;
        }

        private readonly bool IsBoundary(int at) => (Bytes![at] & 0xC0) != 0x80;

        private int Mark(Str text, int number)
        {
            for (; _markCount < number; _markCount++)
            {
                int from = _markCount == 0 ? 0 : _marks![_markCount - 1];
                if (from == text.Length)
                {
                    return from;
                }

                if (_markCount == (_marks?.Length ?? 0))
                {
                    Array.Resize(ref _marks, Math.Max(8, 2 * _markCount));
                }

                _marks![_markCount] = from + Characters.Skip(text.Span[from..], Stride, out _);
            }

            return number == 0 ? 0 : _marks![number - 1];
        }

        [MethodImpl(Jit.Hot)]
        private bool Scan(int end)
        {
            int limit = (int)Math.Min(End, (long)end + ScanAhead);
            if (Memory.IsAscii(Bytes.AsSpan(AsciiEnd, limit - AsciiEnd)))
            {
                AsciiEnd = limit;
                return true;
            }

            while (Bytes![AsciiEnd] < 0x80)
            {
                AsciiEnd++;
            }

            WideFound = true;
            return end <= AsciiEnd;
        }
    }
}
