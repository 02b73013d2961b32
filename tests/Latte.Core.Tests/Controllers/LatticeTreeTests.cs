using CsCheck;
using Latte.Controllers;
using Latte.Core.Tests.Lattice;
using static Latte.Testing.SourcePartition;

namespace Latte.Core.Tests.Controllers;

public class LatticeTreeTests
{
    private static readonly MinimizerOptions Tree = new() { Strategy = Strategy.Tree };

    [Fact]
    public void RandomFunctionsEqualARegionScan() =>
        Gen.OneOf(RandomPartitions.Grids, RandomPartitions.Folds).ForAll(200, source => Run.Controller(source, Tree).AssertEqualsScan(source, 300));

    /// <summary>Every plane of the tree is a facet, so these points lie on its splits and on the domain's edge.</summary>
    [Fact]
    public void PointsOnFacetsAreRightToo()
    {
        SourcePartition source = RandomPartitions.Grid(dimension: 3, boxesPerAxis: 3, heights: 1000, outputs: 2, seed: 1);
        MinimizedController controller = Run.Controller(source, Tree);
        var random = new Random(1);
        for (int i = 0; i < 2000; i++)
        {
            double[] point = [.. Enumerable.Range(0, 3).Select(_ => random.Next(13) / 4.0)];
            Assert.Equal(source.At(point), controller.At(point), (a, b) => Math.Abs(a - b) < 1e-6);
        }
    }

    [Fact]
    public void SizeDecidesBetweenALatticeAndATree()
    {
        Assert.IsType<FlatLattices>(Run.Controller(Repository.Data("servo-3d.pwa.json")).Controller.Form);
        SourcePartition large = RandomPartitions.Grid(dimension: 2, boxesPerAxis: 12, heights: 1000, outputs: 1, seed: 1);
        Assert.IsType<LatticeTree>(Run.Controller(large).Controller.Form);
        Assert.IsType<FlatLattices>(Run.Controller(large, new() { Strategy = Strategy.Lattice, Effort = Effort.Fast }).Controller.Form);
    }

    [Fact]
    public void ATreeStillPrintsAsTheSmallestLattice() => Assert.Equal(290, PrintedLattice.Of(Run.Controller(Repository.Data("servo-3d.pwa.json"), Tree))[0].Parameters);

    /// <summary>A staircase whose risers are thin regions, one of them missing: no law of the file climbs that step.</summary>
    [Theory]
    [InlineData(Strategy.Lattice)]
    [InlineData(Strategy.Tree)]
    public void ASkippedSliverIsBridged(Strategy strategy)
    {
        const double Riser = 1.0 / 4096;
        SourcePartition stairs = OfIntervals([.. Enumerable.Range(0, 16)
            .SelectMany(k => new[] { (k, k + 1 - Riser, 0, k / 64.0), (k + 1 - Riser, k + 1.0, 64.0, (k / 64.0) - (64 * (k + 1 - Riser))) })
            .Where((_, i) => i != 15)]) with
        { Inputs = [new("x", 0, 16)] };
        MinimizedController controller = Run.Controller(stairs, new() { Strategy = strategy });
        controller.AssertEqualsScan(stairs, 500);
        Assert.InRange(controller.At(8 - (Riser / 2))[0], 7 / 64.0, 8 / 64.0);
        Assert.Contains("skips some of its thinnest regions", controller.ToCSharp(Emitting.ClassOptions.For("Stairs")).Replace("\n///", ""));
    }
}
