using System.Diagnostics;
using System.Globalization;
using System.Text;
using PSAwk.Engine.Matching;

namespace PSAwk.Engine.Tests.Matching;

public sealed class RegexFuzzTests
{
    private static readonly string[] Pieces =
    [
        .. @"a b Z 0 7 - , . ^ $ | * + ? ( ( ) ) [ [^ ] ] { } {2} {,3} {2,} {13} {99999} \ \y \B \< \> \w \S \` \' \x \x5b \u \u20ac \ud800 \0 \377 \303".Split(' '),
        .. "[: :] [:alpha:] [:upper:] [. .] [= =] \u00C3\u00A9 \u00C3 \u00A9 \u00F0\u009F\u0098\u0080 \u00FF \0 \n".Split(' '),
    ];

    private static readonly Dialect[] Dialects = [Dialect.Default, Dialect.Bytes, Dialect.Traditional, Dialect.Traditional | Dialect.Posix];

    [Fact]
    public void AnyPatternGivesAnErrorOrConsistentAnswers()
    {
        string? seconds = Environment.GetEnvironmentVariable("PSAWK_FUZZ_SECONDS");
        var clock = Stopwatch.StartNew();
        for (int round = 0; seconds is null ? round < 5000 : clock.Elapsed.TotalSeconds < double.Parse(seconds, CultureInfo.InvariantCulture); round++)
        {
            int seed = seconds is null ? round : Random.Shared.Next();
            var random = new Random(seed);
            byte[] pattern = Jumble(random, 9), text = Jumble(random, 30);
            Exception? error = Record.Exception(() => Exercise(random, pattern, new Str(text)));
            Assert.True(
                error is null or AwkException { Kind: AwkError.Regex or AwkError.Limit },
                $"seed {seed}, pattern {Convert.ToHexString(pattern)}, text {Convert.ToHexString(text)}: {error}");
            if (seconds is not null && round % 16 == 0)
            {
                MatcherPropertyTests.Check(seed, random.Next(3) > 0, random.Next(3) == 0, random.Next(3) == 0 ? random.Next(2000) : null);
            }
        }
    }

    private static byte[] Jumble(Random random, int most) => Encoding.Latin1.GetBytes(string.Concat(random.GetItems(Pieces, random.Next(most))));

    private static void Exercise(Random random, byte[] pattern, Str text)
    {
        var matcher = new Matcher(RegexProgram.Compile(pattern, Dialects[random.Next(Dialects.Length)], random.Next(3) == 0), CancellationToken.None);
        bool found = matcher.Find(text, 0, out int start, out int end);
        Assert.Equal(found, matcher.IsMatch(text));
        StreamMatch inStream = matcher.FindInStream(text, 0, atStart: true, atEnd: true, out int streamStart, out int streamEnd);
        if (!found)
        {
            Assert.Equal(StreamMatch.None, inStream);
            return;
        }

        Assert.InRange(start, 0, end);
        Assert.InRange(end, start, text.Length);
        Assert.True(start == end || (inStream, streamStart, streamEnd) == (StreamMatch.Found, start, end));
        int[] bounds = new int[2 * (matcher.Program.GroupCount + 1)];
        matcher.FindGroups(text, start, end, bounds);
        Assert.All(bounds, bound => Assert.True(bound == -1 || (bound >= start && bound <= end)));
    }
}
