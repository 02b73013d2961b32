using System.Globalization;
using System.Text.RegularExpressions;
using CsCheck;
using Latte.Diagnostics;
using Latte.Reading;
using static Latte.Testing.SourcePartition;

namespace Latte.Core.Tests.Controllers;

/// <summary>Partitions that have no lattice form.</summary>
public class FaultyPartitionTests
{
    private const double Infinity = double.PositiveInfinity;

    [Fact]
    public void AHoleIsOutsideAndTheWarningGivesAPointInIt()
    {
        (MinimizedController controller, Problem problem) = Faulty(OfIntervals((0, 1, 1, 0), (2, 3, -1, 3)));
        Assert.Equal("LATTE025(2,1)", problem.Where());
        Assert.Equal(1.5, Witness(problem)[0], 1e-6);
        Assert.Null(controller.At(1.5));
        Assert.Equal([1.0, 1.0], [controller.At(1)[0], controller.At(2)[0]]);
    }

    [Fact]
    public void AJumpKeepsTheFilesValuesAndTheWarningGivesItsPlaceAndSize()
    {
        (MinimizedController controller, Problem problem) = Faulty(OfIntervals((0, 1, 0, 0), (1, 2, 0, 1)));
        Assert.Equal("LATTE023(3,1)", problem.Where());
        Assert.Contains("jumps by 1 at x = 1: region 1 gives 0 and region 2 gives 1", problem.Message);
        Assert.Equal([0.0, 1.0], [controller.At(1)[0], controller.At(Math.BitIncrement(1))[0]]);
    }

    [Fact]
    public void InAnOverlapTheFirstRegionWinsAndTheWarningGivesAPointInBoth()
    {
        (MinimizedController controller, Problem problem) = Faulty(OfIntervals((0, 2, 1, 0), (1, 3, 0, 5)));
        Assert.Equal("LATTE024(3,1)", problem.Where());
        Assert.InRange(Witness(problem)[0], 1.01, 1.99);
        Assert.Equal([1.5, 5.0], [controller.At(1.5)[0], controller.At(2.5)[0]]);
    }

    [Fact]
    public void AJumpInAnUnboundedDomainIsFound()
    {
        (MinimizedController controller, Problem problem) = Faulty(OfIntervals((-Infinity, 3, 1, 0), (3, Infinity, 1, 0.5)));
        Assert.Contains("at x = 3:", problem.Message);
        Assert.Equal([-1e9, 1e9 + 0.5], [controller.At(-1e9)[0], controller.At(1e9)[0]]);
    }

    [Fact]
    public void ACrackBesideAJumpIsStillInside() =>
        Assert.Equal(1, Faulty(OfIntervals((0, 0.99999999, 1, 0), (1, 2, 0, 1), (2, 3, 0, 5))).Controller.At(0.999999995)[0], 1e-6);

    [Fact]
    public void RemovingARegionGivesATrueWitnessOrASmallerDomain() => Gen.Select(RandomPartitions.Grids, Gen.Int[0, 1000]).ForAll(100, test =>
    {
        SourcePartition source = test.Item1 with { Regions = [.. test.Item1.Regions.Where((_, i) => i != test.Item2 % test.Item1.Regions.Length)] };
        MinimizationResult result = Minimizer.Minimize(source.ToString(), InputFormat.Pwa);
        ((MinimizedController)result.Function).AssertEqualsScan(source, 500);
        Assert.All(result.Problems, problem =>
        {
            Assert.Equal("LATTE025", problem.Kind.Id);
            Assert.Null(source.At(Witness(problem)));
            Assert.NotNull(test.Item1.At(Witness(problem)));
        });
    });

    [Fact]
    public void ShiftingOneLawGivesAWitnessOnThatRegion() => Gen.Select(RandomPartitions.Grids, Gen.Int[0, 1000], Seeded.AnyOf(-0.01, 0.01, 3)).ForAll(100, test =>
    {
        SourceRegion shifted = test.Item1.Regions[test.Item2 % test.Item1.Regions.Length];
        shifted.Constants[^1] += test.Item3;
        (MinimizedController controller, Problem problem) = Faulty(test.Item1);
        Assert.Equal("LATTE023", problem.Kind.Id);
        Assert.Contains(FormattableString.Invariant($"jumps by {Math.Abs(test.Item3)} at"), problem.Message);
        Assert.InRange(shifted.Excess(Witness(problem)), -1e-6, 1e-6);
        controller.AssertEqualsScan(test.Item1, 200);
    });

    [Fact]
    public void ScatteredRegionsEqualAFirstMatchScan() => RandomPartitions.Heaps.ForAll(150, source =>
        ((MinimizedController)Minimizer.Minimize(source.ToString(), InputFormat.Pwa).Function).AssertEqualsScan(source, 500));

    [Fact]
    public void AnInputThatGrowsSlowlyAlongARayDoesNotWidenTheDomain()
    {
        // The second input rises by 1 for every 200 of the first, so the LP's box stops it short of the horizon.
        var ray = new SourceRegion([[-1, 0], [0.005, -1], [-0.005, 1]], [-1, -1, 2], [[0, 0]], [0]);
        var apart = new SourceRegion([[1, 0], [-1, 0], [0, 1], [0, -1]], [-1, 2, 2, -1], [[0, 0]], [1]);
        var controller = (MinimizedController)Minimizer.Minimize(new SourcePartition([ray, apart]).ToString(), InputFormat.Pwa).Function;
        Assert.Equal([1], controller.At(-1.5, 1.999));
        Assert.Null(controller.At(-1.5, 2.001));
    }

    /// <summary>The controller and its one warning, which must be an error where a lattice is asked for.</summary>
    private static (MinimizedController Controller, Problem Warning) Faulty(SourcePartition source)
    {
        (MinimizedFunction function, Problem warning) = Run.Warned(source, InputFormat.Pwa);
        Assert.False(warning.IsError);
        Assert.Equal(warning.Where(), Run.Error(source, InputFormat.Pwa, new() { Strategy = Strategy.Lattice }).Where());
        Assert.Equal(warning.Where(), Assert.Throws<ProblemException>(function.ToText).Problem.Where());
        return ((MinimizedController)function, warning);
    }

    private static double[] Witness(Problem problem) =>
        [.. Regex.Matches(problem.Message, @"x\d* = ([-+.e\d]+)").Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))];
}
