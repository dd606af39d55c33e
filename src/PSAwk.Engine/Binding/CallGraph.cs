namespace PSAwk.Engine.Binding;

/// <summary>Finds whether a program can recurse, and which calls may end in <c>next</c> or <c>exit</c>.</summary>
internal static class CallGraph
{
    public static void Analyse(BoundProgram program)
    {
        bool openSignals = false;
        for (bool changed = true; changed;)
        {
            changed = false;
            foreach (FunctionSymbol function in program.Functions.Values)
            {
                // Any function may make a call by name, and so reach an open one.
                bool signals = function.MaySignal || openSignals || function.Callees.Exists(callee => callee.MaySignal);
                changed |= signals != function.MaySignal || (signals && function.IsOpen && !openSignals);
                function.MaySignal = signals;
                openSignals |= signals && function.IsOpen;
            }
        }

        Dictionary<FunctionSymbol, bool> finished = [];
        foreach (FunctionSymbol function in program.Functions.Values)
        {
            program.IsRecursive = program.IsRecursive || function.IsOpen || ReachesCycle(function, finished);
        }
    }

    private static bool ReachesCycle(FunctionSymbol function, Dictionary<FunctionSymbol, bool> finished)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (finished.TryGetValue(function, out bool done))
        {
            return !done;
        }

        finished[function] = false;
        bool cycle = function.Callees.Exists(callee => ReachesCycle(callee, finished));
        finished[function] = true;
        return cycle;
    }
}
