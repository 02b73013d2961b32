using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using CsCheck;
using Latte.Reading;

namespace Latte.Exact.Tests;

public class ExactTableTests
{
    private static readonly SourceTable Hard = RandomTables.Create(inputs: 11, outputs: 4, "fd", rowCount: 500, dashShare: 0.25, seed: 1);

    [Fact]
    public void SmallTablesGetTheMinimumOfAnExhaustiveSearch() =>
        Gen.Select(Seeded.AnyOf((2, 4), (3, 2), (4, 1)), Seeded.AnyOf("f", "fd", "fr", "dr"), Gen.Int[1, 16], Gen.Int).ForAll(150, test =>
        {
            SourceTable source = RandomTables.Create(test.Item1.Item1, test.Item1.Item2, test.Item2, test.Item3, dashShare: 0.2, test.Item4);
            MinimizedTable table = Run.Table(source, Run.Exact());
            Assert.Equal(Minimum(source), (table.CubeCount, table.LiteralCount));
            Assert.EndsWith("(proven minimum)", table.Summary);
        });

    [Fact]
    public void TheCoverEqualsTheRowsAndIsNeverWorseThanTheDefaults() =>
        Gen.Select(Gen.OneOf(RandomTables.Phased, RandomTables.Small, RandomTables.Wide, RandomTables.WideMultiValued), Seeded.AnyOf(0.0001, 0.01)).ForAll(150, test =>
        {
            (MinimizedTable exact, MinimizedTable normal) = (Run.Table(test.Item1, Run.Exact(test.Item2)), Run.Table(test.Item1, new()));
            AssertEquals(test.Item1, exact);
            Assert.InRange((exact.CubeCount, exact.LiteralCount), (0, 0), (normal.CubeCount, normal.LiteralCount));
        });

    [Fact]
    public void ASmallBudgetGivesTheSameCoverEachTimeAndATrueBound()
    {
        MinimizedTable[] runs = [.. Enumerable.Range(0, 2).AsParallel().Select(_ => Run.Table(Hard, Run.Exact(0.5)))];
        Assert.Equal(runs[0].ToText(), runs[1].ToText());
        AssertEquals(Hard, runs[0]);
        int bound = int.Parse(Regex.Match(runs[0].Summary, @"not proven; lower bound (\d+) cubes").Groups[1].Value, CultureInfo.InvariantCulture);
        Assert.InRange(bound, runs[0].CubeCount / 2, runs[0].CubeCount - 1);
    }

    [Fact]
    public async Task CancellingStopsTheSearch()
    {
        using var cancellation = new CancellationTokenSource(TimeSpan.FromSeconds(2));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            Task.Run(() => ExactSearch.Minimize(Hard.ToString(), InputFormat.Pla, Run.Exact(1e5), null, cancellation.Token)).WaitAsync(TimeSpan.FromMinutes(2)));
    }

    [Fact]
    public void TheLibraryAloneRefusesExactEffort() =>
        Assert.Equal("LATTE007", Assert.Single(Minimizer.Minimize(".i 1\n.o 1\n1 1", InputFormat.Pla, Run.Exact()).Problems).Kind.Id);

    [CorpusTheory]
    [InlineData("5xp1")]
    [InlineData("o64")]
    [InlineData("apex4")]
    [InlineData("max512")]
    public void BenchmarkTablesReachTheirKnownMinimum(string name)
    {
        string folder = Path.Combine(Repository.Corpus, "pla");
        string[] reference = File.ReadLines(Path.Combine(folder, "reference.tsv")).Select(line => line.Split('\t')).Single(fields => fields[0] == name);
        string pla = File.ReadAllText(Path.Combine(folder, name + ".pla"));
        MinimizedTable table = Run.Table(pla, Run.Exact(2));
        Assert.Equal(reference[^1], $"{table.CubeCount}");
        AssertEquals(SourceTable.Parse(pla), table);
    }

    private static void AssertEquals(SourceTable source, MinimizedTable table)
    {
        var outputs = new bool[source.Outputs];
        foreach (bool[] point in source.TestPoints(perRow: 2).Where(source.IsValid))
        {
            table.Evaluate(point, outputs);
            Assert.True(source.Accepts(point, outputs));
        }
    }

    /// <summary>Dynamic programming over the sets of true entries, with every cube as a candidate.</summary>
    private static (int Cubes, int Literals) Minimum(SourceTable source)
    {
        (bool[] Point, bool?[] Values)[] points = [.. source.TestPoints().Select(point => (point, source.At(point)))];
        (bool[] Point, int Output)[] entries = [.. from each in points from output in Enumerable.Range(0, source.Outputs) where each.Values[output] == true select (each.Point, output)];
        (int Entries, int Literals)[] cubes =
        [
            .. from cube in Enumerable.Range(0, source.Inputs).Aggregate(Enumerable.Repeat("", 1), (starts, _) => starts.SelectMany(start => "01-".Select(symbol => start + symbol)))
               let allowed = Enumerable.Range(0, source.Outputs).Where(output => !points.Any(each => each.Values[output] == false && source.Holds(cube, each.Point))).ToArray()
               select (entries.Select((entry, i) => allowed.Contains(entry.Output) && source.Holds(cube, entry.Point) ? 1 << i : 0).Sum(), cube.Count(symbol => symbol != '-')),
        ];
        var known = new Dictionary<int, (int, int)> { [0] = (0, 0) };
        return Best((1 << entries.Length) - 1);

        (int Cubes, int Literals) Best(int left) => known.TryGetValue(left, out var best) ? best : known[left] = cubes
            .Where(cube => (cube.Entries >> BitOperations.TrailingZeroCount(left) & 1) != 0)
            .Min(cube => (Best(left & ~cube.Entries).Cubes + 1, Best(left & ~cube.Entries).Literals + cube.Literals));
    }
}
