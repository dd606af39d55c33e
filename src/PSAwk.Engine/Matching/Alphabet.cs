using System.Text;

namespace PSAwk.Engine.Matching;

/// <summary>
/// Sorts characters into classes that a pattern can't tell apart, one column of the DFA each. Single
/// bytes are sorted at once; longer characters when the text first has them.
/// </summary>
internal sealed class Alphabet
{
    private readonly RegexProgram _program;
    private readonly Nfa _nfa;
    private readonly MemoryMeter _meter;
    private WideClasses? _wide;

    public Alphabet(RegexProgram program, Nfa nfa, MemoryMeter meter)
    {
        (_program, _nfa, _meter) = (program, nfa, meter);
        int bytes = program.IsUtf8 ? 0x80 : 0x100;
        Span<short> renamed = stackalloc short[2 * 0x100];
        foreach (CharacterSet set in program.Sets)
        {
            Refine(set, bytes, renamed);
        }

        if (program.TestsWords)
        {
            var words = new CharacterSet(negated: false, ignoreCase: false);
            words.Add(CharacterClass.Word);
            Refine(words, bytes, renamed);
        }

        // A character that the pattern spells out has a class of its own.
        Span<bool> spelled = stackalloc bool[0x100];
        for (int i = 0; i < nfa.Count; i++)
        {
            if (nfa.Code[i] is { Operation: Operation.Char } step && (step.Value < 0x80 || !program.IsUtf8))
            {
                spelled[(byte)step.Value] = true;
            }
        }

        renamed.Fill(-1);
        for (int value = 0; value < bytes; value++)
        {
            int folded = value < 0x80 ? program.Fold(value) : value;
            ref short name = ref renamed[spelled[folded] ? 0x100 + folded : Columns[value]];
            name = name < 0 ? (short)Count++ : name;
            Columns[value] = (byte)name;
        }

        if (program.IsUtf8)
        {
            Columns.AsSpan(0x80).Fill((byte)Count++);
        }
    }

    /// <summary>The column of each byte. In UTF-8 all beyond ASCII share one that is never filled in.</summary>
    public byte[] Columns { get; } = new byte[0x100];

    public int Count { get; }

    /// <summary>The class of a character beyond ASCII. These are numbered apart from the columns.</summary>
    [MethodImpl(Jit.Inline)]
    public int WideClass(int code) => _wide?.Pages[code >> 8] is { } page && page[code & 0xFF] > 0 ? page[code & 0xFF] - 1 : Classify(code);

    private void Refine(CharacterSet set, int bytes, Span<short> renamed)
    {
        renamed.Fill(-1);
        short count = 0;
        for (int value = 0; value < bytes; value++)
        {
            ref short name = ref renamed[(2 * Columns[value]) + (set.Contains(value < 0x80 ? value : Characters.StrayByte + value) ? 1 : 0)];
            name = name < 0 ? count++ : name;
            Columns[value] = (byte)name;
        }
    }

    [MethodImpl(Jit.Cold)]
    private int Classify(int code)
    {
        _meter.Cancellation.ThrowIfCancellationRequested();
        if (_wide is null)
        {
            _wide = new WideClasses(_nfa);
            _meter.Bytes += 8 * _wide.Pages.Length;
        }

        int folded = _program.Fold(code), spelled = _wide.Spelled.Contains(folded) ? folded : 0;
        var traits = new StringBuilder().Append((char)(spelled >> 16)).Append((char)spelled).Append(_program.TestsWords && CharacterClasses.IsWord(code));
        foreach (CharacterSet set in _program.Sets)
        {
            traits.Append(set.Contains(code) ? '1' : '0');
        }

        string key = traits.ToString();
        if (!_wide.ByTraits.TryGetValue(key, out int number))
        {
            _wide.ByTraits[key] = number = _wide.ByTraits.Count;
            _meter.Bytes += 64 + (2 * key.Length);
        }

        _meter.Bytes += _wide.Pages[code >> 8] is null ? 4 * 0x100 : 0;
        (_wide.Pages[code >> 8] ??= new int[0x100])[code & 0xFF] = number + 1;
        return number;
    }

    private sealed class WideClasses
    {
        public WideClasses(Nfa nfa)
        {
            for (int i = 0; i < nfa.Count; i++)
            {
                if (nfa.Code[i].Operation == Operation.Char)
                {
                    Spelled.Add(nfa.Code[i].Value);
                }
            }
        }

        /// <summary>One more than the class of each character seen, in pages of 256.</summary>
        public int[]?[] Pages { get; } = new int[0x1100][];

        public HashSet<int> Spelled { get; } = [];

        public Dictionary<string, int> ByTraits { get; } = [];
    }
}
