namespace PSAwk.Engine.Matching;

/// <summary>Matches one character of a set, or a run of them, with no automaton. It decides ASCII only.</summary>
internal sealed class SetScanner
{
    /// <summary>For <see cref="VectorScan"/>: each of ASCII's eight high nibbles has a bit, so the test is exact.</summary>
    private readonly byte[] _table = new byte[32];

    /// <summary>All ones if a character beyond ASCII may be a member.</summary>
    private readonly uint _unsure;

    private readonly bool _repeats;

    public SetScanner(CharacterSet set, bool repeats)
    {
        (_unsure, _repeats) = (set.ReachesBeyondAscii ? uint.MaxValue : 0, repeats);
        for (int code = 0; code < 0x80; code++)
        {
            _table[code & 15] |= (byte)(set.Contains(code) ? 1 << (code >> 4) : 0);
            _table[16 + (code >> 4)] = (byte)(1 << (code >> 4));
        }
    }

    /// <summary>
    /// The start of the first match in the high half and its end in the low half. The end is
    /// <see cref="Dfa.NoMatch"/>, or <see cref="Dfa.Undecided"/> if the automaton must go on from the start.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public long Find(byte[] bytes, int at, int end)
    {
        for (; VectorScan.IsSupported && at < end && at <= bytes.Length - VectorScan.Width; at += VectorScan.Width)
        {
            uint members = VectorScan.Probe(_table, bytes, at), unsure = VectorScan.BeyondAscii(bytes, at) & _unsure;
            if ((members | unsure) != 0)
            {
                // One mask gives both ends of a short run, with no branch that depends on its length.
                int first = VectorScan.FirstBit(members | unsure), start = at + first;
                int stop = first + (_repeats ? VectorScan.FirstBit(~((ulong)members >> first)) : 1);
                return start >= end ? Dfa.NoMatch
                    : stop < VectorScan.Width && (unsure & ((2u << stop) - 1)) == 0 ? Pack(start, Math.Min(at + stop, end))
                    : FindByBytes(bytes, start, end);
            }
        }

        return at < end ? FindByBytes(bytes, at, end) : Dfa.NoMatch;
    }

    [MethodImpl(Jit.Inline)]
    private static long Pack(int start, int end) => ((long)start << 32) | (uint)end;

    [MethodImpl(Jit.Hot)]
    private long FindByBytes(byte[] bytes, int at, int end)
    {
        while (at < end && !Has(bytes[at]) && (bytes[at] & _unsure) < 0x80)
        {
            at++;
        }

        int start = at, limit = _repeats ? end : Math.Min(end, at + 1);
        while (at < limit && Has(bytes[at]))
        {
            at++;
        }

        return start == end ? Dfa.NoMatch : Pack(start, at < limit && (bytes[at] & _unsure) >= 0x80 ? Dfa.Undecided : at);
    }

    [MethodImpl(Jit.Inline)]
    private bool Has(byte value) => ((Memory.At(_table, value & 15) >> (value >> 4)) & 1) != 0;
}
