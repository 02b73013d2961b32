using CsCheck;
using Latte.Diagnostics;
using Latte.Reading;

namespace Latte.Core.Tests.Solving;

/// <summary>The explicit controller against an online solve, on random plants.</summary>
public class RandomPlantTests
{
    private const int Cases = 8;
    private const int Points = 30;

    [Fact]
    public void Regulation() => Agrees(random => RandomPlants.Create(random.Next(1, 4), random.Next(1, 3), random.Next(1, 4), random).WithOutput(random));

    [Fact]
    public void ATerminalSet() => Agrees(random => Small(random).WithOutput(random) with { TerminalSet = "lqr" });

    [Fact]
    public void AShortControlHorizon() => Agrees(random => Small(random) with { Horizon = 7, ControlHorizon = random.Next(1, 4), TerminalSet = random.Next(2) == 0 ? "lqr" : "none" });

    [Fact]
    public void AGivenFinalWeight() => Agrees(random => Small(random) with { P = [[3 * random.NextDouble(), 0], [0, 0]] });

    [Fact]
    public void AContinuousModel() => Agrees(random => Small(random) with { A = [[0, 1], [-4 * random.NextDouble(), -random.NextDouble()]], SampleTime = 0.1 + random.NextDouble() });

    [Fact]
    public void Tracking() => Agrees(random => Tracked(Small(random), random) with { TerminalSet = random.Next(2) == 0 ? "lqr" : "none" });

    [Fact]
    public void LimitsAndWeightsOnChanges() => Agrees(random => Slewed(Small(random), random) with { TerminalSet = random.Next(2) == 0 ? "lqr" : "none" });

    [Fact]
    public void SoftBounds() => Agrees(random => Softened(Small(random), random));

    [Fact]
    public void AllAtOnce() => Agrees(random => Softened(Slewed(Tracked(RandomPlants.Create(1, 1, 3, random), random), random), random) with { SampleTime = 0.3, ControlHorizon = 2 });

    [Fact]
    public void WeightsFarApart() => Agrees(random => Small(random) with { R = [[Math.Pow(10, random.Next(-7, 4))]], Horizon = 6 });

    [Fact]
    public void StatesWithoutBounds() => Agrees(random => Small(random) with { States = [new("x0"), new("x1", Max: random.Next(2) == 0 ? 1 : null)] });

    /// <summary>Outputs repeat a state's bound, its mirror image, and the sum of two bounds, which touches their corner.</summary>
    [Fact]
    public void DuplicateAndDependentBounds() => Agrees(random => RandomPlants.Create(2, random.Next(1, 3), 3, random) with
    {
        States = [new("x0", -1, 1), new("x1", -2, 2)],
        Outputs = [new("same", -1, 1), new("mirror", -3, 3), new("sum", -3, 3)],
        C = [[1, 0], [-3, 0], [1, 1]],
    });

    /// <summary>With whole numbers, full moves land exactly on bounds, so that constraints are weakly active or active in excess.</summary>
    [Fact]
    public void CoincidingBounds() => Agrees(random => new SourceMpc(
        [new("x0", -4, 4), new("x1", -random.Next(1, 3), random.Next(1, 3))],
        [new("u0", -1, 1) { MaxChange = random.Next(2) == 0 ? random.Next(1, 3) : null }, .. random.Next(2) == 0 ? [new("u1", -1, 1)] : Array.Empty<SourceSignal>()],
        [[1, 1], [0, 1]],
        [],
        [[1, 0], [0, random.Next(2)]],
        [],
        random.Next(2, 4)) is var problem && problem.Controls.Length is int m
        ? problem with { B = RandomPlants.Entries(2, m, (i, _) => i == 1 ? 1 : random.Next(2)), R = RandomPlants.Entries(m, m, (i, j) => i == j ? 1 : 0) }
        : null);

    [Fact]
    public void UnitsDoNotMatter() => Gen.Int.ForAll(Cases, seed =>
    {
        var random = new Random(seed);
        SourceMpc problem = RandomPlants.Create(2, 2, 3, random).WithOutput(random) with { TerminalSet = "lqr" };
        double[] units = [.. Enumerable.Range(0, 5).Select(_ => Math.Pow(10, random.Next(-6, 7)))];
        var controller = (MinimizedController)Run.Clean(problem.InOtherUnits(units[..2], units[2..4], units[4]), InputFormat.Mpc);
        AssertAgrees(problem, random, point => controller.At([.. point.Zip(units, (value, unit) => value * unit)])?.Select((value, i) => value / units[2 + i]).ToArray());
    });

    private static SourceMpc Small(Random random) => RandomPlants.Create(2, 1, random.Next(2, 5), random);

    private static SourceMpc Tracked(SourceMpc problem, Random random) => problem.WithOutput(random, output => output with { Weight = 2, Reference = new("goal", -0.4, 0.4) });

    private static SourceMpc Slewed(SourceMpc problem, Random random) =>
        problem with { Controls = [problem.Controls[0] with { MinChange = -0.2 - random.NextDouble(), MaxChange = 0.5, ChangeWeight = random.Next(3) }] };

    private static SourceMpc Softened(SourceMpc problem, Random random) => problem.WithOutput(random, output => output with { Soft = new(random.Next(5, 200), 3 * random.Next(2)) });

    private static void Agrees(Func<Random, SourceMpc> create) => Gen.Int.ForAll(Cases, seed =>
    {
        var random = new Random(seed);
        SourceMpc problem = create(random);

        // About one plant in a thousand has a steep region too thin for doubles, and keeps its regions with a warning.
        MinimizationResult result = Minimizer.Minimize(problem.ToString(), InputFormat.Mpc);
        Assert.All(result.Problems, each => Assert.True(!each.IsError && each.Kind == ProblemKind.Discontinuity, each.Format(problem.ToString())));
        AssertAgrees(problem, random, ((MinimizedController)result.Function).At);
    });

    private static void AssertAgrees(SourceMpc problem, Random random, Func<double[], double[]> controller)
    {
        var oracle = new OnlineMpc(problem);
        int feasible = 0;
        for (int i = 0; i < Points || feasible < 3; i++)
        {
            double[] point = [.. RandomPlants.PointAround(problem, random).Select(value => value * Math.Pow(0.8, Math.Max(0, i - Points)))];
            if (!oracle.TrySolve(point, out double[] expected))
                continue;
            double[] actual = controller(point);
            string context = $"at {string.Join(", ", point)} of {problem}";
            Assert.True(expected is null == actual is null, $"The domain is wrong {context}");
            feasible += expected is null ? 0 : 1;
            for (int output = 0; output < expected?.Length; output++)
                Assert.True(Math.Abs(expected[output] - actual[output]) < 3e-6, $"{actual[output]} should be {expected[output]} {context}");
        }
    }
}
