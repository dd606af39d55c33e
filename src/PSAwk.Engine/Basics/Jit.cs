namespace PSAwk.Engine;

/// <summary>Hints for the JIT compiler, by intent.</summary>
internal static class Jit
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Never inlined: the rare side of an inlined method, which would only cost the JIT time.</summary>
    public const MethodImplOptions Cold = MethodImplOptions.NoInlining;

    /// <summary>
    /// Runs per record or per byte, so it is optimised at its first call and skips the tiers. Each
    /// such method costs that first call up to a millisecond. .NET Framework ignores the 512.
    /// </summary>
    public const MethodImplOptions Hot = MethodImplOptions.NoInlining | (MethodImplOptions)512;
}
