using Latte.Controllers;
using Latte.Model;
using Latte.Reading;
using Latte.Solving;
using Latte.Support;

namespace Latte.Core.Tests.Solving;

public class KnownProblemTests
{
    [Theory]
    [InlineData(2, 477, 80)]
    [InlineData(6, 1677, 148)]
    [InlineData(10, 2073, 133)]
    [InlineData(14, 2385, 133)]
    [InlineData(18, 2349, 133)]
    [InlineData(20, 2349, 133)]
    public void ThePapersTableComesFromItsProblem(int horizon, int before, int after)
    {
        Controller controller = AssertMatchesPoints(Repository.DataPath($"double-integrator-n{horizon}")).Controller;
        Assert.Equal(before, controller.Source.ParameterCount);
        Assert.Equal(after, ((FlatLattices)controller.Form).Lattices.Single().ParameterCount);
    }

    [Fact]
    public void TheRiccatiSolutionIsThePapers()
    {
        var work = new WorkMeter(default);
        Matrix p = new Plant(MpcReader.Read(Repository.Data("double-integrator-n10.mpc.json"), work), work).FinalWeightInFileUnits;
        Assert.Equal([4.7674, 2.6941, 2.6941, 3.8531], p.Row(0).Concat(p.Row(1)).Select(entry => Math.Round(entry, 4)));
    }

    [Theory]
    [InlineData("two-tanks-2d")]
    [InlineData("servo-3d")]
    public void SmallProblemsMatchTheirPoints(string name) => AssertMatchesPoints(Repository.DataPath(name));

    [CorpusTheory]
    [InlineData("cart-pole-4d")]
    [InlineData("two-masses-4d")]
    [InlineData("six-masses-12d")]
    public void LargeProblemsMatchTheirPoints(string name) => Assert.False(AssertMatchesPoints(Path.Combine(Repository.Corpus, "pwa", name)).Controller.SkipsSlivers);

    /// <summary>Its 23,000 regions are scanned as the solver gives them, which spares the time for a tree.</summary>
    [CorpusFact]
    public void TheLargestProblemMatchesItsPoints()
    {
        string path = Path.Combine(Repository.Corpus, "pwa", "three-masses-6d");
        Partition partition = Sources.ReadPartition(File.ReadAllText(path + ".mpc.json"), InputFormat.Mpc, new(), [], new WorkMeter(default));
        AssertMatchesPoints(path, point => Array.Find(partition.Regions, region => Array.TrueForAll(region.Facets, facet => Affine.At(facet, point) <= 0))?.Laws.Select(law => Affine.At(law, point)).ToArray());
    }

    [Fact]
    public void RegionsThatAreTooManyForALatticeAreKept()
    {
        var controller = (MinimizedController)Run.Clean(Repository.Data("servo-3d.mpc.json"), InputFormat.Mpc, new() { LatticeShare = 1e-5 });
        Assert.IsType<RegionTree>(controller.Controller.Form);
        AssertMatchesPoints(Repository.DataPath("servo-3d"), controller.At);
    }

    private static MinimizedController AssertMatchesPoints(string path)
    {
        var controller = (MinimizedController)Run.Clean(File.ReadAllText(path + ".mpc.json"), InputFormat.Mpc);
        AssertMatchesPoints(path, controller.At);
        return controller;
    }

    private static void AssertMatchesPoints(string path, Func<double[], double[]> controller)
    {
        SourceMpc problem = SourceMpc.Parse(File.ReadAllText(path + ".mpc.json"));
        foreach ((double[] point, double[] expected) in SourcePartition.ReadPoints(File.ReadAllText(path + ".points.csv"), problem.States.Length))
        {
            double[] actual = controller(point);
            Assert.Equal(expected is null, actual is null);
            for (int i = 0; i < expected?.Length; i++)
                Assert.Equal(expected[i], actual[i], 1e-6 * (problem.Controls[i].Max - problem.Controls[i].Min).Value);
        }
    }
}
