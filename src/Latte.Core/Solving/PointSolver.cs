using Latte.Model;

namespace Latte.Solving;

/// <summary>Solves a <see cref="LeastDistanceProblem"/> at one point, by the dual active-set method of Goldfarb and Idnani.</summary>
internal sealed class PointSolver(LeastDistanceProblem problem, WorkMeter work)
{
    private const double Violated = 1e-13;

    /// <summary>Null when the rows depend on each other.</summary>
    public RowBasis? BasisOf(IReadOnlyCollection<int> active)
    {
        work.Spend(64 + (4L * active.Count * active.Count * problem.Variables));
        var basis = new RowBasis(problem.Variables);
        return active.All(row => basis.TryAdd(problem.Normals[row])) ? basis : null;
    }

    /// <summary>Independent constraints that are active at the optimum. Null when there is none, or rounding hid it.</summary>
    /// <param name="point">The parameters.</param>
    /// <param name="wall">Where the point is infeasible: a function that is positive there, and at most 0 on the feasible set.</param>
    public int[]? Solve(double[] point, out double[]? wall)
    {
        wall = null;
        double[] limits = Array.ConvertAll(problem.Limits, limit => Affine.At(limit, point));
        (double[] w, List<int> active, List<double> multipliers) = (new double[problem.Variables], [], []);
        (int entering, double multiplier) = (-1, 0);
        for (int step = 0; step < 100 + (20 * limits.Length); step++)
        {
            work.Spend(2L * limits.Length * w.Length);
            if (entering < 0 && (entering = MostViolated(w, limits, active)) < 0)
                return [.. active.OrderBy(row => row)];
            if (BasisOf(active)?.Express(problem.Normals[entering]) is not var (multiples, rest))
                return null;

            double slope = RowBasis.Dot(rest, rest);
            bool isDependent = slope <= RowBasis.Dependent * RowBasis.Dependent;
            double full = isDependent ? double.PositiveInfinity : (RowBasis.Dot(problem.Normals[entering], w) - limits[entering]) / slope;
            int leaving = FirstToLeave(multiples, multipliers);
            if (leaving < 0 && isDependent)
            {
                wall = Affine.Scaled(problem.Limits[entering], -1);
                for (int i = 0; i < active.Count; i++)
                    RowBasis.AddMultiple(wall, multiples[i], problem.Limits[active[i]]);
                return null;
            }

            double length = leaving < 0 ? full : Math.Min(full, multipliers[leaving] / multiples[leaving]);
            RowBasis.AddMultiple(w, isDependent ? 0 : -length, rest);
            for (int i = 0; i < active.Count; i++)
                multipliers[i] = Math.Max(0, multipliers[i] - (length * multiples[i]));
            multiplier += length;
            if (length == full)
            {
                active.Add(entering);
                multipliers.Add(multiplier);
                (entering, multiplier) = (-1, 0);
            }
            else
            {
                active.RemoveAt(leaving);
                multipliers.RemoveAt(leaving);
            }
        }

        return null;
    }

    /// <summary>The place whose multiplier reaches 0 first as a row with these multiples takes over; -1 when none does.</summary>
    public static int FirstToLeave(double[] multiples, IReadOnlyList<double> multipliers) =>
        Giving(multiples, multipliers.Count).OrderBy(i => multipliers[i] / multiples[i]).DefaultIfEmpty(-1).First();

    /// <summary>The places whose multipliers fall meanwhile.</summary>
    public static IEnumerable<int> Giving(double[] multiples, int count)
    {
        double noise = 1e-11 * Math.Max(1, RowBasis.Length(multiples));
        return Enumerable.Range(0, count).Where(i => multiples[i] > noise);
    }

    private int MostViolated(double[] w, double[] limits, List<int> active)
    {
        (int worst, double most) = (-1, Violated * Math.Max(1, RowBasis.Length(w)));
        for (int row = 0; row < limits.Length; row++)
        {
            if (RowBasis.Dot(problem.Normals[row], w) - limits[row] is double excess && excess > most && !active.Contains(row))
                (worst, most) = (row, excess);
        }

        return worst;
    }
}
