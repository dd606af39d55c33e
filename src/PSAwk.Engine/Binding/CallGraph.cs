namespace PSAwk.Engine.Binding;

/// <summary>Finds whether a program can recurse, and which calls may end in <c>next</c> or <c>exit</c>.</summary>
internal static class CallGraph
{
    public static void Analyse(BoundProgram program)
    {
        Dictionary<FunctionSymbol, bool> finished = [];
        foreach (FunctionSymbol function in program.Functions.Values)
        {
            program.IsRecursive = program.IsRecursive || function.IsOpen || ReachesCycle(function, finished);
        }

        // In a deep recursion an error travels as a signal too.
        foreach (FunctionSymbol function in program.Functions.Values)
        {
            function.MaySignal |= program.IsRecursive;
        }
    }

    /// <summary>On the way back from a search that finds none, passes each callee's signals to its caller.</summary>
    private static bool ReachesCycle(FunctionSymbol function, Dictionary<FunctionSymbol, bool> finished)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (finished.TryGetValue(function, out bool done))
        {
            return !done;
        }

        finished[function] = false;
        bool cycle = function.Callees.Exists(callee => ReachesCycle(callee, finished));
        function.MaySignal |= function.Callees.Exists(callee => callee.MaySignal);
        finished[function] = true;
        return cycle;
    }
}
