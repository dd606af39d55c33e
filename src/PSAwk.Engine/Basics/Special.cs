namespace PSAwk.Engine;

/// <summary>The built-in variables, named as programs name them. They take the first slots of the globals.</summary>
internal enum Special
{
    // Numbers that the engine keeps in fields of its own.
    NR, FNR, NF, RSTART, RLENGTH,

    // Scalars.
    FS, OFS, RS, ORS, SUBSEP, CONVFMT, OFMT, FILENAME, ARGC,
    IGNORECASE, FIELDWIDTHS, FPAT, BINMODE, LINT, TEXTDOMAIN, ARGIND, ERRNO, RT, PREC, ROUNDMODE,

    // Arrays.
    ARGV, ENVIRON, PROCINFO, SYMTAB, FUNCTAB,
}

internal static class SpecialNames
{
    public const int Count = (int)Special.FUNCTAB + 1;

    // Spelled out, since Enum.GetNames costs a millisecond at start-up.
    private static readonly string[] Names =
    [
        "NR", "FNR", "NF", "RSTART", "RLENGTH",
        "FS", "OFS", "RS", "ORS", "SUBSEP", "CONVFMT", "OFMT", "FILENAME", "ARGC",
        "IGNORECASE", "FIELDWIDTHS", "FPAT", "BINMODE", "LINT", "TEXTDOMAIN", "ARGIND", "ERRNO", "RT", "PREC", "ROUNDMODE",
        "ARGV", "ENVIRON", "PROCINFO", "SYMTAB", "FUNCTAB",
    ];

    public static string Name(this Special special) => Names[(int)special];

    public static bool IsNumber(this Special special) => special <= Special.RLENGTH;

    public static bool IsArray(this Special special) => special >= Special.ARGV;
}
