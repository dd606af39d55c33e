using PSAwk.Engine.Matching;

namespace PSAwk.Engine.Tests.Matching;

/// <summary>Streams, sizes, cancellation and the cache.</summary>
public sealed class MatcherTests
{
    private static readonly string Million = new('a', 1_000_000);

    [Theory]
    [InlineData("\n\n", "a\n\n", StreamMatch.Found, 1)]
    [InlineData("\r?\n", "a\r\n", StreamMatch.Found, 1)]
    [InlineData("[,;]", "a;", StreamMatch.Found, 1)]
    [InlineData("\n+", "a\n\n", StreamMatch.NeedMore, 1)]
    [InlineData("\n+", "a\n\nb", StreamMatch.Found, 1)]
    [InlineData("abc", "xxxxab", StreamMatch.NeedMore, 4)]
    [InlineData("abcd|b", "abc", StreamMatch.NeedMore, 0)]
    [InlineData("x*", "abc", StreamMatch.NeedMore, 3)]
    [InlineData("a$", "ba", StreamMatch.NeedMore, 1)]
    [InlineData(@"a\>", "ba", StreamMatch.NeedMore, 1)]
    [InlineData("^a", "ab", StreamMatch.NeedMore, 2)]
    [InlineData("[a-z]{3}END", "abcdefghijkl", StreamMatch.NeedMore, 9)]
    internal void WaitsInAStreamOnlyWhileInputMatters(string pattern, string text, StreamMatch expected, int expectedStart)
    {
        StreamMatch result = Compile(pattern).FindInStream(Str.From(text), 0, atStart: false, atEnd: false, out int start, out _);
        Assert.Equal((expected, expectedStart), (result, start));
    }

    /// <summary>A search that restarted at every place would never finish these.</summary>
    [Theory]
    [InlineData("(a*)*b", "", -1)]
    [InlineData("a*[^a]", "", -1)]
    [InlineData("a*b|c", "c", 1_000_000)]
    [InlineData("(a|aa)*b", " b", 1_000_001)]
    [InlineData("a{50}[^a]", "b", 999_950)]
    [InlineData("a+$", "ba", 1_000_001)]
    public void ScansALongTextOnce(string pattern, string tail, int expected)
    {
        Matcher matcher = Compile(pattern);
        Str text = Str.From(Million + tail);
        Assert.Equal(expected, matcher.Find(text, 0, out int start, out _) ? start : -1);
        Assert.Equal(expected >= 0, matcher.IsMatch(text));
    }

    [Fact]
    public void FindsGroupsInALongMatch()
    {
        int[] bounds = new int[6];
        Compile("(a|b)*(a+)").FindGroups(Str.From(Million), 0, 400_000, bounds);
        Assert.Equal([0, 400_000, 399_998, 399_999, 399_999, 400_000], bounds);
    }

    [Theory]
    [InlineData("[0-9]+", "12 345 ")]
    [InlineData("[^ ]+", "words without accents, and then some that have one: é ")]
    [InlineData("[,;]", "a,b;;")]
    [InlineData("\"[^\"]*\"", "\"a string that is longer than a vector is wide\" \"é\" ")]
    public void FindsAllMatchesAcrossBlocksAndBatches(string pattern, string piece)
    {
        Matcher matcher = Compile(pattern);
        Str text = Str.From(string.Concat(Enumerable.Repeat(piece, 300)));
        List<int> expected = [], all = [];
        for (int from = 0; matcher.Find(text, from, out int start, out from);)
        {
            expected.AddRange([start, from]);
        }

        int[] batch = new int[Matcher.BatchSize];
        for (int from = 0; from >= 0;)
        {
            all.AddRange(batch.AsSpan(0, matcher.FindAll(text, ref from, batch)));
        }

        Assert.Equal(600 * System.Text.RegularExpressions.Regex.Count(piece, pattern), all.Count);
        Assert.Equal(expected, all);
    }

    [Fact]
    public void LargeHonestPatternsWork()
    {
        var random = new Random(1);
        string[] words = [.. Enumerable.Range(0, 10_000).Select(_ => new string(random.GetItems<char>("abcdefghijklmnopqrstuvwxyz", 8)))];
        Assert.True(Compile(string.Join('|', words)).Find(Str.From(string.Join(' ', words.Select(word => word[1..])) + "-" + words[5000]), 0, out int start, out int end));
        Assert.Equal((80_000, 80_008), (start, end));
        Assert.True(Compile(".{1,1000}").Find(Str.From(Million), 5, out start, out end));
        Assert.Equal((5, 1005), (start, end));
        Assert.True(Compile(new string('(', 200) + "a|b" + new string(')', 200) + "+").IsMatch(Str.From("b")));
    }

    [Theory]
    [InlineData("((a{1000}){1000}){1000}", 1)]
    [InlineData("((){30000}){30000}", 1)]
    [InlineData("a{32768}", 1)]
    [InlineData("a{1,99999999999}", 1)]
    [InlineData("(", 100_000)]
    [InlineData("*", 100_000)]
    public void AbsurdPatternsNameTheLimit(string piece, int count)
    {
        AwkException error = Assert.Throws<AwkException>(() => Compile(string.Concat(Enumerable.Repeat(piece, count))));
        Assert.Equal(AwkError.Limit, error.Kind);
        Assert.Contains("limit", error.Message);
    }

    [Fact]
    public void LongWorkCanBeCancelledEvenWhenAllStatesAreBuilt()
    {
        using var source = new CancellationTokenSource();
        Matcher forward = Compile("(aa)*", source.Token), backward = Compile("(aa)*$", source.Token);
        Str text = Str.From(Million);
        Assert.True(forward.Find(text, 0, out _, out _) && backward.Find(text, 0, out _, out _));
        source.Cancel();
        Assert.Throws<OperationCanceledException>(() => forward.Find(text, 0, out _, out _));
        Assert.Throws<OperationCanceledException>(() => backward.Find(text, 0, out _, out _));
        Assert.Throws<OperationCanceledException>(() => forward.FindGroups(text, 0, text.Length, new int[4]));
    }

    [Fact]
    public void AnExponentialDfaStaysInItsRoom()
    {
        var meter = new MemoryMeter(default) { DfaBytes = 50_000 };
        var matcher = new Matcher(RegexProgram.Compile("a[ab]{20}[^ab]"u8, Dialect.Default, ignoreCase: false), meter);
        Assert.False(matcher.IsMatch(new Str(new Random(1).GetItems("ab"u8, 20_000))));
        Assert.InRange(meter.Bytes, 1, 60_000);
    }

    [Fact]
    public void TheCacheCopiesKeysAndHitsWithoutAllocating()
    {
        var cache = new MatcherCache(Dialect.Default, CancellationToken.None);
        Str key = Str.From("a+"), same = Str.From("a+");
        Matcher exact = cache.Get(key, ignoreCase: false), folding = cache.Get(key, ignoreCase: true);
        key.Bytes[0] = (byte)'b';
        Assert.Equal((false, true), (exact.IsMatch(Str.From("A")), folding.IsMatch(Str.From("A"))));
        Assert.NotSame(exact, cache.Get(key, ignoreCase: false));

        long before = GC.GetAllocatedBytesForCurrentThread();
        bool hits = cache.Get(same, ignoreCase: false) == exact && cache.Get(same, ignoreCase: true) == folding;
        Assert.Equal((true, before), (hits, GC.GetAllocatedBytesForCurrentThread()));
    }

    [Fact]
    public void TheCacheKeepsManyPatternsButNotAll()
    {
        var cache = new MatcherCache(Dialect.Default, CancellationToken.None);
        Matcher[] matchers = [.. Enumerable.Range(0, 2000).Select(Get)];
        Assert.Equal(matchers, Enumerable.Range(0, 2000).Select(Get));
        Assert.All(Enumerable.Range(2000, 8000), number => Assert.True(Get(number).IsMatch(Str.From($"x{number}"))));
        Assert.NotSame(matchers[0], Get(0));

        Matcher Get(int number) => cache.Get(Str.From($"x{number}"), ignoreCase: false);
    }

    private static Matcher Compile(string pattern, CancellationToken cancellation = default) =>
        new(RegexProgram.Compile(Str.From(pattern).Span, Dialect.Default, ignoreCase: false), cancellation);
}
