using PSAwk.Engine.Syntax;

namespace PSAwk.Engine.Binding;

/// <summary>How a variable is kept.</summary>
internal enum Storage
{
    /// <summary>A raw double: nothing but numbers is ever assigned to it.</summary>
    Number,

    /// <summary>A value that is never an array.</summary>
    Scalar,
    Array,

    /// <summary>A value that only the run can tell to be a scalar or an array.</summary>
    Dynamic,
}

[Flags]
internal enum Usage
{
    None = 0,
    Scalar = 1,
    Array = 2,

    /// <summary>Its type is asked for, or it is reached by name.</summary>
    Inspected = 4,

    /// <summary>It can be given what may be an array: an element, or the result of the host's function.</summary>
    Unknown = 8,
}

/// <summary>A global or a parameter.</summary>
internal sealed class Symbol(string name, FunctionSymbol? owner = null, Special? special = null)
{
    // Variables that are passed for one another must agree on being scalars or arrays, so they share their usage.
    private Symbol? _leader;
    private Usage _usage;

    public string Name { get; } = name;

    /// <summary>The function whose parameter it is.</summary>
    public FunctionSymbol? Owner { get; } = owner;

    public Special? Special { get; } = special;

    public Storage Storage { get; set; }

    /// <summary>Something that may not be a number can be assigned to it.</summary>
    public bool TakesAnyValue { get; set; }

    /// <summary>The program assigns to it, other than as the key of a loop.</summary>
    public bool IsAssigned { get; set; }

    /// <summary>It is read where it may not have been assigned yet.</summary>
    public bool IsReadUnset { get; set; }

    /// <summary>Whether some call gives an argument for this parameter, and whether some call doesn't.</summary>
    public bool IsPassed { get; set; }

    public bool IsOmitted { get; set; }

    public Usage Usage => Leader._usage;

    private Symbol Leader
    {
        get
        {
            Symbol leader = this;
            while (leader._leader is { } next)
            {
                leader = next;
            }

            _leader = leader == this ? null : leader;
            return leader;
        }
    }

    public void Use(Usage usage) => Leader._usage |= usage;

    public void ShareUsage(Symbol other)
    {
        (Symbol mine, Symbol theirs) = (Leader, other.Leader);
        if (mine != theirs)
        {
            (theirs._usage, mine._leader) = (theirs._usage | mine._usage, theirs);
        }
    }
}

internal sealed class FunctionSymbol(Function syntax)
{
    public Function Syntax { get; } = syntax;

    public List<Symbol> Parameters { get; } = [];

    public List<FunctionSymbol> Callees { get; } = [];

    /// <summary>It can be called by name, so with any arguments.</summary>
    public bool IsOpen { get; set; }

    public bool ReturnsNumber { get; set; } = true;

    /// <summary>A call of it may end in <c>next</c>, <c>nextfile</c> or <c>exit</c>.</summary>
    public bool MaySignal { get; set; }
}
