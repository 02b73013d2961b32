using CsCheck;
using Latte.Logic;
using Latte.Model;
using Latte.Reading;
using Latte.Reading.Pla;
using Latte.Support;

namespace Latte.Core.Tests.Logic;

public class EspressoTests
{
    private const string Cyclic = "000 1 / 001 1 / 010 1 / 101 1 / 110 1 / 111 1";

    [Theory]
    [InlineData(Effort.Normal)]
    [InlineData(Effort.Fast)]
    public void RandomTablesBecomeEquivalentPrimeIrredundantCovers(Effort effort) => RandomTables.Small.ForAll(1000, source => AssertMinimal(source, effort));

    [Fact]
    public void SoDoTablesWithMultiValuedInputs() => RandomTables.MultiValued.ForAll(1000, source => AssertMinimal(source, Effort.Normal));

    [Fact]
    public void SoDoTablesWithAPhase() => RandomTables.Phased.ForAll(1000, source =>
    {
        SourceTable cover = Run.Cover(source);
        Assert.Equal(source.Phase.Contains('0') ? source.Phase : null, cover.Complemented);
        AssertSameFunction(source, cover);
        AssertSameFunction(source, Run.Cover(Run.Table(source).ToText()));
    });

    [Fact]
    public void WideTablesKeepTheirFunction() => Gen.OneOf(RandomTables.Wide, RandomTables.WideMultiValued).ForAll(100, source => AssertSameFunction(source, Run.Cover(source)));

    [Fact]
    public void APhaseOf0CoversTheComplementOfTheSameFunction()
    {
        SourceTable and = SourceTable.Of("fd", "11 1") with { Phase = "0" };
        Assert.Equal(["-01", "0-1"], Run.Cover(and).Rows.Order(StringComparer.Ordinal));
        var outputs = new bool[1];
        Assert.All(and.TestPoints(), point =>
        {
            Run.Table(and).Evaluate(point, outputs);
            Assert.Equal(point[0] && point[1], outputs[0]);
        });
    }

    [Fact]
    public void AnOutputThatIsAlwaysOneWhereListedBecomesConstant()
    {
        SourceTable cover = Run.Cover(SourceTable.Of("fr", "00 10 / 11 11"));
        Assert.Contains("--10", cover.Rows);
        Assert.Equal(1, cover.LiteralCount);
    }

    [Fact]
    public void NineInputsOfNoiseAreMinimized()
    {
        var random = new Random(1);
        var source = new SourceTable(9, 1, "fd", [.. Enumerable.Range(0, 512).Select(point => $"{point:B9}{random.Next(2)}")]);
        AssertSameFunction(source, Run.Cover(source));
        Assert.True(Run.Table(source).CubeCount <= Run.Table(source, Effort.Fast).CubeCount);
    }

    [Fact]
    public void AMultiValuedInputWhoseOffSetExplodesIsMinimized()
    {
        // Each of 20 pairs of three-valued inputs is given as two rows that join into one cube.
        string Row(int pair, string first) => new string('-', 6 * pair) + first + "-00" + new string('-', 114 - (6 * pair)) + "1";
        var source = new SourceTable(120, 1, "f", [.. Enumerable.Range(0, 20).SelectMany(pair => new[] { Row(pair, "-00"), Row(pair, "0-0") })]) { Sizes = [.. Enumerable.Repeat(3, 40)] };
        Assert.Equal(Enumerable.Range(0, 20).Select(pair => Row(pair, "--0")).Order(), Run.Cover(source).Rows.Order());
    }

    [Theory]
    [InlineData("fr", "00 10 / 11 11", 2, 1)]
    [InlineData("fr", "0 0- / 1 0-", 0, 0)]
    [InlineData("fd", Cyclic, 3, 6)]
    [InlineData("fd", "11- 1 / 0-1 1 / -11 1", 2, 4)]
    [InlineData("fd", "001 1 / 011 - / 101 - / 111 -", 1, 1)]
    [InlineData("fd", "010 1 / 011 1 / 111 1 / 110 - / 000 -", 1, 1)]
    [InlineData("fd", "11 1 / 11 -", 0, 0)]
    [InlineData("f", "1- 1 / 11 0", 1, 1)]
    [InlineData("r", "11 0", 2, 2)]
    [InlineData("dr", "11 0 / 0- - / 11 -", 1, 1)]
    [InlineData("fdr", "10 1 / -- - / 11 0", 0, 0)]
    public void ReachesTheMinimum(string type, string rows, int cubes, int literals)
    {
        SourceTable source = SourceTable.Of(type, rows);
        SourceTable cover = Run.Cover(source);
        AssertSameFunction(source, cover);
        Assert.Equal(cubes, cover.Rows.Length);
        Assert.InRange(cover.LiteralCount, 0, literals);
    }

    [Fact]
    public void RowOrderDoesNotChangeTheResult() => RandomTables.Small.ForAll(300, source =>
        Assert.Equal(Run.Table(source).ToText(), Run.Table(source with { Rows = [.. source.Rows.Reverse()] }).ToText()));

    [Fact]
    public void AnOffSetOfAstronomicalSizeIsNeverListed()
    {
        // Each pair is given as two halves, so there is something to expand.
        string[] pairs = [.. Enumerable.Range(0, 40).Select(i => new string('-', 2 * i) + "11" + new string('-', 78 - (2 * i)))];
        var source = new SourceTable(81, 1, "f", [.. pairs.SelectMany(pair => new[] { pair + "01", pair + "11" })]);
        Assert.Equal(pairs.Select(pair => pair + "-1").Order(), Run.Cover(source).Rows.Order());
    }

    [Fact]
    public void AnOnSetOfAstronomicalSizeIsRefused()
    {
        var source = new SourceTable(80, 1, "r", [.. Enumerable.Range(0, 40).Select(i => new string('-', 2 * i) + "11" + new string('-', 78 - (2 * i)) + "0")]);
        Assert.Equal("LATTE004(1,1)", Run.Error(source, InputFormat.Pla).Where());
    }

    [Fact]
    public void EssentialPrimesAreFound()
    {
        // The cyclic function has no essential prime; the isolated point beside it is one.
        var function = new Specification(Read(SourceTable.Of("fd", "00000 1 / 00100 1 / 01000 1 / 10100 1 / 11000 1 / 11100 1 / 01111 1")), new WorkMeter(default));
        (Cover essential, Cover others) = Essentials.Split(function, Irredundant.Select(function, new Expander(function).Expand(function.On)));
        Assert.Equal(1, essential.Count);
        Assert.Equal("01111", essential.Space.InputText(essential[0]));
        Assert.InRange(others.Count, 3, 4);
    }

    [Fact]
    public void TheGaspReplacesTwoCubesByOne()
    {
        TruthTable stuck = Read(SourceTable.Of("fd", "00- 1 / 0-0 1 / 11- 1 / 1-1 1"));
        var function = new Specification(stuck, new WorkMeter(default));
        Assert.Equal(4, Irredundant.Select(function, function.On).Count);
        Assert.Equal(3, Gasp.Perturb(function, new Expander(function), function.On).Count);
    }

    [Theory]
    [InlineData("fd", "11 1")]
    [InlineData("fd", "-- 1")]
    [InlineData("fr", "11 1")]
    [InlineData("fr", "-- 1")]
    [InlineData("r", "11 1")]
    [InlineData("r", "-- 1")]
    public void TheFinalCheckRejectsAWrongCover(string type, string wrong)
    {
        TruthTable table = Read(SourceTable.Of(type, "1- 1 / 0- 0"));
        CoverCheck.Require(table, Read(SourceTable.Of("f", "1- 1")).On.Cubes, new WorkMeter(default));
        var failure = Assert.Throws<Diagnostics.ProblemException>(() => CoverCheck.Require(table, Read(SourceTable.Of("f", wrong)).On.Cubes, new WorkMeter(default)));
        Assert.Equal("LATTE005", failure.Problem.Kind.Id);
    }

    [Fact]
    public void CancellationAndTheWorkLimitStopALongRun()
    {
        string pla = RandomTables.Create(inputs: 12, outputs: 8, "fr", rowCount: 600, dashShare: 0, seed: 1).ToString();
        Assert.ThrowsAny<OperationCanceledException>(() => Espresso.Minimize(Read(pla), Effort.Normal, new WorkMeter(new CancellationToken(canceled: true))));
        Assert.ThrowsAny<OperationCanceledException>(() => Minimizer.Minimize(pla, InputFormat.Pla, cancellationToken: new CancellationToken(canceled: true)));
        var failure = Assert.Throws<Diagnostics.ProblemException>(() => Espresso.Minimize(Read(pla), Effort.Normal, new WorkMeter(default, limit: 1_000_000)));
        Assert.Equal("LATTE004", failure.Problem.Kind.Id);
    }

    /// <summary>The corpus's <c>reference.tsv</c> gives, for each table, what Berkeley Espresso reaches.</summary>
    [CorpusFact]
    public void BenchmarkTablesKeepTheirFunctionInNoMoreCubesThanEspressosStrongMode()
    {
        string folder = Path.Combine(Repository.Corpus, "pla");
        var results = File.ReadLines(Path.Combine(folder, "reference.tsv")).Skip(1).Select(line => line.Split('\t')).AsParallel().Select(fields =>
        {
            string pla = File.ReadAllText(Path.Combine(folder, fields[0] + ".pla"));
            SourceTable cover = Run.Cover(pla);
            AssertSameFunction(SourceTable.Parse(pla), cover);
            return (Name: fields[0], Cubes: cover.Rows.Length, Literals: cover.LiteralCount, PeerCubes: int.TryParse(fields[4], out int cubes) ? cubes : (int?)null);
        }).ToList();

        Assert.Equal(65, results.Single(result => result.Name == "o64").Cubes);
        results.RemoveAll(result => result.PeerCubes is null);
        Assert.All(results, result => Assert.True(result.Cubes <= Math.Max(result.PeerCubes.Value + 1, result.PeerCubes.Value * 1.02), result.Name));
        Assert.InRange(results.Sum(result => result.Cubes), 1, 20_398);
        Assert.InRange(results.Sum(result => result.Literals), 1, 180_432);
    }

    private static void AssertMinimal(SourceTable source, Effort effort)
    {
        SourceTable cover = SourceTable.Parse(Run.Table(source, effort).ToText());
        (bool[] Point, bool?[] Outputs)[] truth = [.. source.TestPoints().Where(source.IsValid).Select(point => (point, source.At(point)))];
        Assert.True(Agrees(cover.Rows), "The cover changes the function.");
        foreach (string row in cover.Rows)
        {
            string[] others = [.. cover.Rows.Where(other => other != row)];
            Assert.False(Agrees(others), $"{row} is redundant.");
            for (int column = 0; column < source.Inputs; column++)
                Assert.False(row[column] != '-' && Agrees([.. others, row.Remove(column, 1).Insert(column, "-")]), $"{row} is not prime.");
        }

        bool Agrees(string[] rows) => truth.All(entry => Enumerable.Range(0, source.Outputs).All(output =>
            entry.Outputs[output] is not bool expected || expected == rows.Any(row => row[source.Inputs + output] == '1' && source.Holds(row, entry.Point))));
    }

    private static TruthTable Read(object pla) => PlaReader.Read(pla.ToString(), [], new WorkMeter(default));

    private static void AssertSameFunction(SourceTable source, SourceTable cover) =>
        Assert.All(source.TestPoints(perRow: 2).Concat(cover.TestPoints(perRow: 2)).Where(source.IsValid), point => Assert.True(source.Accepts(point, cover.At(point).Select(value => value.Value))));
}
