using System.Management.Automation.Language;
using System.Reflection;

namespace PSAwk.Cmdlets;

/// <summary>The parts of PowerShell that only reflection reaches. The module does without any that are missing.</summary>
internal static class Internals
{
    private static readonly PropertyInfo? ScriptPosition = typeof(InvocationInfo).GetProperty("ScriptPosition", BindingFlags.Instance | BindingFlags.NonPublic);

    /// <summary>The whole command as it was typed.</summary>
    public static IScriptExtent? Extent(InvocationInfo invocation) => ScriptPosition?.GetValue(invocation) as IScriptExtent;

    /// <summary>Stops the commands before the current one, as <c>Select-Object -First</c> does.</summary>
    public static void StopUpstream(Cmdlet cmdlet)
    {
        Type? type = typeof(Cmdlet).Assembly.GetType("System.Management.Automation.StopUpstreamCommandsException");
        if (type?.GetConstructor([typeof(Cmdlet)])?.Invoke([cmdlet]) is Exception stop)
        {
            throw stop;
        }
    }
}
