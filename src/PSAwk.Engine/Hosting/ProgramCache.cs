namespace PSAwk.Engine.Hosting;

/// <summary>The programs used last, by their text and options. It is the only state that runs share.</summary>
internal static class ProgramCache
{
    private const int MostPrograms = 64, LongestKey = 1 << 20;

    private static readonly object Lock = new();

    // Two generations: when the young one is full, what was not used again from the old one is dropped.
    private static Dictionary<string, CompiledProgram> _young = [], _old = [];
    private static int _youngSize;

    public static CompiledProgram? Find(string key)
    {
        lock (Lock)
        {
            if (!_young.TryGetValue(key, out CompiledProgram? program) && _old.TryGetValue(key, out program))
            {
                Add(key, program);
            }

            return program;
        }
    }

    public static void Add(string key, CompiledProgram program)
    {
        lock (Lock)
        {
            if (_young.Count == MostPrograms || _youngSize > LongestKey)
            {
                (_old, _young, _youngSize) = (_young, [], 0);
            }

            _young[key] = program;
            _youngSize += key.Length;
        }
    }
}
