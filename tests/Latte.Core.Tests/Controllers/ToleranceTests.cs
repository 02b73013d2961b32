using System.Globalization;
using CsCheck;
using Latte.Core.Tests.Lattice;
using Latte.Reading;
using static Latte.Testing.SourcePartition;

namespace Latte.Core.Tests.Controllers;

public class ToleranceTests
{
    private static readonly SourcePartition DoubleIntegrator = Parse(Repository.Data("double-integrator-n10.pwa.json"));

    [Theory]
    [InlineData("F6", 1)]
    [InlineData("F6", 1e-3)]
    [InlineData("F5", 1)]
    [InlineData("G6", 1)]
    [InlineData("G6", 1e3)]
    [InlineData("G8", 1e-4)]
    public void FewDigitsStillGiveTheSameLattice(string format, double unit)
    {
        SourcePartition printed = Printed(DoubleIntegrator.InOtherUnits([unit, unit], [0, 0], 1), format);
        MinimizedController controller = Run.Controller(printed);
        Assert.Equal(27, PrintedLattice.Of(controller)[0].Laws.Length);
        Assert.InRange(controller.Controller.Form.Outputs[0].ErrorBound, 1e-6, 1e-3);
        controller.AssertEqualsScan(printed, 2000);
    }

    [Fact]
    public void SinglePrecisionExportsGiveALattice()
    {
        SourcePartition source = Map(Parse(Repository.Data("servo-3d.pwa.json")), value => (float)value);
        Run.Controller(source).AssertEqualsScan(source, 2000);
    }

    [Fact]
    public void ShortNumbersThatFitExactlyKeepTheDefault() =>
        Assert.Equal(2e-6, Run.Controller(OfIntervals((0, 1, 1.125, 0), (1, 2, 0.4375, 0.6875), (2, 3, 0.4375, 0.6875), (3, 4, -0.8125, 4.4375))).Controller.Form.Outputs[0].ErrorBound);

    [Fact]
    public void AJumpThatTheDigitsDoNotExplainIsReported()
    {
        SourcePartition source = Printed(DoubleIntegrator, "F6");
        source.Regions[40].Constants[0] += 0.02;
        Assert.Equal("LATTE023", Run.Warned(source, InputFormat.Pwa).Warning.Kind.Id);
    }

    [Fact]
    public void AGivenToleranceReplacesTheDefaultBothWays()
    {
        SourcePartition step = OfIntervals((0, 1, 100, 0), (1, 2, 0, 100.01));
        Assert.Equal("LATTE023", Run.Warned(step, InputFormat.Pwa).Warning.Kind.Id);
        MinimizedController loose = Run.Controller(step, new() { Tolerance = 1e-3 });
        Assert.Equal(0.1, loose.Controller.Form.Outputs[0].ErrorBound);
        loose.AssertEqualsScan(step, 100);

        var strict = new MinimizerOptions { Tolerance = 1e-8, Strategy = Strategy.Lattice };
        Assert.Equal("LATTE023", Run.Error(Printed(DoubleIntegrator, "F6"), InputFormat.Pwa, strict).Kind.Id);
    }

    [Fact]
    public void TheStatedBoundHoldsAtAnyTolerance() =>
        Gen.Select(RandomPartitions.Grids, Seeded.AnyOf(1e-9, 1e-3, 0.1), Seeded.AnyOf(Strategy.Lattice, Strategy.Tree)).ForAll(100, test =>
            Run.Controller(test.Item1, new() { Tolerance = test.Item2, Strategy = test.Item3 }).AssertEqualsScan(test.Item1, 300));

    private static SourcePartition Printed(SourcePartition source, string format) =>
        Map(source, value => double.Parse(value.ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));

    private static SourcePartition Map(SourcePartition source, Converter<double, double> change) => source with
    {
        Regions = [.. source.Regions.Select(region => new SourceRegion(
            [.. region.Normals.Select(row => Array.ConvertAll(row, change))],
            Array.ConvertAll(region.Offsets, change),
            [.. region.Gains.Select(row => Array.ConvertAll(row, change))],
            Array.ConvertAll(region.Constants, change)))],
    };
}
