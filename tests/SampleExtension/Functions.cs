using System.Collections;
using System.Globalization;

namespace SampleExtension;

/// <summary>An extension needs no reference to PSAwk: its public static methods become AWK functions.</summary>
public static class Functions
{
    public static double Hypot(double x, double y) => Math.Sqrt((x * x) + (y * y));

    public static string Shout(string text) => text + "!";

    public static bool IsEven(long number) => number % 2 == 0;

    public static double Total(IDictionary array) => array.Values.Cast<object>().Sum(value => Convert.ToDouble(value, CultureInfo.InvariantCulture));

    public static string[] Words(string text) => text.Split(' ');

    public static void Fail() => throw new InvalidOperationException("out of order");
}
