using Latte.Geometry;
using Latte.Model;

namespace Latte.Solving;

/// <summary>Solves an MPC problem for all its parameters at once, which gives the explicit controller.</summary>
internal static class MpcSolver
{
    private const int DefaultMostRegions = 100_000;

    /// <summary>A coefficient with a smaller share in its function than this is rounding noise.</summary>
    private const double Noise = 1e-14;

    public static Partition Solve(MpcProblem problem, int? mostRegions, WorkMeter work)
    {
        var program = new LeastDistanceProblem(new Prediction(problem, work), problem.PositionOf("R"), work);
        List<CriticalRegion> regions = Exploration.Run(program, mostRegions ?? DefaultMostRegions, work) ?? throw new ProblemException(
            ProblemKind.TooManyRegions,
            problem.PositionOf("horizon"),
            $"The controller has more than {Wording.Count(mostRegions ?? DefaultMostRegions, "region")}, from {Wording.Count(program.Normals.Length, "constraint")} on {Wording.Count(program.Variables, "variable")}. Shorten 'controlHorizon' or 'horizon', drop bounds that are never reached, narrow the states' bounds, or raise MaxRegions.");

        var shared = new SharedFunctions();
        return problem.ToPartition([.. regions.Select(region => new Region(
            [.. region.Facets.Select(facet => InFileUnits(shared.Of(facet.Distance), program.Frame)).Where(facet => !Affine.IsConstant(facet)).Select(facet => Affine.Scaled(facet, 1 / Affine.Steepness(facet)))],
            [.. region.Laws.Select((law, i) => Saturated(law, problem.Controls[i].Value, program.Frame) ?? InFileUnits(shared.Of(law), program.Frame))],
            problem.PositionOf("horizon")))]);
    }

    private static double[] InFileUnits(double[] function, Frame frame)
    {
        (int inputs, double noise) = (frame.Centers.Length, Noise * RowBasis.Length(function));
        var result = new double[inputs + 1];
        result[inputs] = function[inputs];
        for (int i = 0; i < inputs; i++)
        {
            result[i] = Math.Abs(function[i]) > noise ? function[i] / frame.Scales[i] : 0;
            result[inputs] -= result[i] * frame.Centers[i];
        }

        result[inputs] = Math.Abs(result[inputs]) > noise ? result[inputs] : 0;
        return result;
    }

    /// <summary>A control at its bound is that very number, not one that rounding has put beyond it.</summary>
    private static double[]? Saturated(double[] law, Signal control, Frame frame) =>
        new[] { control.Min, control.Max }.Where(bound => Numbers.IsFinite(bound) && Affine.Distance(law, Affine.Scaled(frame.One(), bound)) <= 1e-10 * Plant.Reach(control))
            .Select(bound => Affine.Axis(frame.Centers.Length, 0, 0, bound)).FirstOrDefault();
}
