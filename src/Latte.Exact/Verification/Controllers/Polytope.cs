using Google.OrTools.LinearSolver;

namespace Latte.Exact.Verification.Controllers;

/// <summary>A stack of rows in a <see cref="Chart"/>, each at most 0, and GLOP to look into what they enclose.</summary>
internal sealed class Polytope : IDisposable
{
    /// <summary>What holds no larger ball has no volume, as far as verification can tell.</summary>
    public const double Resolution = 1e-9;

    /// <summary>Presolve can misreport why an LP has no optimum. The rows are scaled already.</summary>
    private const string Settings = "use_preprocessing:false use_scaling:false change_status_to_imprecise:false primal_feasibility_tolerance:1e-11 dual_feasibility_tolerance:1e-11 ";

    /// <summary>Tried in turn, from scratch, when rounding has spoilt an answer.</summary>
    private static readonly string[] Methods = ["use_dual_simplex:true", "use_dual_simplex:false", "use_dual_simplex:false minimum_acceptable_pivot:1e-9 preprocessor_zero_tolerance:1e-14"];

    private readonly Chart _chart;
    private readonly CancellationToken _cancellation;
    private readonly List<(double[] Row, bool IsPlane)> _rows = [];
    private readonly List<(Constraint Constraint, double[]? Row)> _loaded = [];
    private Solver _solver = null!;
    private Variable[] _variables = [];

    public Polytope(Chart chart, CancellationToken cancellation)
    {
        (_chart, _cancellation) = (chart, cancellation);
        Restart(Methods[0]);
        if (chart.IsProjective)
            Push([.. new double[chart.Dimension - 1], -1, 0]);
    }

    /// <summary>The number of rows. Lowering it drops the last ones.</summary>
    public int Depth
    {
        get => _rows.Count;
        set => _rows.RemoveRange(value, _rows.Count - value);
    }

    /// <summary>A row moved outwards by some distance, or the other side of that.</summary>
    public static double[] Moved(double[] row, double distance, double sign = 1) => [.. row.Select((value, i) => sign * (i < row.Length - 1 ? value : value - distance))];

    /// <param name="row">The row.</param>
    /// <param name="isPlane">True when it must be exactly 0.</param>
    public void Push(double[] row, bool isPlane = false) => _rows.Add((row, isPlane));

    /// <summary>A point that is as far inside every row as can be; null when that is no farther than some distance.</summary>
    public double[]? Center(double least = Resolution) => Maximize(_chart.Dimension, 1) is [.. var point, double depth] && depth > least ? point : null;

    /// <summary>The same with one more row.</summary>
    public double[]? CenterWith(double[] row, double least = Resolution)
    {
        Push(row);
        double[]? center = Center(least);
        Depth--;
        return center;
    }

    /// <summary>A point at which a coordinate is largest, or smallest. The rows must enclose something.</summary>
    public double[] Extreme(int axis, double sign) => Maximize(axis, sign)![..^1];

    /// <summary>Visits, as convex parts, what lies more than some distance outside a shape.</summary>
    /// <param name="facets">The shape.</param>
    /// <param name="distance">The distance.</param>
    /// <param name="visit">Looks at a part, which may be empty, and tells whether it was not.</param>
    public void Subtract(IEnumerable<double[]> facets, double distance, Func<bool> visit)
    {
        int start = Depth;
        foreach (double[] facet in facets)
        {
            Push(Moved(facet, distance, -1));
            bool cuts = visit();
            Depth--;
            if (cuts)
                Push(Moved(facet, distance));
        }

        Depth = start;
    }

    /// <summary>A point of the polytope that lies in none of some shapes; null when they cover it.</summary>
    /// <param name="shapeAt">Gives the facets of a shape that holds a point, if any does.</param>
    /// <param name="distance">Such a shape also covers what is within this distance of it.</param>
    /// <param name="least">Parts that are thinner than this do not count.</param>
    public double[]? FindOutside(Func<double[], IEnumerable<double[]>?> shapeAt, double distance, double least = Resolution)
    {
        double[]? found = null;
        Visit();
        return found;

        bool Visit()
        {
            if (found is not null || Center(least) is not double[] center)
                return false;
            if (shapeAt(center) is { } facets)
                Subtract(facets, distance, Visit);
            else
                found = center;
            return true;
        }
    }

    public void Dispose() => _solver.Dispose();

    /// <summary>The last variable is the depth inside the rows, which is 0 unless it is the one to maximize. Null when the planes miss the box.</summary>
    private double[]? Maximize(int variable, double sign)
    {
        _cancellation.ThrowIfCancellationRequested();
        double reach = variable == _chart.Dimension ? 8 * _chart.Dimension : 0;
        for (int attempt = 0; attempt <= Methods.Length; attempt++)
        {
            if (attempt > 0)
                Restart(Methods[attempt - 1]);
            Load();
            _variables[^1].SetBounds(-reach, Math.Min(reach, 1));
            Objective objective = _solver.Objective();
            objective.Clear();
            objective.SetCoefficient(_variables[variable], -sign);
            Solver.ResultStatus status = _solver.Solve();
            if (status == Solver.ResultStatus.INFEASIBLE && _rows.Exists(entry => entry.IsPlane))
                return null;
            if (status == Solver.ResultStatus.OPTIMAL && Array.ConvertAll(_variables, each => each.SolutionValue()) is var point && Fits(point))
                return point;
        }

        throw new ProblemException(ProblemKind.Unproven, SourcePosition.Start, $"GLOP could not solve one of the verification's linear programs. Please report it with this file.");
    }

    private bool Fits(double[] point) => _rows.TrueForAll(entry => Formula.Value(entry.Row, point) + (entry.IsPlane ? 0 : point[^1]) < Resolution / 2);

    /// <summary>Rows that were dropped stay in the solver without bounds, so that it can go on from its last basis.</summary>
    private void Load()
    {
        while (_loaded.Count < _rows.Count)
            _loaded.Add((_solver.MakeConstraint(), null));
        for (int i = 0; i < _loaded.Count; i++)
        {
            (double[]? row, bool isPlane) = i < _rows.Count ? _rows[i] : default;
            Constraint constraint = _loaded[i].Constraint;
            if (row == _loaded[i].Row)
                continue;
            _loaded[i] = (constraint, row);
            constraint.SetBounds(isPlane ? -row[^1] : double.NegativeInfinity, -row?[^1] ?? double.PositiveInfinity);
            for (int k = 0; k < row?.Length; k++)
                constraint.SetCoefficient(_variables[k], k == _chart.Dimension ? (isPlane ? 0 : 1) : Math.Abs(row[k]) < 1e-13 ? 0 : row[k]);
        }
    }

    private void Restart(string method)
    {
        _solver?.Dispose();
        _solver = new Solver("", Solver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
        _solver.SetSolverSpecificParametersAsString(Settings + method);
        _variables = [.. Enumerable.Range(0, _chart.Dimension + 1).Select(_ => _solver.MakeNumVar(-1, 1, ""))];
        _loaded.Clear();
    }
}
