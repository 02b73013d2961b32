using Latte.Geometry;
using Latte.Model;

namespace Latte.Solving;

/// <summary>
/// Asks about affine constraints on all of space. Their constant becomes one more variable, which must be positive, so
/// that a box around 0 holds everything that matters.
/// </summary>
internal sealed class Cone(int variables, WorkMeter work)
{
    private const double Negligible = 1e-10;

    private readonly PolyhedronSolver _solver = new(variables + 1, 1, work);

    /// <summary>Whether a constraint holds wherever some others do. In doubt it does not.</summary>
    public bool Implies(IEnumerable<double[]> others, double[] constraint)
    {
        try
        {
            return _solver.Maximize(Lift(others), [.. constraint, 0], Negligible * RowBasis.Length(constraint)) is null;
        }
        catch (ProblemException failure) when (failure.Problem.Kind == ProblemKind.Unproven)
        {
            return false;
        }
    }

    /// <summary>A point well inside the constraints, or null when they leave no volume.</summary>
    public double[]? Inside(IEnumerable<double[]> constraints) =>
        _solver.BallAbove(Lift(constraints), Negligible)?.Point is double[] ray ? [.. ray.Take(variables).Select(value => value / ray[^1])] : null;

    private double[][] Lift(IEnumerable<double[]> constraints) =>
        [.. constraints.Where(row => Array.Exists(row, value => value != 0)).Select(row => (double[])[.. row, 0]), Affine.Axis(variables + 1, variables, -1)];
}
