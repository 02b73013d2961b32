using CsCheck;

namespace Latte.Core.Tests.Lattice;

public class LatticeTests
{
    [Theory]
    [InlineData("paper-example-1", 0, "min-max", 5, 3, 15)]
    [InlineData("double-integrator-n2", 0, "max-min", 17, 9, 80)]
    [InlineData("double-integrator-n6", 0, "max-min", 29, 13, 148)]
    [InlineData("double-integrator-n10", 0, "max-min", 27, 11, 133)]
    [InlineData("double-integrator-n10.six-decimals", 0, "max-min", 27, 11, 133)]
    [InlineData("double-integrator-n14", 0, "max-min", 27, 11, 133)]
    [InlineData("double-integrator-n18", 0, "max-min", 27, 11, 133)]
    [InlineData("double-integrator-n20", 0, "max-min", 27, 11, 133)]
    [InlineData("two-tanks-2d", 0, "min-max", 15, 8, 71)]
    [InlineData("two-tanks-2d", 1, "min-max", 10, 4, 42)]
    [InlineData("servo-3d", 0, "max-min", 47, 20, 290)]
    public void ReachesTheKnownMinimum(string name, int output, string form, int laws, int terms, int parameters)
    {
        PrintedLattice lattice = PrintedLattice.Of(Run.Controller(Repository.Data(name + ".pwa.json")))[output];
        Assert.Equal((form, laws, terms, parameters), (lattice.Form, lattice.Laws.Length, lattice.Terms.Length, lattice.Parameters));
    }

    [Theory]
    [InlineData("paper-example-1")]
    [InlineData("double-integrator-n10")]
    [InlineData("two-tanks-2d")]
    public void GlopConfirmsARealController(string name) => AssertEqualAndIrredundant(SourcePartition.Parse(Repository.Data(name + ".pwa.json")), 1e-7);

    [CorpusTheory]
    [InlineData("cart-pole-4d")]
    [InlineData("two-masses-4d")]
    public void ALargeFlatLatticeMatchesTheOnlineSolution(string name)
    {
        string json = File.ReadAllText(Path.Combine(Repository.Corpus, "pwa", name + ".pwa.json"));
        SourcePartition source = SourcePartition.Parse(json);
        MinimizedController controller = Run.Controller(json, new() { Strategy = Strategy.Lattice, Effort = Effort.Fast });
        var solved = source.ReadPoints(File.ReadAllText(Path.Combine(Repository.Corpus, "pwa", name + ".points.csv"))).Where(entry => entry.Outputs is not null);
        foreach ((double[] point, double[] expected) in solved)
            Assert.Equal(expected, controller.At(point), (a, b) => Math.Abs(a - b) <= 1e-6 * controller.Controller.Form.Outputs[0].Span);
    }

    [Fact]
    public void OnRandomGridsNoTermOrLiteralCanGo() => RandomPartitions.Grids.ForAll(60, source => AssertEqualAndIrredundant(source, 1e-5));

    [Fact]
    public void FastEffortIsIrredundantToo() => RandomPartitions.Grids.ForAll(20, source => AssertEqualAndIrredundant(source, 1e-5, Effort.Fast));

    [Fact]
    public void OnRandomUnboundedFunctionsNoTermOrLiteralCanGo() => RandomPartitions.Folds.ForAll(150, source => AssertEqualAndIrredundant(source, 1e-5));

    [Fact]
    public void UnitsDoNotMatter() => Gen.Select(Gen.OneOf(RandomPartitions.Grids, RandomPartitions.Folds), Gen.Int).ForAll(150, test =>
    {
        (SourcePartition source, Random random) = (test.Item1, new Random(test.Item2));
        double[] scales = [.. Enumerable.Range(0, source.InputCount).Select(_ => Math.Pow(10, random.Next(-4, 6)))];
        double[] shifts = [.. scales.Select(scale => source.Inputs is null ? 0 : scale * random.Next(-1000, 1000))];
        double outputScale = Math.Pow(10, random.Next(-6, 7));
        MinimizedController controller = Run.Controller(source.InOtherUnits(scales, shifts, outputScale));
        for (int i = 0; i < 100; i++)
        {
            double[] point = RandomPartitions.PointAround(source, random);
            double[] expected = source.At(point);
            double[] actual = controller.At([.. point.Select((value, k) => (value * scales[k]) + shifts[k])]);
            Assert.Equal(expected is null, actual is null);
            for (int output = 0; output < expected?.Length; output++)
                Assert.Equal(expected[output], actual[output] / outputScale, 1e-6);
        }
    });

    [Fact]
    public void ARealControllerInMillimetresIsAsSmall()
    {
        SourcePartition source = SourcePartition.Parse(Repository.Data("double-integrator-n10.pwa.json")).InOtherUnits([1e3, 1e-3], [5e4, 0], 1e5);
        Assert.Equal(133, PrintedLattice.Of(Run.Controller(source))[0].Parameters);
    }

    private static void AssertEqualAndIrredundant(SourcePartition source, double tolerance, Effort effort = Effort.Normal)
    {
        PrintedLattice[] lattices = PrintedLattice.Of(Run.Controller(source, new() { Effort = effort }));
        for (int output = 0; output < lattices.Length; output++)
            new LatticeOracle(source, output, lattices[output], tolerance).AssertEqualAndIrredundant();
    }
}
