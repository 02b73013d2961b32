using CsCheck;
using Latte.Geometry;
using Latte.Support;

namespace Latte.Core.Tests.Geometry;

public class LinearProgramTests
{
    private const double Bound = 10;

    private static readonly Gen<(int Variables, int Rows, int Seed)> Shapes = Gen.Select(Gen.Int[1, 12], Gen.Int[0, 40], Gen.Int);

    [Fact]
    public void AgreesWithGlopOnGeneralProblems()
    {
        int feasible = 0;
        int infeasible = 0;
        Shapes.ForAll(1000, shape =>
        {
            var random = new Random(shape.Seed);
            _ = Compare(shape.Variables, shape.Rows, () => random.NextDouble() - 0.5, () => random.NextDouble() - 0.75) ? feasible++ : infeasible++;
        });
        Assert.True(feasible > 100 && infeasible > 100, $"{feasible} feasible and {infeasible} infeasible cases.");
    }

    /// <summary>Small integers give repeated rows, zero rows, ties, and many rows through one vertex.</summary>
    [Fact]
    public void AgreesWithGlopOnDegenerateProblems() => Shapes.ForAll(1000, shape =>
    {
        var random = new Random(shape.Seed);
        Compare(shape.Variables, shape.Rows, () => random.Next(-1, 2), () => random.Next(20) == 0 ? 1 : -random.Next(2));
    });

    [Fact]
    public void AgreesWithGlopOnEveryRegionOfARealController()
    {
        var random = new Random(1);
        foreach (SourceRegion region in SourcePartition.Parse(Repository.Data("servo-3d.pwa.json")).Regions)
        {
            double[][] rows = [.. region.Normals.Select((normal, i) => (double[])[.. normal, -region.Offsets[i]])];
            Assert.True(Compare(region.Gains[0], rows));
            Assert.True(Compare(region.Normals[random.Next(rows.Length)], rows));
        }
    }

    [Fact]
    public void TheScaleOfARowDoesNotMatter()
    {
        var program = new LinearProgram(2, Bound, new WorkMeter(default));
        program.Add([1e-30, 1e-30], -3e-30);
        program.Add([1e30, -1e30], -1e30);
        Assert.True(program.Maximize([1, 0]));
        Assert.Equal(2, program.Point[0], 1e-12);
        Assert.Equal(1, program.Point[1], 1e-12);
    }

    private static bool Compare(int variables, int rows, Func<double> gain, Func<double> constant)
    {
        return Compare(Gains(), [.. Enumerable.Range(0, rows).Select(_ => (double[])[.. Gains(), constant()])]);

        double[] Gains() => [.. Enumerable.Range(0, variables).Select(_ => gain())];
    }

    private static bool Compare(double[] objective, double[][] rows)
    {
        var program = new LinearProgram(objective.Length, Bound, new WorkMeter(default));
        foreach (double[] row in rows)
            program.Add(row.AsSpan(0, objective.Length), row[^1]);

        var expected = Glop.Maximize(objective, rows, Bound);
        Assert.Equal(expected is not null, program.Maximize(objective));
        if (expected is not var (value, _))
            return false;

        double[] point = program.Point.ToArray();
        Assert.Equal(value, SourceRegion.Dot(objective, point), 1e-6 * (1 + Math.Abs(value)));
        Assert.All(rows, row => Assert.True(SourceRegion.Dot(row, point) + row[^1] <= 1e-9));
        return true;
    }
}
