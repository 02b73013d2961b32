using Latte.Logic;
using Latte.Model;
using Latte.Reading;
using Latte.Support;

namespace Latte.Core.Tests.Logic;

public class EspressoTests
{
    private const string Cyclic = "000 1 / 001 1 / 010 1 / 101 1 / 110 1 / 111 1";

    [Fact]
    public void RandomTablesBecomeEquivalentPrimeIrredundantCovers() => RandomTables.Small.ForAll(1500, source =>
    {
        SourceTable cover = Run.Cover(source);
        (bool[] Point, bool?[] Outputs)[] truth = [.. source.TestPoints().Select(point => (point, source.At(point)))];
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
    });

    [Fact]
    public void WideTablesKeepTheirFunction() => RandomTables.Wide.ForAll(60, source => AssertSameFunction(source, Run.Cover(source)));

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
        Assert.ThrowsAny<OperationCanceledException>(() => Espresso.Minimize(Read(pla), new WorkMeter(new CancellationToken(canceled: true))));
        Assert.ThrowsAny<OperationCanceledException>(() => Minimizer.Minimize(pla, InputFormat.Pla, new CancellationToken(canceled: true)));
        var failure = Assert.Throws<Diagnostics.ProblemException>(() => Espresso.Minimize(Read(pla), new WorkMeter(default, limit: 1_000_000)));
        Assert.Equal("LATTE004", failure.Problem.Kind.Id);
    }

    [CorpusFact]
    public void EveryBenchmarkTableKeepsItsFunction()
    {
        string[] files = Directory.GetFiles(Path.Combine(Repository.Corpus, "pla"), "*.pla");
        Assert.NotEmpty(files);
        Parallel.ForEach(files.Select(File.ReadAllText), pla => AssertSameFunction(SourceTable.Parse(pla), Run.Cover(pla)));
    }

    private static TruthTable Read(object pla) => PlaReader.Read(pla.ToString(), [], new WorkMeter(default));

    private static void AssertSameFunction(SourceTable source, SourceTable cover) =>
        Assert.All(source.TestPoints(perRow: 2).Concat(cover.TestPoints(perRow: 2)), point => Assert.True(source.Accepts(point, cover.At(point).Select(value => value.Value))));
}
