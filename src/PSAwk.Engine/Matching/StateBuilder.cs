namespace PSAwk.Engine.Matching;

/// <summary>The subset construction, a step at a time.</summary>
internal sealed class StateBuilder(Nfa nfa)
{
    /// <summary>In place of a character: there is none to step over.</summary>
    public const int NoCharacter = -1;

    private readonly List<int> _pending = [], _threads = [];

    /// <summary>For each instruction, the last step that followed it and the last that made it a thread.</summary>
    private readonly long[] _followed = new long[nfa.Count], _queued = new long[nfa.Count];

    private long _step;

    /// <summary>Whether the last step met something that input not yet read could satisfy.</summary>
    public bool WantsMore { get; private set; }

    public DfaState Start(Scan scan, Side before)
    {
        int[] threads = (scan & Scan.Unanchored) != 0 ? [] : (scan & Scan.Partial) != 0 ? new int[nfa.Count] : [nfa.Entry];
        for (int i = 0; (scan & Scan.Partial) != 0 && i < threads.Length; i++)
        {
            threads[i] = i;
        }

        return new(threads, scan & ~Scan.Partial, before, matched: false);
    }

    public DfaState Step(DfaState state, int code, Side after)
    {
        _step++;
        _threads.Clear();
        WantsMore = false;
        bool matched = false, ordered = (state.Scan & Scan.Earliest) == 0;

        // Once threads match, those that began later can't be leftmost, and no more begin.
        for (int i = 0; i < state.Threads.Length && !matched; i++)
        {
            int first = _threads.Count;
            for (; i < state.Threads.Length && state.Threads[i] != DfaState.Mark; i++)
            {
                matched |= Follow(state.Threads[i], state.Before, code, after);
            }

            Close(first, ordered);
        }

        if (!matched && (state.Scan & Scan.Unanchored) != 0)
        {
            int first = ordered ? _threads.Count : 0;
            matched = Follow(nfa.Entry, state.Before, code, after) && (state.Scan & Scan.NonEmpty) == 0;
            Close(first, ordered);
        }

        return matched && !ordered
            ? new([], Scan.Longest, after, matched)
            : new([.. _threads], matched ? Scan.Longest : state.Scan, after, matched);
    }

    private void Close(int first, bool ordered)
    {
        if (_threads.Count > first)
        {
            _threads.Sort(first, _threads.Count - first, null);
            if (ordered)
            {
                _threads.Add(DfaState.Mark);
            }
        }
    }

    /// <summary>Moves one thread over the character, and says whether it matched before it.</summary>
    private bool Follow(int thread, Side before, int code, Side after)
    {
        bool matched = false;
        for (_pending.Add(thread); _pending.Count > 0;)
        {
            int at = _pending[^1];
            _pending.RemoveAt(_pending.Count - 1);
            if (_followed[at] == _step)
            {
                continue;
            }

            _followed[at] = _step;
            Instruction instruction = nfa.Code[at];
            switch (instruction.Operation)
            {
                case Operation.Match:
                    matched = true;
                    break;
                case Operation.Split:
                    _pending.Add(instruction.Value);
                    _pending.Add(instruction.Next);
                    break;
                case Operation.Assert when after == Side.Unknown && instruction.Value != (int)Assertion.TextStart:
                case Operation.Char or Operation.Set when code == NoCharacter:
                    WantsMore = true;
                    break;
                case Operation.Assert when TextCursor.Holds((Assertion)instruction.Value, before, after):
                    _pending.Add(instruction.Next);
                    break;
                case Operation.Char or Operation.Set when _queued[instruction.Next] != _step && nfa.Accepts(instruction, code):
                    _queued[instruction.Next] = _step;
                    _threads.Add(instruction.Next);
                    break;
            }
        }

        return matched;
    }
}
