using System.Reflection.Emit;
using System.Text;
using PSAwk.Engine.Binding;
using PSAwk.Engine.Runtime;
using PSAwk.Engine.Syntax;

namespace PSAwk.Engine.Emit;

/// <summary>Compiles a bound program to IL: a method for each function, and one for each kind of rule.</summary>
internal sealed class ProgramEmitter(BoundProgram program, StringBuilder? listing)
{
    private const int MostParameters = 1000;

    private readonly Layout _layout = new(program);

    /// <summary>Each node's index in <see cref="Machine.Counters"/>, when the program is profiled.</summary>
    public IReadOnlyDictionary<Node, int> Counters => _layout.Counters;

    public ProgramImage Emit()
    {
        foreach (FunctionSymbol function in program.Functions.Values)
        {
            Declare(function);
        }

        Dictionary<Rule, int> ranges = [];
        foreach (Rule rule in program.Tree.Rules)
        {
            if (rule.Until is not null)
            {
                ranges[rule] = _layout.NewNumber();
            }
        }

        foreach (FunctionSymbol function in program.Functions.Values)
        {
            FunctionBody(function);
        }

        Dictionary<string, OpenFunction?> functions = [];
        foreach (FunctionSymbol function in program.Functions.Values)
        {
            functions[function.Syntax.Name] = function.IsOpen ? Entry(function) : null;
        }

        List<Node> lines = _layout.Lines;
        return new ProgramImage
        {
            Begin = Block(RuleKind.Begin, "BEGIN"),
            BeginFile = Block(RuleKind.BeginFile, "BEGINFILE"),
            Main = Rules(RuleKind.Begin).Count < program.Tree.Rules.Count ? MainLoop(ranges) : null,
            EndFile = Block(RuleKind.EndFile, "ENDFILE"),
            End = Block(RuleKind.End, "END"),
            Functions = functions,
            Dialect = program.Options.Dialect,
            Literals = _layout.Literals,
            Constants = [.. _layout.Constants],
            Regexes = [.. _layout.Regexes],
            Formats = [.. _layout.Formats],
            FieldNames = [.. _layout.FieldNames],
            PositionOf = line => lines[line].At,
            NumberCount = _layout.NumberCount,
            ValueCount = _layout.ValueCount,
            ArgumentCount = _layout.ArgumentCount,
            CounterCount = _layout.Counters.Count,
            Globals = _layout.Globals,
            ArraySlots = [.. _layout.ArraySlots],
            BuiltinNames = BuiltinTable.Names,
            FindBuiltin = BuiltinTable.Find,
            SpecialsUsed = SpecialsUsed(),
        };
    }

    // Belonging to the engine's module lets a method use its internals, and the JIT inline them.
    private static DynamicMethod NewMethod(string name, Type result, Type[] parameters) => new(name, result, parameters, typeof(Machine).Module, skipVisibility: true);

    private long SpecialsUsed()
    {
        long used = program.Mentions(Special.SYMTAB) ? -1 : program.Options.DumpsVariables ? (1L << (int)Special.RT) | (1L << (int)Special.ARGV) : 0;
        foreach (Symbol global in program.Globals.Values)
        {
            used |= global.Special is { } special ? 1L << (int)special : 0;
        }

        return used;
    }

    private List<Rule> Rules(RuleKind kind) => new List<Rule>(program.Tree.Rules).FindAll(rule => rule.Kind == kind);

    private Frame Begin(DynamicMethod method, bool runsOften, FunctionSymbol? function = null)
    {
        listing?.Append(function is null ? "" : "function ").Append(method.Name).Append('\n');
        return new Frame(program, _layout, new IlWriter(method, listing) { Inlines = runsOften && program.Size <= Frame.InlineAllUpTo }, function);
    }

    /// <summary>A parameter that no call passes is only a local.</summary>
    private void Declare(FunctionSymbol function)
    {
        List<Type> types = [typeof(Machine), typeof(int), .. function.Parameters.FindAll(p => p.IsPassed).ConvertAll(p => Frame.TypeOf(p.Storage))];
        _layout.Methods[function] = function.Parameters.Count <= MostParameters
            ? NewMethod(function.Syntax.Name, function.ReturnsNumber ? typeof(double) : typeof(Value), [.. types])
            : throw new AwkException(AwkError.Limit, "a function has too many parameters: the limit is 1,000") { Position = function.Syntax.At };
    }

    private void FunctionBody(FunctionSymbol function)
    {
        Frame frame = Begin(_layout.Methods[function], runsOften: true, function);
        IlWriter il = frame.Il;
        Label shallow = il.NewLabel();
        il.Argument(1);
        il.MachineField(nameof(Machine.DepthLimit), isVolatile: true);
        il.Op(OpCodes.Ble, shallow);
        il.Argument(1);
        il.Call(typeof(Machine), nameof(Machine.CheckDepth));
        il.Mark(shallow);
        int argument = 2;
        foreach (Symbol parameter in function.Parameters)
        {
            if (parameter.IsPassed)
            {
                il.Argument(argument++);
                il.Op(OpCodes.Stloc, frame.Local(parameter));
            }
            else if (parameter.Storage == Storage.Array)
            {
                il.Call(typeof(Elements), nameof(Elements.New));
                il.Op(OpCodes.Stloc, frame.Local(parameter));
            }
        }

        frame.Count(function.Syntax);
        frame.Statements.Emit(function.Syntax.Body);
        il.Mark(frame.Unwind);
        frame.Statements.ReturnUnset();
        frame.Finish();
    }

    /// <summary>The way in for a call by name, whose arguments come in an array.</summary>
    private OpenFunction Entry(FunctionSymbol function)
    {
        DynamicMethod method = NewMethod(function.Syntax.Name, typeof(Value), [typeof(Machine), typeof(int), typeof(Value[])]);
        var il = new IlWriter(method, null);
        il.Machine();
        il.Argument(1);
        for (int i = 0; i < function.Parameters.Count; i++)
        {
            il.Argument(2);
            il.Int(i);
            il.Call(typeof(NamedCalls), nameof(NamedCalls.Argument));
        }

        if (il.Call(_layout.Methods[function]) == typeof(double))
        {
            il.Call(typeof(Value), nameof(Value.FromNumber));
        }

        il.Op(OpCodes.Ret);
        return (OpenFunction)method.CreateDelegate(typeof(OpenFunction));
    }

    private Action<Machine>? Block(RuleKind kind, string name)
    {
        List<Rule> rules = Rules(kind);
        if (rules.Count == 0)
        {
            return null;
        }

        DynamicMethod method = NewMethod(name, typeof(void), [typeof(Machine)]);
        Frame frame = Begin(method, runsOften: false);
        frame.IsOutermost = kind is RuleKind.Begin or RuleKind.End;
        foreach (Rule rule in rules)
        {
            frame.Count(rule);
            frame.Statements.Emit(rule.Action);
        }

        frame.Il.Mark(frame.Unwind);
        return Complete(frame, method);
    }

    private Action<Machine> MainLoop(Dictionary<Rule, int> ranges)
    {
        DynamicMethod method = NewMethod("rules", typeof(void), [typeof(Machine)]);
        Frame frame = Begin(method, runsOften: true);
        IlWriter il = frame.Il;
        Label next = il.NewLabel(), end = il.NewLabel();
        (frame.NextRecord, frame.IsOutermost) = (next, true);
        il.Mark(next);
        bool plain = !program.Options.ReadsTable && (SpecialsUsed() >> (int)Special.RT & 1) == 0;
        il.Call(typeof(MainInput), plain ? nameof(MainInput.NextLine) : nameof(MainInput.NextRecord));
        il.Op(OpCodes.Brfalse, end);
        foreach (Rule rule in Rules(RuleKind.Main))
        {
            Label skip = il.NewLabel();
            frame.Count(rule);
            if (rule.Until is not null)
            {
                Range(frame, rule, ranges[rule], skip);
            }
            else if (rule.Pattern is not null)
            {
                frame.Statements.Branch(rule.Pattern, skip, when: false);
            }

            frame.Statements.Emit(rule.Action ?? (Stmt)new Print(rule.At, formatted: false, [], PrintTo.StandardOutput, null));
            il.Mark(skip);
        }

        il.Op(OpCodes.Br, next);
        il.Mark(frame.Unwind);
        il.Call(typeof(Machine), nameof(Machine.TakeNext));
        il.Op(OpCodes.Brtrue, next);
        il.Mark(end);
        return Complete(frame, method);
    }

    /// <summary>The number in <paramref name="slot"/> is 1 while the range is open.</summary>
    private static void Range(Frame frame, Rule rule, int slot, Label skip)
    {
        IlWriter il = frame.Il;
        Label open = il.NewLabel(), action = il.NewLabel();
        frame.NumberAddress(slot);
        il.Op(OpCodes.Ldind_R8);
        il.Number(0);
        il.Op(OpCodes.Bne_Un, open);
        frame.Statements.Branch(rule.Pattern!, skip, when: false);
        Set(1);
        il.Mark(open);
        frame.Statements.Branch(rule.Until!, action, when: false);
        Set(0);
        il.Mark(action);

        void Set(double state)
        {
            frame.NumberAddress(slot);
            il.Number(state);
            il.Op(OpCodes.Stind_R8);
        }
    }

    private static Action<Machine> Complete(Frame frame, DynamicMethod method)
    {
        frame.Il.Op(OpCodes.Ret);
        frame.Finish();
        return (Action<Machine>)method.CreateDelegate(typeof(Action<Machine>));
    }
}
