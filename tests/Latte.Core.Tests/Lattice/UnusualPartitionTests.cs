using Latte.Reading;
using static Latte.Testing.SourcePartition;

namespace Latte.Core.Tests.Lattice;

public class UnusualPartitionTests
{
    private const double Infinity = double.PositiveInfinity;

    [Fact]
    public void ACrackFromRoundingIsInside() =>
        Assert.Equal(1, Run.Controller(OfIntervals((0, 0.99999999, 1, 0), (1, 2, 0, 1))).At(0.999999995)[0], 1e-6);

    [Fact]
    public void RepeatedLawsAreOne()
    {
        Assert.Single(Lattice(OfIntervals((0, 2, 1, 0), (1, 3, 1, 0))).Laws);
        Assert.Single(Lattice(OfIntervals((0, 1, 0.33333333, 0), (1, 2, 0.33333334, 0))).Laws);
    }

    [Fact]
    public void EmptyAndFlatRegionsAndRowsOfNoiseChangeNothing()
    {
        SourcePartition plain = OfIntervals((0, 20, 1, 0));
        SourceRegion noisy = plain.Regions[0] with { Normals = [[-1], [1], [1e-17], [0]], Offsets = [0, 20, 1e-16, 0] };
        foreach (SourcePartition source in new[] { OfIntervals((0, 20, 1, 0), (3, 1, 0, 9), (1, 1, 1, 0)), plain with { Regions = [noisy] } })
        {
            MinimizedController controller = Run.Controller(source);
            Assert.Equal(Run.Controller(plain).ToText(), controller.ToText());
            Assert.Equal([19.0], controller.At(19));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(500)]
    public void AFlatRegionThatSaysSomethingElseGetsAWarning(double place) =>
        Assert.Equal("LATTE026(3,1)", Run.Warned(OfIntervals((0, 2, 1, 0), (place, place, 0, 9)), InputFormat.Pwa).Warning.Where());

    [Fact]
    public void WithoutBoundsEveryFinitePointIsInside()
    {
        MinimizedController clamp = Run.Controller(OfIntervals((-Infinity, -1, 0, -1), (-1, 1, 1, 0), (1, Infinity, 0, 1)));
        Assert.All(new[] { double.MinValue, -1e9, -0.25, 1.5, 1e300 }, x => Assert.Equal([Math.Clamp(x, -1, 1)], clamp.At(x)));
        Assert.All(new[] { double.NaN, Infinity, -Infinity }, x => Assert.Null(clamp.At(x)));
    }

    [Fact]
    public void AFarBoundStillClipsAnUnboundedDomain()
    {
        MinimizedController ramp = Run.Controller(OfIntervals((-Infinity, 1, 0, 1), (1, 2, 1, 0), (2, Infinity, 2, -2)) with { Inputs = [new("x", Max: 1e15)] });
        Assert.Equal([2e14 - 2], ramp.At(1e14));
        Assert.Null(ramp.At(2e15));
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(-1, 1)]
    public void ConvexAndConcaveFunctionsNeedTwoLiterals(double sign, int terms)
    {
        PrintedLattice lattice = Lattice(OfIntervals((-1, 0, -sign, 0), (0, 1, sign, 0)));
        Assert.Equal((terms, 2), (lattice.Terms.Length, lattice.Terms.Sum(term => term.Length)));
    }

    private static PrintedLattice Lattice(SourcePartition source) => PrintedLattice.Of(Run.Controller(source))[0];
}
