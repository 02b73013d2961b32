using CsCheck;
using Microsoft.CodeAnalysis;
using static Latte.Testing.SourcePartition;

namespace Latte.Generators.Tests;

public class TreeTests
{
    private static readonly SourcePartition Terrain = RandomPartitions.Grid(dimension: 3, boxesPerAxis: 4, heights: 1000, outputs: 2, seed: 1);

    public static TheoryData<Framework> Frameworks => [.. Enum.GetValues<Framework>()];

    [Theory]
    [MemberData(nameof(Frameworks))]
    public void ATreeWithTablesMatchesARegionScanAndStaysInRange(Framework framework)
    {
        CompiledController controller = Compile(Terrain, framework);
        controller.AssertMatches(Terrain.Scan(1003));
        double[] far = [double.MinValue, -1e20, 2, 1e308];
        double[][] points = [.. from x in far from y in far from z in far select new[] { x, y, z }];
        Assert.All(points.Select(controller.Evaluate).Concat(controller.EvaluateBatch(points)).SelectMany(outputs => outputs), value => Assert.InRange(value, 0, 1000));
        Assert.Null(controller.TryEvaluate(double.NaN, 1, 1) ?? controller.TryEvaluate(1, 1, double.PositiveInfinity));
    }

    [Fact]
    public void BatchesOfEveryLengthHandleTheirLastBlock()
    {
        CompiledController controller = Compile(Terrain);
        foreach (int count in (int[])[0, 1, 7, 9, 255, 256, 257, 527])
        {
            double[][] points = [.. Terrain.Scan(count).Select(entry => entry.Point)];
            Assert.Equal(points.SelectMany(controller.Evaluate), controller.EvaluateBatch(points).SelectMany(outputs => outputs));
        }
    }

    [Theory]
    [InlineData("paper-example-1")]
    [InlineData("double-integrator-n10")]
    [InlineData("servo-3d")]
    public void ASmallControllerCanBeATree(string name)
    {
        SourcePartition source = Parse(Repository.Data(name + ".pwa.json"));
        Compile(source).AssertMatches(source.Scan(2000));
    }

    [Fact]
    public void RandomFunctionsMatchAFirstMatchScan() =>
        Gen.Select(Gen.OneOf(RandomPartitions.Grids, RandomPartitions.Folds, RandomPartitions.Heaps), Gen.Enum<Framework>())
            .ForAll(45, test => Compile(test.Item1, test.Item2).AssertMatches(test.Item1.Scan(303)));

    [Theory]
    [MemberData(nameof(Frameworks))]
    public void AFileWithoutALatticeWarnsAndKeepsItsOwnValues(Framework framework)
    {
        SourcePartition source = OfIntervals((0, 1, 0, 0), (1, 2, 0, 1), (3, 5, 1, 0), (4, 6, -10, 61));
        var generation = new Generation([new InputFile("Plant.pwa.json", source)], framework);
        Assert.Equal(["LATTE023", "LATTE024", "LATTE025"], generation.Driver.GetRunResult().Diagnostics.Select(diagnostic => diagnostic.Id).Order());
        Assert.All(generation.Driver.GetRunResult().Diagnostics, diagnostic => Assert.Equal(DiagnosticSeverity.Warning, diagnostic.Severity));

        var controller = new CompiledController(Assert.Single(generation.Classes()));
        controller.AssertMatches(new[] { -1, 0, 1, Math.BitIncrement(1), 2, 2.5, 3, 4.5, 5, 5.5, 6, 7 }.Select(x => (new[] { x }, source.At([x]))), share: 0);
        Assert.Null(controller.TryEvaluate(double.NaN) ?? controller.TryEvaluate(double.NegativeInfinity));
        Assert.Equal([1.0, 2.75], [controller.Evaluate(2.25)[0], controller.Evaluate(2.75)[0]]);
    }

    /// <summary>The second law reaches 10 only where the first region hides it.</summary>
    [Fact]
    public void AHiddenLawDoesNotWidenTheRangeOutside()
    {
        CompiledController controller = Compile(OfIntervals((1, 2, 1, 0), (1, 3, -1, 11)));
        Assert.Equal(8.5, controller.TryEvaluate(2.5)[0]);
        Assert.All(new[] { -1e6, 0, 4, 1e6 }, x => Assert.InRange(controller.Evaluate(x)[0], 1, 9));
    }

    [CorpusTheory]
    [InlineData("cart-pole-4d")]
    [InlineData("two-masses-4d")]
    [InlineData("six-masses-12d")]
    public void ALargeControllerMatchesTheOnlineSolution(string name)
    {
        string json = File.ReadAllText(Path.Combine(Repository.Corpus, "pwa", name + ".pwa.json"));
        new CompiledController(Generation.Class(new InputFile("Plant.pwa.json", json)))
            .AssertMatches(Parse(json).ReadPoints(File.ReadAllText(Path.Combine(Repository.Corpus, "pwa", name + ".points.csv"))));
    }

    [CorpusTheory]
    [InlineData("quadtank101")]
    [InlineData("quadtank125")]
    public void ADirtyExportEqualsAFirstMatchScan(string name)
    {
        SourcePartition source = Parse(File.ReadAllText(Path.Combine(Repository.Corpus, "exports", name + ".pwa.json")));
        Compile(source).AssertMatches(RandomPartitions.PointsInRegions(source, each: 20).Select(point => (point, source.At(point))), share: 1e-9);
    }

    private static CompiledController Compile(SourcePartition source, Framework framework = Framework.Net10) =>
        new(Assert.Single(new Generation([new InputFile("Plant.pwa.json", source, ("Strategy", "tree"))], framework).Classes()));
}
