using Latte.Geometry;
using Latte.Model;

namespace Latte.Solving;

/// <summary>
/// A parametric QP in its plainest form: the shortest <c>w</c> for which <c>Normals[i] . w &lt;= Limits[i](p)</c>.
/// All functions of the parameters <c>p</c> are in the coordinates of <see cref="Frame"/>.
/// </summary>
internal sealed class LeastDistanceProblem
{
    /// <summary>A constraint in which the variables have a smaller share than this is on the parameters alone.</summary>
    private const double Unaffected = 1e-11;

    /// <summary>Past this many steps for an LP's pivots, redundant constraints cost less to keep than to find.</summary>
    private const long MostWorkToPrune = 3_000_000;

    public LeastDistanceProblem(Prediction prediction, SourcePosition costPosition, WorkMeter work)
    {
        (Frame, Variables) = (prediction.Frame, prediction.Variables);
        int width = Frame.Centers.Length + 1;
        Matrix lower = Dynamics.Symmetric(prediction.Cost.Block(0, 0, Variables, Variables)).Cholesky()
            ?? throw new ProblemException(ProblemKind.IndefiniteWeight, costPosition, $"The weights are so far apart that the best move is not unique in double precision. Raise 'R', or lower 'Q'.");
        Matrix inverse = lower.Solve(Matrix.Identity(Variables));
        Matrix free = -1 * (inverse.Transposed * (inverse * prediction.Cost.Block(0, Variables, Variables, width)));
        Matrix change = inverse.Transposed.Beside(free).Over(Matrix.Identity(width).Block(0, -Variables, width, Variables + width));

        work.Spend((long)prediction.Constraints.Count * change.Rows * change.Rows);
        Matrix all = Matrix.OfRows([.. prediction.Constraints.Select(constraint => WithoutNoise(constraint.Row))], change.Rows) * change;
        double unit = TypicalLength(all);
        double[][] rows = [.. prediction.Constraints.Select((_, i) => Normalized([.. all.Row(i).Select((value, j) => j < Variables ? value * unit : value)]))];
        var cone = new Cone(change.Rows - 1, work);
        double[] inside = cone.Inside(rows) ?? throw Infeasible(prediction.Constraints, rows, cone);
        double[] start = [.. inside.Skip(Variables)];
        Start = Frame.IsHomogeneous ? Affine.Scaled([.. start, 1], 0.5 / start.Select(Math.Abs).Append(1).Max()) : start;

        List<double[]> kept = [.. rows];
        for (int i = rows.Length - 1; i >= 0 && (long)rows.Length * change.Rows * change.Rows <= MostWorkToPrune; i--)
        {
            if (cone.Implies(kept.Where(row => row != rows[i]), rows[i]))
                kept.Remove(rows[i]);
        }

        double[][] moving = [.. kept.Where(row => ShareOf(row) > 0)];
        Normals = [.. moving.Select(row => Affine.Scaled([.. row.Take(Variables)], 1 / ShareOf(row)))];
        Limits = [.. moving.Select(row => Affine.Scaled(OnParameters(row), -1 / ShareOf(row)))];
        IEnumerable<double[]> walls = kept.Except(moving).Select(OnParameters).Concat(Frame.IsHomogeneous ? [Affine.Scaled(Frame.One(), -1)] : Array.Empty<double[]>());
        Walls = [.. walls.Where(wall => !Affine.IsConstant(wall)).Select(wall => Affine.Scaled(wall, 1 / Affine.Steepness(wall)))];

        Matrix move = prediction.FirstMove * change;
        MoveGains = [.. Enumerable.Range(0, move.Rows).Select(i => Affine.Scaled([.. move.Row(i).Take(Variables)], unit))];
        FreeMove = [.. Enumerable.Range(0, move.Rows).Select(i => OnParameters(move.Row(i)))];
    }

    public Frame Frame { get; }

    public int Variables { get; }

    /// <summary>Of unit length.</summary>
    public double[][] Normals { get; }

    public double[][] Limits { get; }

    /// <summary>The constraints on the parameters alone, as the distance beyond each.</summary>
    public double[][] Walls { get; }

    /// <summary>Parameters well inside the feasible set.</summary>
    public double[] Start { get; }

    /// <summary>For each control, its first move where no constraint is active.</summary>
    public double[][] FreeMove { get; }

    /// <summary>For each control, what <c>w</c> adds to that.</summary>
    public double[][] MoveGains { get; }

    private static double[] Normalized(double[] row) => RowBasis.Length(row) is double length and > 0 ? Affine.Scaled(row, 1 / length) : row;

    /// <summary>Blames the first constraint in time that leaves nothing.</summary>
    private static ProblemException Infeasible(List<Constraint> constraints, double[][] rows, Cone cone)
    {
        (int feasible, int infeasible) = (0, rows.Length);
        while (infeasible - feasible > 1)
        {
            int middle = (feasible + infeasible) / 2;
            (feasible, infeasible) = cone.Inside(rows.Take(middle)) is null ? (feasible, middle) : (middle, infeasible);
        }

        Constraint blamed = constraints[feasible];
        return new ProblemException(
            ProblemKind.InfeasibleProblem, blamed.Position, $"The feasible set is empty: from no state within the bounds can the controls {blamed.Aim}, given the other bounds until then. Widen the bounds, or make an output's bounds soft.");
    }

    private double ShareOf(double[] row) => RowBasis.Length([.. row.Take(Variables)]);

    private double[] WithoutNoise(double[] row) => ShareOf(row) > Unaffected * RowBasis.Length(row) ? row : [.. new double[Variables], .. row.Skip(Variables)];

    private double[] OnParameters(double[] row) => Frame.IsHomogeneous ? [.. row.Skip(Variables), 0] : [.. row.Skip(Variables)];

    /// <summary>The length of w at which it weighs as much as the parameters in the median constraint.</summary>
    private double TypicalLength(Matrix rows)
    {
        double[] ratios = [.. Enumerable.Range(0, rows.Rows).Select(rows.Row).Where(row => ShareOf(row) > 0).Select(row => RowBasis.Length(OnParameters(row)) / ShareOf(row)).Where(ratio => ratio > 0).OrderBy(ratio => ratio)];
        return ratios.Length == 0 ? 1 : ratios[ratios.Length / 2];
    }
}
