using PSAwk.Engine.Syntax;

namespace PSAwk.Engine.Binding;

/// <summary>Decides which variables, parameters and results can be raw doubles.</summary>
/// <remarks>
/// A scalar is a raw double if everything assigned to it is a number. It starts unset all the same, so
/// one pass in the order of evaluation finds the reads that are sure to follow an assignment. Any other
/// read may give the unset value: that is not a number to whoever receives it, and the variable keeps a
/// flag to tell. All scalars start out as numbers and are demoted until nothing changes, which ends
/// because none is ever promoted.
/// </remarks>
internal sealed class TypeInference
{
    private readonly BoundProgram _program;
    private readonly List<Flow> _flows = [];

    // What is sure to be assigned at this point, also as a log so that a branch can be taken back.
    private readonly HashSet<Symbol> _assigned = [];
    private readonly List<Symbol> _log = [];
    private FunctionSymbol? _function;
    private bool _mayHaveLeft;

    private TypeInference(BoundProgram program) => _program = program;

    public static void Run(BoundProgram program)
    {
        foreach (Symbol global in program.Globals.Values)
        {
            global.Storage = FirstGuess(global);
        }

        foreach (FunctionSymbol function in program.Functions.Values)
        {
            function.ReturnsNumber = AlwaysReturns(function.Syntax.Body);
            function.Parameters.ForEach(parameter => parameter.Storage = FirstGuess(parameter));
        }

        var inference = new TypeInference(program);
        inference.VisitProgram();
        inference.Demote();
    }

    private static Storage FirstGuess(Symbol symbol) => symbol switch
    {
        { Special: { } special } => special.IsNumber() ? Storage.Number : special.IsArray() ? Storage.Array : Storage.Scalar,
        { Usage: Usage.Array } => Storage.Array,
        { Usage: Usage.None or Usage.Scalar or (Usage.Scalar | Usage.Unknown) } =>
            symbol.TakesAnyValue || (symbol.IsPassed && symbol.IsOmitted) ? Storage.Scalar : Storage.Number,
        _ => Storage.Dynamic,
    };

    private static bool AlwaysReturns(Stmt? statement) => statement switch
    {
        Block { Statements: [.., Stmt last] } => AlwaysReturns(last),
        If choice => AlwaysReturns(choice.Then) && AlwaysReturns(choice.Otherwise),
        _ => statement is Jump { Kind: not (JumpKind.Break or JumpKind.Continue) },
    };

    private void VisitProgram()
    {
        // What BEGIN assigns before it can call or leave holds everywhere; the rest holds in the main rules.
        int everywhere = 0;
        foreach (Rule rule in _program.Tree.Rules)
        {
            foreach (Stmt statement in rule.Kind == RuleKind.Begin ? rule.Action!.Statements : [])
            {
                Visit(statement);
                everywhere = _mayHaveLeft ? everywhere : _log.Count;
            }
        }

        VisitRules(main: true);
        TakeBack(everywhere);
        VisitRules(main: false);
        foreach (FunctionSymbol function in _program.Functions.Values)
        {
            _function = function;
            function.Parameters.FindAll(parameter => !parameter.IsOmitted && parameter.IsPassed).ForEach(MarkAssigned);
            Visit(function.Syntax.Body);
            TakeBack(everywhere);
        }
    }

    private void VisitRules(bool main)
    {
        foreach (Rule rule in _program.Tree.Rules)
        {
            if (rule.Kind != RuleKind.Begin && main == (rule.Kind == RuleKind.Main))
            {
                // The end of a range is tested on records where its start is not.
                int mark = _log.Count;
                Visit(rule.Pattern);
                TakeBack(rule.Until is null ? _log.Count : mark);
                Visit(rule.Until);
                Visit(rule.Action);
                TakeBack(main && rule.Pattern is null ? _log.Count : mark);
            }
        }
    }

    private void Demote()
    {
        for (bool changed = true; changed;)
        {
            changed = false;
            foreach (Flow flow in _flows)
            {
                if ((flow.Result?.ReturnsNumber ?? flow.Target?.Storage == Storage.Number) && (flow.Source is null || !_program.IsNumber(flow.Source)))
                {
                    flow.Result?.ReturnsNumber = false;
                    flow.Target?.Storage = Storage.Scalar;
                    changed = true;
                }
            }
        }
    }

    private void MarkAssigned(Symbol symbol)
    {
        if (_assigned.Add(symbol))
        {
            _log.Add(symbol);
        }
    }

    private void TakeBack(int mark)
    {
        for (; _log.Count > mark; _log.RemoveAt(_log.Count - 1))
        {
            _assigned.Remove(_log[^1]);
        }
    }

    /// <summary>Visits what may not run, and gives what it would have assigned.</summary>
    private List<Symbol> VisitMaybe(Node? node)
    {
        int mark = _log.Count;
        Visit(node);
        List<Symbol> assigned = _log.GetRange(mark, _log.Count - mark);
        TakeBack(mark);
        return assigned;
    }

    private void VisitEither(Node condition, Node first, Node? second)
    {
        Visit(condition);
        List<Symbol> inFirst = VisitMaybe(first);
        VisitMaybe(second).FindAll(inFirst.Contains).ForEach(MarkAssigned);
    }

    /// <summary>The order here is the order in which the emitter evaluates.</summary>
    private void Visit(Node? node)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (node)
        {
            case Variable variable:
                _program.Symbols[variable].IsReadUnset |= !Note(variable);
                break;
            case Assign assign:
                Visit(assign.Value);
                VisitWrite(assign.Target, assign.Op is null ? assign.Value : assign);
                break;
            case Increment increment:
                VisitWrite(increment.Target, increment);
                break;
            case Getline getline:
                _mayHaveLeft = true;
                Visit(getline.Source);
                VisitWrite(getline.Target, null);
                break;
            case BuiltinCall { Function: Builtin.Sub or Builtin.Gsub, Arguments: [Expr pattern, Expr replacement, Expr target] }:
                Visit(pattern);
                Visit(replacement);
                VisitWrite(target, null);
                break;
            case Binary { Op: BinaryOp.And or BinaryOp.Or } binary:
                Visit(binary.Left);
                VisitMaybe(binary.Right);
                break;
            case Conditional choice:
                VisitEither(choice.Condition, choice.Then, choice.Otherwise);
                break;
            case If choice:
                VisitEither(choice.Condition, choice.Then, choice.Otherwise);
                break;
            case Loop { Kind: LoopKind.Do } loop:
                VisitMaybe(loop.Body);
                VisitMaybe(loop.Condition);
                break;
            case Loop loop:
                Visit(loop.Start);
                Visit(loop.Condition);
                VisitMaybe(loop.Body);
                VisitMaybe(loop.Step);
                break;
            case ForIn loop:
                _mayHaveLeft |= _program.Mentions(Special.PROCINFO);
                Visit(loop.Array);
                _flows.Add(new Flow(_program.SpecialOf(loop.Key) is null ? _program.Symbols[loop.Key] : null, null, null));
                VisitMaybe(loop.Body);
                break;
            case SwitchCase:
                VisitMaybe(node.Children[1]);
                break;
            case Print print:
                Visit(print.Destination);
                VisitAll(print.Arguments);
                break;
            case IndirectCall call:
                _mayHaveLeft = true;
                VisitAll(call.Children);
                break;
            case not null:
                VisitAll(node.Children);
                NoteFlows(node);
                break;
        }
    }

    private void VisitAll(IReadOnlyList<Node?> nodes)
    {
        foreach (Node? node in nodes)
        {
            Visit(node);
        }
    }

    private void NoteFlows(Node node)
    {
        _mayHaveLeft |= node is Call or Jump { Kind: JumpKind.Exit } or BuiltinCall { Function: Builtin.Asort or Builtin.Asorti };
        if (node is Jump { Kind: JumpKind.Return } jump)
        {
            _flows.Add(new Flow(null, _function, jump.Value));
        }
        else if (node is Call call && _program.Functions.TryGetValue(call.Name, out FunctionSymbol? callee))
        {
            for (int i = 0; i < Math.Min(call.Arguments.Count, callee.Parameters.Count); i++)
            {
                _flows.Add(new Flow(callee.Parameters[i], null, call.Arguments[i]));
            }
        }
    }

    private bool Note(Variable variable) => _assigned.Contains(_program.Symbols[variable]) && _program.AlreadyAssigned.Add(variable);

    /// <summary>A write of this expression's value, or with null of anything.</summary>
    private void VisitWrite(Expr? target, Expr? source)
    {
        if (target is not Variable variable)
        {
            Visit(target);
        }
        else if (_program.Symbols[variable] is { Special: null } symbol)
        {
            Note(variable);
            MarkAssigned(symbol);
            symbol.IsAssigned = true;
            _flows.Add(new Flow(symbol, null, source));
        }
    }

    /// <summary>A value that reaches a variable, or the result of a function.</summary>
    private sealed record Flow(Symbol? Target, FunctionSymbol? Result, Expr? Source);
}
