namespace PSAwk.Engine.Matching;

/// <summary>
/// Finds the groups of a known match. Of the ways to match exactly that text it takes, as gawk does,
/// the one that prefers earlier alternatives and more repetitions. A short match is found by backtracking
/// that never tries a split twice at one place, a long one by running all ways in step.
/// </summary>
internal sealed class GroupFinder
{
    private const int MaxTried = 1 << 20;

    private readonly Nfa _nfa;
    private readonly bool _utf8;
    private readonly MemoryMeter _meter;

    /// <summary>Numbers the splits among the instructions.</summary>
    private readonly int[] _splitNumbers;

    private readonly int _splitCount;
    private ulong[] _tried = [];

    /// <summary>Pairs: an instruction and a place to go on from, or the complement of a bound and its old value.</summary>
    private int[] _stack = new int[64];

    public GroupFinder(RegexProgram program, MemoryMeter meter)
    {
        (_nfa, _utf8, _meter) = (new(program, NfaKind.Groups), program.IsUtf8, meter);
        _splitNumbers = new int[_nfa.Count];
        for (int i = 0; i < _nfa.Count; i++)
        {
            _splitNumbers[i] = _nfa.Code[i].Operation == Operation.Split ? _splitCount++ : 0;
        }

        meter.Bytes += 512 + (28L * _nfa.Count);
    }

    /// <summary>Fills in bounds that are all -1.</summary>
    public void Find(Str text, int start, int end, Span<int> bounds)
    {
        long tries = (end - start + 1L) * _splitCount;
        if ((end - start + 1L) * _nfa.Count > Math.Min(16L * MaxTried, _meter.DfaBytes ?? int.MaxValue) || tries > MaxTried)
        {
            RunInStep(text, start, end, bounds);
            return;
        }

        int words = (int)(tries / 64) + 1;
        if (words > _tried.Length)
        {
            _meter.Bytes += 16 * words;
            _tried = new ulong[2 * words];
        }

        _tried.AsSpan(0, words).Clear();
        Backtrack(text, start, end, bounds);
    }

    [MethodImpl(Jit.Hot)]
    private void Backtrack(Str text, int start, int end, Span<int> bounds)
    {
        Instruction[] code = _nfa.Code;
        for (int step = _nfa.Entry, at = start, top = 0; ;)
        {
            ref Instruction instruction = ref code[step];
            bool passes = false;
            switch (instruction.Operation)
            {
                case Operation.Char or Operation.Set when at < end:
                    int character = text[at], width = 1;
                    character = character < 0x80 ? character : WideAt(text, at, out width);
                    passes = _nfa.Accepts(instruction, character);
                    at += width;
                    break;
                case Operation.Split:
                    int bit = ((at - start) * _splitCount) + _splitNumbers[step];
                    passes = (_tried[bit >> 6] & (1UL << bit)) == 0;
                    _tried[bit >> 6] |= 1UL << bit;
                    top = passes ? Push(top, instruction.Value, at) : top;
                    break;
                case Operation.Save:
                    top = Push(top, ~instruction.Value, bounds[instruction.Value]);
                    bounds[instruction.Value] = at;
                    passes = true;
                    break;
                case Operation.Assert:
                    passes = Holds(instruction, text, at);
                    break;
                case Operation.Match when at == end:
                    return;
            }

            for (step = passes ? instruction.Next : -1; step < 0;)
            {
                if (top == 0)
                {
                    return;
                }

                top -= 2;
                (step, at) = (_stack[top], _stack[top + 1]);
                if (step < 0)
                {
                    bounds[~step] = at;
                }
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private int Push(int top, int first, int second)
    {
        if (top == _stack.Length)
        {
            _meter.Bytes += 4 * top;
            Array.Resize(ref _stack, 2 * top);
        }

        (_stack[top], _stack[top + 1]) = (first, second);
        return top + 2;
    }

    [MethodImpl(Jit.Cold)]
    private int WideAt(Str text, int at, out int width) => TextCursor.After(text, text.Start + at, _utf8, out width);

    private bool Holds(in Instruction instruction, Str text, int at) => TextCursor.Holds(
        (Assertion)instruction.Value, TextCursor.SideBefore(text, text.Start + at, _utf8), TextCursor.SideAfter(text, text.Start + at, _utf8));

    private void RunInStep(Str text, int start, int end, Span<int> bounds)
    {
        // Threads are in order of priority, and the first to reach an instruction keeps it.
        List<(int Step, Saved? Saved)> threads = [(_nfa.Entry, null)], survivors = [];
        Stack<(int Step, Saved? Saved)> pending = [];
        int[] reachedAt = new int[_nfa.Count];
        for (int at = start, width = 1; at <= end; at += width)
        {
            _meter.Cancellation.ThrowIfCancellationRequested();
            int character = at < end ? TextCursor.After(text, text.Start + at, _utf8, out width) : -1;
            foreach ((int, Saved?) thread in threads)
            {
                for (pending.Push(thread); pending.Count > 0;)
                {
                    (int step, Saved? saved) = pending.Pop();
                    if (reachedAt[step] == at + 1)
                    {
                        continue;
                    }

                    reachedAt[step] = at + 1;
                    Instruction instruction = _nfa.Code[step];
                    switch (instruction.Operation)
                    {
                        case Operation.Char or Operation.Set when at < end && _nfa.Accepts(instruction, character):
                            survivors.Add((instruction.Next, saved));
                            break;
                        case Operation.Split:
                            pending.Push((instruction.Value, saved));
                            pending.Push((instruction.Next, saved));
                            break;
                        case Operation.Save:
                            pending.Push((instruction.Next, new Saved(instruction.Value, at, saved?.Count > 16 + (4 * bounds.Length) ? saved.Compact(bounds) : saved)));
                            break;
                        case Operation.Assert when Holds(instruction, text, at):
                            pending.Push((instruction.Next, saved));
                            break;
                        case Operation.Match when at == end:
                            // Other threads may have used the bounds as scratch space.
                            bounds.Fill(-1);
                            saved?.CopyTo(bounds);
                            return;
                    }
                }
            }

            (threads, survivors) = (survivors, threads);
            survivors.Clear();
        }
    }

    /// <summary>The bounds that a thread has passed, the latest first. Threads share the tail.</summary>
    private sealed class Saved(int bound, int place, Saved? earlier)
    {
        private readonly int _bound = bound, _place = place;
        private readonly Saved? _earlier = earlier;

        public int Count { get; } = (earlier?.Count ?? 0) + 1;

        public void CopyTo(Span<int> bounds)
        {
            bounds.Fill(-1);
            for (Saved? saved = this; saved is not null; saved = saved._earlier)
            {
                bounds[saved._bound] = Math.Max(bounds[saved._bound], saved._place);
            }
        }

        /// <summary>The same without the places that later ones replaced.</summary>
        public Saved? Compact(Span<int> scratch)
        {
            CopyTo(scratch);
            Saved? result = null;
            for (int i = 0; i < scratch.Length; i++)
            {
                result = scratch[i] < 0 ? result : new(i, scratch[i], result);
            }

            return result;
        }
    }
}
