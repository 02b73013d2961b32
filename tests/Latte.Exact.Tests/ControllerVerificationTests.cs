using System.Text.Json.Nodes;
using CsCheck;
using Latte.Controllers;
using Latte.Diagnostics;
using Latte.Exact.Verification;
using Latte.Planning.Controllers;
using Latte.Reading;
using JsonArray = System.Text.Json.Nodes.JsonArray;

namespace Latte.Exact.Tests;

public class ControllerVerificationTests
{
    private static readonly SourcePartition Grid = RandomPartitions.Grid(dimension: 2, boxesPerAxis: 12, heights: 1000, outputs: 1, seed: 1);

    [Fact]
    public void LatticesAndTreesVerify() => Gen.Select(Gen.OneOf(RandomPartitions.Grids, RandomPartitions.Folds), Seeded.AnyOf(Strategy.Lattice, Strategy.Tree)).ForAll(80, test =>
        Assert.Null(Check(Run.Controller(test.Item1, new() { Strategy = test.Item2 }))));

    [Fact]
    public void RegionsWithoutALatticeVerify() => RandomPartitions.Heaps.ForAll(40, source => Assert.Null(Check(Run.Controller(source, new()))));

    [CorpusTheory]
    [InlineData("exports/quadtank101")]
    [InlineData("exports/double-integrator-n10.six-decimals")]
    public void DirtyFilesVerify(string name) => Assert.Null(Check(Run.Controller(File.ReadAllText(Path.Combine(Repository.Corpus, name + ".pwa.json")), new())));

    [Fact]
    public void ADroppedTermOrLiteralOrAChangedCoefficientIsCaught() => Gen.Select(Gen.OneOf(RandomPartitions.Grids, RandomPartitions.Folds), Gen.Int).ForAll(120, test =>
    {
        (SourcePartition source, var random) = (test.Item1, new Random(test.Item2));
        JsonNode file = JsonNode.Parse(Run.Controller(source, new()).ToText());
        JsonNode lattice = file["outputs"][0];
        JsonArray terms = lattice["terms"].AsArray();
        JsonArray term = terms[random.Next(terms.Count)].AsArray();
        JsonArray list = random.Next(3) switch { 0 => terms, 1 => term, _ => [] };
        if (list.Count > 1)
        {
            list.RemoveAt(random.Next(list.Count));
        }
        else
        {
            JsonArray law = lattice["laws"][(int)term[0]].AsArray();
            law[^1] = (double)law[^1] + 0.05;
        }

        // The lattice is irredundant, so every such change is a real one.
        double[] point = Run.Against(source, InputFormat.Pwa, file).Point();
        bool isMaxMin = (string)lattice["form"] == "max-min";
        double value = Extreme(terms.Select(each => Extreme(each.AsArray().Select(law => Value(lattice["laws"][(int)law])), !isMaxMin)), isMaxMin);
        Assert.NotEqual(source.At(point)[0], value, 1e-7);

        double Value(JsonNode law) => SourceRegion.Dot([.. law.AsArray().Select(number => (double)number)], [.. point, 1]);

        static double Extreme(IEnumerable<double> values, bool isMax) => isMax ? values.Max() : values.Min();
    });

    [Fact]
    public void SwappedBranchesAreCaught()
    {
        MinimizedController controller = Run.Controller(Grid, new() { Strategy = Strategy.Tree });
        ((LatticeTreePlan)controller.Plan(default)).Layout.Children.AsSpan(0, 2).Reverse();
        AssertCaught(controller, Grid);
    }

    [Fact]
    public void AChangedSharedSubexpressionIsCaught()
    {
        SourcePartition source = SourcePartition.Parse(Repository.Data("double-integrator-n2.pwa.json"));
        MinimizedController controller = Run.Controller(source, new());
        Step[] steps = ((FlatPlan)controller.Plan(default)).Routines[0].Steps;
        int shared = Array.FindIndex(steps, step => step is ShiftStep);
        steps[shared] = (ShiftStep)steps[shared] with { Offset = ((ShiftStep)steps[shared]).Offset + 1e-3 };
        AssertCaught(controller, source);
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(-0.01)]
    public void AMovedFacetOfTheDomainIsCaught(double shift)
    {
        MinimizedController controller = Run.Controller(Grid, new() { Strategy = Strategy.Tree });
        ((ContinuousForm)controller.Controller.Form).Domain.Facets[0].Function[^1] += shift;
        Assert.Contains(shift > 0 ? "the domain test is false" : "the domain test is true", AssertCaught(controller, Grid).Message);
    }

    [Fact]
    public void RegionsInTheWrongOrderAreCaught()
    {
        SourcePartition source = SourcePartition.OfIntervals((0, 2, 1, 0), (1, 3, 0, 5));
        MinimizedController controller = Run.Controller(source, new());
        ulong[] leaf = ((RegionTreePlan)controller.Plan(default)).Layout.Leaves.Single();
        (leaf[0], leaf[1]) = (1 << 1, (0 << 1) | 1);
        AssertCaught(controller, source);
    }

    private static Problem Check(MinimizedController controller) => Run.Refutation(() => Verifier.Check(controller, null, default));

    /// <summary>The damaged plan is emitted, compiled and run at the counterexample.</summary>
    private static Problem AssertCaught(MinimizedController controller, SourcePartition source)
    {
        Problem found = Check(controller);
        object[] arguments = [.. found.Point().Cast<object>(), 0.0];
        bool inside = (bool)Run.Compile(controller).GetMethods().Single(method => method.Name == "TryEvaluate" && method.GetParameters()[^1].IsOut).Invoke(null, arguments);
        double[] expected = source.At(found.Point());
        Assert.True(expected is null ? inside : !inside || Math.Abs(expected[0] - (double)arguments[^1]) > 1e-6, found.Message);
        return found;
    }
}
