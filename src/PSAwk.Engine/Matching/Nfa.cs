namespace PSAwk.Engine.Matching;

internal enum Operation
{
    Fail,
    Match,
    Char,
    Set,
    Assert,

    /// <summary>Goes on at Next and, with lower priority, at Value.</summary>
    Split,

    /// <summary>Notes the place as the group bound numbered Value.</summary>
    Save,
}

internal readonly struct Instruction(Operation operation, int value, int next)
{
    public readonly Operation Operation = operation;
    public readonly int Value = value, Next = next;
}

internal enum NfaKind
{
    Forward,

    /// <summary>Reads the text from right to left.</summary>
    Backward,

    /// <summary>Saves the bounds of groups, and keeps the order of alternatives.</summary>
    Groups,
}

/// <summary>A pattern as a Thompson automaton. Each part is built after what follows it, so nothing needs patching but loops.</summary>
internal sealed class Nfa
{
    private readonly RegexProgram _program;
    private readonly NfaKind _kind;

    public Nfa(RegexProgram program, NfaKind kind)
    {
        (_program, _kind) = (program, kind);
        Code = new Instruction[program.Root.Size + 8];
        Entry = Build(program.Root, Emit(Operation.Match, 0, 0));
    }

    public Instruction[] Code { get; private set; }

    public int Count { get; private set; }

    public int Entry { get; }

    /// <summary>Whether a Char or Set instruction takes this character.</summary>
    [MethodImpl(Jit.Inline)]
    public bool Accepts(in Instruction instruction, int code) => instruction.Operation == Operation.Char
        ? instruction.Value == _program.Fold(code)
        : _program.Sets[instruction.Value].Contains(code);

    private int Build(RegexNode node, int next)
    {
        if (node.Parts.Length > 0)
        {
            RegexNode.CheckStack();
        }

        switch (node.Kind)
        {
            case NodeKind.Char or NodeKind.Set:
                return Emit(node.Kind == NodeKind.Char ? Operation.Char : Operation.Set, node.Value, next);
            case NodeKind.Assert:
                // Backwards, each start is the end that follows it in the enumeration, and the other way round.
                return Emit(Operation.Assert, _kind == NfaKind.Backward && node.Value < (int)Assertion.WordEdge ? node.Value ^ 1 : node.Value, next);
            case NodeKind.Group when _kind == NfaKind.Groups:
                return Emit(Operation.Save, 2 * node.Value, Build(node.Parts[0], Emit(Operation.Save, (2 * node.Value) + 1, next)));
            case NodeKind.Repeat:
                return Repeat(node, next);
            case NodeKind.Choice:
                return _kind == NfaKind.Groups ? OrderedChoice(node.Parts, next) : Trie(node.Parts, next);
            default:
                for (int i = 0; i < node.Parts.Length; i++)
                {
                    next = Build(node.Parts[_kind == NfaKind.Backward ? i : node.Parts.Length - 1 - i], next);
                }

                return next;
        }
    }

    private int Repeat(RegexNode node, int next)
    {
        int entry = next, copies = node.Min;
        if (node.Max == RegexNode.Unbounded)
        {
            // x* is (x+)?, so that an x that matches nothing still takes part once.
            int loop = Emit(Operation.Fail, 0, 0);
            entry = Build(node.Parts[0], loop);
            Code[loop] = new(Operation.Split, next, entry);
            entry = copies-- == 0 ? Emit(Operation.Split, next, entry) : entry;
        }
        else
        {
            for (int i = node.Min; i < node.Max; i++)
            {
                entry = Emit(Operation.Split, next, Build(node.Parts[0], entry));
            }
        }

        for (; copies > 0; copies--)
        {
            entry = Build(node.Parts[0], entry);
        }

        return entry;
    }

    private int OrderedChoice(RegexNode[] branches, int next)
    {
        int entry = Build(branches[^1], next);
        for (int i = branches.Length - 2; i >= 0; i--)
        {
            entry = Emit(Operation.Split, entry, Build(branches[i], next));
        }

        return entry;
    }

    /// <summary>Branches share their leading characters, which keeps the states of a long word list small.</summary>
    private int Trie(RegexNode[] branches, int next)
    {
        Dictionary<long, int>? edges = branches.Length > 8 ? [] : null;
        List<RegexNode> items = [];
        int root = Emit(Operation.Fail, 0, 0);
        foreach (RegexNode branch in branches)
        {
            items.Clear();
            branch.Flatten(items);
            if (_kind == NfaKind.Backward)
            {
                items.Reverse();
            }

            int fork = root, shared = 0, rest = next;
            for (; edges is not null && shared < items.Count && items[shared].Kind == NodeKind.Char; shared++)
            {
                long edge = (fork * 0x200003L) + items[shared].Value;
                if (!edges.TryGetValue(edge, out int child))
                {
                    edges[edge] = child = Emit(Operation.Fail, 0, 0);
                    Attach(fork, Emit(Operation.Char, items[shared].Value, child));
                }

                fork = child;
            }

            for (int i = items.Count - 1; i >= shared; i--)
            {
                rest = Build(items[i], rest);
            }

            Attach(fork, rest);
        }

        return root;
    }

    private void Attach(int fork, int target)
    {
        Instruction old = Code[fork];
        int others = old.Operation == Operation.Fail ? target : Emit(old.Operation, old.Value, old.Next);
        Code[fork] = new(Operation.Split, others, target);
    }

    private int Emit(Operation operation, int value, int next)
    {
        if (Count == Code.Length)
        {
            var larger = new Instruction[2 * Count];
            Array.Copy(Code, larger, Count);
            Code = larger;
        }

        Code[Count] = new(operation, value, next);
        return Count++;
    }
}
