namespace PSAwk.Engine;

/// <summary>The sizes past which a run ends with an error, so that it can't take the process down.</summary>
internal static class Limits
{
    public const int StringBytes = 1 << 30;
    public const int Fields = 10_000_000;
    public const int CallDepth = 200_000;

    /// <summary>The capacity for a buffer that must hold a string of this length and may grow further.</summary>
    public static int Grown(long length) => length > StringBytes
        ? throw StringTooLong()
        : (int)Math.Min(length * 2, StringBytes) + (2 * Memory.Block);

    public static AwkException StringTooLong() => new(AwkError.Limit, "a string or record is too long: the limit is 1 GiB");

    public static AwkException TooManyFields() => new(AwkError.Limit, "too many fields: the limit is 10,000,000 in a record");
}
