using System.Runtime.InteropServices;

namespace PSAwk.Engine.Matching;

/// <summary>
/// A DFA that is built as the text calls for it, and thrown away when it outgrows its room.
/// Places are offsets in the text's buffer.
/// </summary>
/// <remarks>
/// A state is the offset of its row in one table, so a step is one dependent load. The offset is odd
/// if a match ended before the character just read. The smallest numbers are outcomes, not rows.
/// </remarks>
internal sealed class Dfa
{
    public const int NoMatch = -1;

    /// <summary>The answer depends on input that has not been read.</summary>
    public const int Undecided = -2;

    private const int Unbuilt = 0, DeadAfterMatch = 1, Dead = 2, Waiting = 3;

    /// <summary>In place of a step from a state to itself, if so few bytes leave it that it pays to search for them.</summary>
    private const int Stays = 4, LastOutcome = Stays;

    /// <summary>Before each row: the state's number, then the outcome of ending there for each <see cref="Side"/>.</summary>
    private const int Header = 5;

    private const int BytesBetweenPolls = 4096, MaxExits = 4;

    private readonly RegexProgram _program;
    private readonly MemoryMeter _meter;
    private readonly StateBuilder _builder;
    private readonly Alphabet _alphabet;
    private readonly byte[] _columns;
    private readonly bool _testsWords, _skips;
    private readonly long _room;
    private readonly int[] _starts = new int[4 * (int)Scan.OpenStart];
    private readonly List<DfaState> _states = [];
    private readonly Dictionary<DfaState, DfaState> _known = [];
    private int[] _table = [];
    private int _free = LastOutcome + 1;
    private long _used;

    public Dfa(RegexProgram program, NfaKind kind, MemoryMeter meter)
    {
        var nfa = new Nfa(program, kind);
        (_program, _meter, _builder, _alphabet) = (program, meter, new(nfa), new(program, nfa, meter));
        (_columns, _testsWords, _skips) = (_alphabet.Columns, program.TestsWords, kind == NfaKind.Forward && VectorScan.IsSupported);
        _room = meter.DfaBytes ?? Math.Min((2 << 20) + (256L * nfa.Count), 48 << 20);
        meter.Bytes += 1024 + (40L * nfa.Count);
    }

    /// <summary>How far the last forward scan read.</summary>
    public int Reached { get; private set; }

    /// <summary>Where the match ends, or <see cref="NoMatch"/>, or <see cref="Undecided"/>.</summary>
    [MethodImpl(Jit.Hot)]
    public int Forward(Str text, int at, Scan scan)
    {
        Side before = at == text.Start ? ((scan & Scan.OpenStart) == 0 ? Side.Edge : Side.Other)
            : _testsWords ? TextCursor.SideBefore(text, at, _program.IsUtf8) : Side.Other;
        nint state = Start(scan, before), place = at;
        nint stop = text.End - at > BytesBetweenPolls ? at + BytesBetweenPolls : text.End;
        ref byte bytes = ref MemoryMarshal.GetReference(Memory.Slice(text.Bytes, 0, 0));
        ref byte columns = ref Memory.At(_columns, 0);
        ref int table = ref Memory.At(_table, 0);
        nint found = NoMatch;
        for (; place < stop; place++)
        {
            nint next = Unsafe.Add(ref Unsafe.Add(ref table, (nint)Unsafe.Add(ref columns, (nint)Unsafe.Add(ref bytes, place))), state);
            if ((next & 1) != 0)
            {
                found = place;
            }

            if (next <= LastOutcome)
            {
                if (next is Unbuilt or Stays)
                {
                    break;
                }

                Reached = (int)place;
                return (int)found;
            }

            state = next;
        }

        return Continue(text, (int)place, scan, (int)state, (int)found);
    }

    /// <summary>Where the match that ends here starts, no earlier than <paramref name="floor"/>, or <see cref="NoMatch"/>.</summary>
    [MethodImpl(Jit.Hot)]
    public int Backward(Str text, int at, int floor, Scan scan)
    {
        Side after = at == text.End ? Side.Edge : _testsWords ? TextCursor.SideAfter(text, at, _program.IsUtf8) : Side.Other;
        int state = Start(scan, after), found = NoMatch;
        for (int steps = 1; at >= floor; steps++)
        {
            if (at == text.Start)
            {
                return End(state, (scan & Scan.OpenStart) == 0 ? Side.Edge : Side.Other) == DeadAfterMatch ? at : found;
            }

            int next = Memory.At(_table, state + Memory.At(_columns, Memory.At(text.Bytes, at - 1))), width = 1;
            state = next != Unbuilt ? next : StepBack(text, at, state, out width);
            found = (state & 1) != 0 ? at : found;
            if (state <= LastOutcome)
            {
                break;
            }

            at -= width;
            if (steps % BytesBetweenPolls == 0)
            {
                _meter.Cancellation.ThrowIfCancellationRequested();
            }
        }

        return found;
    }

    /// <summary>The rest of a forward scan: its end, a long text, skips, characters beyond ASCII and steps not yet built.</summary>
    [MethodImpl(Jit.Hot)]
    private int Continue(Str text, int at, Scan scan, int state, int found)
    {
        while (at < text.End)
        {
            _meter.Cancellation.ThrowIfCancellationRequested();
            for (int stop = Math.Min(text.End, at + BytesBetweenPolls); at < stop;)
            {
                int next = Memory.At(_table, state + Memory.At(_columns, Memory.At(text.Bytes, at))), place = at++;
                if (next == Unbuilt)
                {
                    next = Step(state, TextCursor.After(text, place, _program.IsUtf8, out int width));
                    at = place + width;
                }
                else if (next == Stays)
                {
                    long exit = _states[_table[state - 1]].Exits!.Find(text.Bytes, at, stop);
                    at = (int)exit == NoMatch ? stop : (int)(exit >> 32);
                    (next, place) = (state, at - 1);
                }

                found = (next & 1) != 0 ? place : found;
                if (next <= LastOutcome)
                {
                    Reached = at;
                    return found;
                }

                state = next;
            }
        }

        Reached = at;
        int outcome = End(state, (scan & Scan.OpenEnd) == 0 ? Side.Edge : Side.Unknown);
        return outcome == Dead ? found : outcome == DeadAfterMatch ? at : Undecided;
    }

    [MethodImpl(Jit.Inline)]
    private int Start(Scan scan, Side before)
    {
        scan &= Scan.OpenStart - 1;
        int state = Memory.At(_starts, (4 * (int)scan) + (int)before);
        return state != Unbuilt ? state : BuildStart(scan, before);
    }

    [MethodImpl(Jit.Inline)]
    private int End(int state, Side after)
    {
        int outcome = Memory.At(_table, state - 2 - (int)after);
        return outcome != Unbuilt ? outcome : BuildEnd(state, after);
    }

    [MethodImpl(Jit.Cold)]
    private int StepBack(Str text, int at, int state, out int width) => Step(state, TextCursor.Before(text, at, _program.IsUtf8, out width));

    /// <summary>A step that the table lacks.</summary>
    [MethodImpl(Jit.Inline)]
    private int Step(int state, int code)
    {
        DfaState from = _states[_table[state - 1]];
        int wide = code >= 0x80 && _program.IsUtf8 ? _alphabet.WideClass(code) : -1;
        return (uint)wide < (uint)from.WideRow.Length && from.WideRow[wide] != Unbuilt ? from.WideRow[wide] : BuildStep(from, code, wide);
    }

    [MethodImpl(Jit.Cold)]
    private int BuildStart(Scan scan, Side before) => _starts[(4 * (int)scan) + (int)before] = Intern(_builder.Start(scan, before));

    [MethodImpl(Jit.Cold)]
    private int BuildEnd(int state, Side after)
    {
        DfaState end = _builder.Step(_states[_table[state - 1]], StateBuilder.NoCharacter, after);
        bool waits = after == Side.Unknown && (_builder.WantsMore || (end.Scan & Scan.Unanchored) != 0);
        return _table[state - 2 - (int)after] = waits ? Waiting : end.Matched ? DeadAfterMatch : Dead;
    }

    [MethodImpl(Jit.Cold)]
    private int BuildStep(DfaState from, int code, int wide)
    {
        _meter.Cancellation.ThrowIfCancellationRequested();
        if (_used > _room)
        {
            StartOver(from);
        }

        DfaState to = Successor(from, code);
        int next = to.Threads.Length > 0 || (to.Scan & Scan.Unanchored) != 0 ? Intern(to) : to.Matched ? DeadAfterMatch : Dead;
        if (wide < 0)
        {
            _table[from.Row + _columns[(byte)code]] = next == from.Row && HasFewExits(from) ? Stays : next;
            return next;
        }

        if (wide >= from.WideRow.Length)
        {
            int[] row = from.WideRow;
            Array.Resize(ref row, wide + 4);
            Charge(4 * (row.Length - from.WideRow.Length));
            from.WideRow = row;
        }

        return from.WideRow[wide] = next;
    }

    private DfaState Successor(DfaState from, int code) => _builder.Step(from, code, _testsWords ? TextCursor.SideOf(code) : Side.Other);

    private bool HasFewExits(DfaState state)
    {
        if (_skips && !state.HasBeenProbed)
        {
            state.HasBeenProbed = true;
            var exits = new CharacterSet(negated: true, ignoreCase: false);
            bool?[] stays = new bool?[_alphabet.Count];
            for (int code = 0, count = 0; code < 0x80; code++)
            {
                if (stays[_columns[code]] ??= state.Equals(Successor(state, code)))
                {
                    exits.Add(code, code);
                }
                else if (++count > MaxExits)
                {
                    return false;
                }
            }

            state.Exits = new(exits, repeats: false);
        }

        return state.Exits is not null;
    }

    private int Intern(DfaState state)
    {
        if (_known.TryGetValue(state, out DfaState? known))
        {
            return known.Row;
        }

        int row = _free + Header;
        row += (row & 1) == (state.Matched ? 1 : 0) ? 0 : 1;
        _free = row + _alphabet.Count;
        if (_free > _table.Length)
        {
            Array.Resize(ref _table, Math.Max(2 * _free, 256));
        }

        _table[row - 1] = _states.Count;
        _states.Add(state);
        _known.Add(state, state);
        Charge(128 + (4 * (state.Threads.Length + _alphabet.Count)));
        return state.Row = row;
    }

    private void StartOver(DfaState current)
    {
        Array.Clear(_table, 0, _free);
        Array.Clear(_starts, 0, _starts.Length);
        _states.Clear();
        _known.Clear();
        _free = LastOutcome + 1;
        Charge(-_used);
        current.WideRow = [];
        Intern(current);
    }

    private void Charge(long bytes)
    {
        _used += bytes;
        _meter.Bytes += bytes;
    }
}
