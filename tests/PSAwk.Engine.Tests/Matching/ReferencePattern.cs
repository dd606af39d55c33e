namespace PSAwk.Engine.Tests.Matching;

/// <summary>
/// A random pattern together with its meaning, written as plainly as possible: <paramref name="Ways"/>
/// lists every way to match from a place, the preferred first. A text is an array of characters.
/// </summary>
internal sealed record ReferencePattern(string Source, Func<string[], ReferencePattern.Way, IEnumerable<ReferencePattern.Way>> Ways)
{
    /// <summary>Stands for a byte that is not valid UTF-8.</summary>
    public const string Stray = "\uFFFD";

    /// <summary>A place in the text and the bounds of the groups so far.</summary>
    public sealed record Way(int At, int[] Bounds)
    {
        public Way Save(int bound) => new(At, [.. Bounds[..bound], At, .. Bounds[(bound + 1)..]]);
    }

    public sealed class Generator(Random random, bool utf8, bool ignoreCase)
    {
        private readonly string[] _letters = utf8 ? ["a", "a", "a", "b", "b", "B", " ", "1", "é", "É", "€", "😀", Stray] : ["a", "a", "b", "B", " ", "1", Stray];

        public int GroupCount { get; private set; }

        /// <summary>Whether something that can be empty is repeated, where there is no one right answer for groups.</summary>
        public bool HasEmptyRounds { get; private set; }

        public string Letter() => _letters[random.Next(_letters.Length)];

        public ReferencePattern Choice(int depth)
        {
            int count = random.Next(30) == 0 ? 10 : random.Next(3) == 0 ? random.Next(2, 4) : 1;
            ReferencePattern[] branches = [.. Enumerable.Range(0, count).Select(i => Sequence(count > 3 ? 0 : depth, random.Next(i == 0 ? 1 : 0, 5)))];
            return new(string.Join('|', branches.Select(branch => branch.Source)), (text, way) => branches.SelectMany(branch => branch.Ways(text, way)).DistinctBy(end => end.At));
        }

        private static bool IsWord(string[] text, int at) => at >= 0 && at < text.Length && char.IsLetterOrDigit(text[at], 0);

        private static ReferencePattern One(string source, Func<string, bool> test) =>
            new(source, (text, way) => way.At < text.Length && test(text[way.At]) ? [way with { At = way.At + 1 }] : []);

        private static ReferencePattern Place(string source, Func<string[], int, bool> test) => new(source, (text, way) => test(text, way.At) ? [way] : []);

        private ReferencePattern Sequence(int depth, int count) => Enumerable.Range(0, count).Select(_ => Item(depth)).Aggregate(
            new ReferencePattern("", (_, way) => [way]),
            (head, tail) => new(head.Source + tail.Source, (text, way) => head.Ways(text, way).SelectMany(next => tail.Ways(text, next)).DistinctBy(end => end.At)));

        private ReferencePattern Item(int depth) => random.Next(40) switch
        {
            0 => Place("^", (_, at) => at == 0),
            1 => Place("$", (text, at) => at == text.Length),
            2 => random.Next(2) == 0 ? Place(@"\<", (text, at) => !IsWord(text, at - 1) && IsWord(text, at)) : Place(@"\>", (text, at) => IsWord(text, at - 1) && !IsWord(text, at)),
            3 => random.Next(2) == 0 ? Place(@"\y", (text, at) => IsWord(text, at - 1) != IsWord(text, at)) : Place(@"\B", (text, at) => IsWord(text, at - 1) == IsWord(text, at)),
            < 18 => Repeat(Atom(depth)),
            _ => Atom(depth),
        };

        private ReferencePattern Atom(int depth)
        {
            string first = Letter(), second = Letter();
            return random.Next(depth > 0 ? 14 : 11) switch
            {
                0 => One(".", _ => true),
                1 => One($"[{first}{second}]", c => Same(c, first) || Same(c, second)),
                2 => One($"[^{first}]", c => !Same(c, first)),
                3 => random.Next(2) == 0 ? One(@"\w", c => IsWord([c], 0)) : One("[0-9]", c => c == "1"),
                < 11 => One(first, c => Same(c, first)),
                _ => Group(++GroupCount, Choice(depth - 1)),
            };
        }

        private static ReferencePattern Group(int number, ReferencePattern inner) =>
            new($"({inner.Source})", (text, way) => inner.Ways(text, way.Save(2 * number)).Select(end => end.Save((2 * number) + 1)));

        private ReferencePattern Repeat(ReferencePattern part)
        {
            (string mark, int min, int max) = new[] { ("*", 0, 999), ("+", 1, 999), ("+", 1, 999), ("?", 0, 1), ("{2}", 2, 2), ("{,2}", 0, 2), ("{1,3}", 1, 3), ("{2,}", 2, 999) }[random.Next(8)];
            return new(part.Source + mark, (text, way) => Rounds(text, way, 0, []));

            IEnumerable<Way> Rounds(string[] text, Way way, int done, HashSet<(int, int)> seen)
            {
                if (!seen.Add((way.At, max == 999 ? Math.Min(done, min) : done)))
                {
                    yield break;
                }

                foreach (Way next in done < max ? part.Ways(text, way) : [])
                {
                    HasEmptyRounds |= next.At == way.At;
                    foreach (Way end in Rounds(text, next, done + 1, seen))
                    {
                        yield return end;
                    }
                }

                if (done >= min)
                {
                    yield return way;
                }
            }
        }

        private bool Same(string a, string b) => string.Equals(a, b, ignoreCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);
    }
}
