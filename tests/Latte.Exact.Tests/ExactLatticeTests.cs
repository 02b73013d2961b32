using CsCheck;
using Latte.Reading;

namespace Latte.Exact.Tests;

public class ExactLatticeTests
{
    [Theory]
    [InlineData("paper-example-1", 5)]
    [InlineData("double-integrator-n2", 29)]
    [InlineData("double-integrator-n6", 61)]
    [InlineData("double-integrator-n10", 52)]
    [InlineData("double-integrator-n14", 52)]
    [InlineData("double-integrator-n18", 52)]
    [InlineData("double-integrator-n20", 52)]
    [InlineData("two-tanks-2d", 26 + 12)]
    [InlineData("servo-3d", 102)]
    public void KnownMinimaAreProven(string name, int literals)
    {
        MinimizedController controller = Run.Controller(Repository.Data(name + ".pwa.json"), Run.Exact());
        Assert.Equal(literals, LiteralsOf(controller));
        Assert.EndsWith("(proven minimum)", controller.Summary);
    }

    [Fact]
    public void TheLatticeEqualsTheRegionsAndIsNeverWorseThanTheDefaults() => Gen.Select(Gen.OneOf(RandomPartitions.Grids, RandomPartitions.Folds), Seeded.AnyOf(0.001, 0.1)).ForAll(40, test =>
    {
        MinimizedController exact = Run.Controller(test.Item1, Run.Exact(test.Item2) with { Strategy = Strategy.Lattice });
        Assert.InRange(LiteralsOf(exact), 1, LiteralsOf(Run.Controller(test.Item1, new() { Strategy = Strategy.Lattice })));
        Assert.InRange(exact.Controller.Minimality.LowerBound, 0, LiteralsOf(exact));
        Assert.Null(Run.Against(test.Item1, InputFormat.Pwa, exact.ToText()));
    });

    [Fact]
    public void ATreeSaysThatItIsNotProven()
    {
        SourcePartition source = RandomPartitions.Grid(dimension: 2, boxesPerAxis: 3, heights: 1000, outputs: 1, seed: 1);
        Assert.Contains("not proven", Run.Controller(source, Run.Exact() with { Strategy = Strategy.Tree }).Summary);
    }

    private static int LiteralsOf(MinimizedController controller) => ((Controllers.FlatLattices)controller.Controller.Form).Lattices.Sum(lattice => lattice.LiteralCount);
}
