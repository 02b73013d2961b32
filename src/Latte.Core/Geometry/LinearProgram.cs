using System.Runtime.CompilerServices;

namespace Latte.Geometry;

/// <summary>
/// A dense LP in a few variables, each boxed in <c>[-bound, bound]</c>, solved by the dual simplex method.
/// The basis is one tight constraint per variable. It starts at the box's best corner, which is dual feasible, so there
/// is no first phase, and a pivot costs one pass over the rows. An optimum counts only once its multipliers confirm it.
/// </summary>
internal sealed class LinearProgram
{
    /// <summary>How far a row of unit length may be violated, relative to the size of the point.</summary>
    public const double FeasibilityTolerance = 1e-12;

    private const double ShakyPivot = 1e-4;

    /// <summary>Nearly every LP is settled by the first. Small pivots are risky to take, and can be wrong to pass over.</summary>
    private static readonly Attempt[] Attempts =
    [
        new(SmallestPivot: 1e-11, LargestGap: 1e-10, RowRounding: 1e-14),
        new(SmallestPivot: 1e-13, LargestGap: 1e-10, RowRounding: 1e-14),
        new(SmallestPivot: 1e-14, LargestGap: 1e-10, RowRounding: 1e-14),
        new(SmallestPivot: 1e-11, LargestGap: 1e-9, RowRounding: 1e-12),
        new(SmallestPivot: 1e-9, LargestGap: 1e-9, RowRounding: 1e-12),
    ];

    /// <summary>
    /// Rows that face each other at an angle of 1e-9 meet in vertices that doubles cannot place. As a last resort all
    /// rows move outwards by these distances. That can only overstate an optimum, so it proves nothing false.
    /// </summary>
    private static readonly double[] Inflations = [1e-9, 1e-8, 1e-7];

    private readonly int _size;
    private readonly double _bound;
    private readonly WorkMeter _work;
    private readonly int[] _basis;

    /// <summary>Row k is the direction that moves basic constraint k by 1 and keeps the others tight.</summary>
    private readonly double[] _inverse;
    private readonly double[] _multipliers;
    private readonly double[] _pivots;
    private readonly double[] _gains;

    /// <summary>The gains at unit length, slightly tilted.</summary>
    private readonly double[] _objective;
    private readonly double[] _point;
    private readonly double[] _scratch;

    /// <summary>Each row's gains and then its constant; the first rows are the box.</summary>
    private double[] _rows;
    private int _rowCount;
    private bool _contradictory;
    private double _cutoff;
    private Attempt _attempt;

    public LinearProgram(int variables, double bound, WorkMeter work)
    {
        _size = variables;
        _bound = bound;
        _work = work;
        _basis = new int[variables];
        _inverse = new double[variables * variables];
        _multipliers = new double[variables];
        _pivots = new double[variables];
        _gains = new double[variables];
        _objective = new double[variables];
        _point = new double[variables];
        _scratch = new double[variables * variables];
        _rows = new double[((2 * variables) + 16) * (variables + 1)];
        for (int row = 0; row < 2 * variables; row++)
        {
            Row(row)[row / 2] = row % 2 == 0 ? 1 : -1;
            Row(row)[variables] = -bound;
        }

        Clear();
    }

    /// <summary>The optimum of the last successful <see cref="Maximize"/>.</summary>
    public ReadOnlySpan<double> Point => _point;

    public void Clear() => (_rowCount, _contradictory) = (2 * _size, false);

    /// <summary>The state after a successful <see cref="Maximize"/> or <see cref="Resume"/>.</summary>
    public Checkpoint Save() => new(_rowCount, [.. _basis], [.. _inverse], [.. _multipliers]);

    /// <summary>Goes back to a checkpoint and drops the later rows. Nothing may have been cleared since, nor the objective changed.</summary>
    public void Restore(Checkpoint checkpoint)
    {
        (_rowCount, _contradictory) = (checkpoint.RowCount, false);
        checkpoint.Basis.CopyTo(_basis, 0);
        checkpoint.Inverse.CopyTo(_inverse, 0);
        checkpoint.Multipliers.CopyTo(_multipliers, 0);
    }

    /// <summary>Adds the constraint <c>gains . x + constant &lt;= 0</c>.</summary>
    public void Add(ReadOnlySpan<double> gains, double constant)
    {
        double length = Math.Sqrt(Dot(gains, gains));
        if (length == 0)
        {
            _contradictory |= constant > 0;
            return;
        }

        if ((_rowCount + 1) * (_size + 1) > _rows.Length)
            Array.Resize(ref _rows, 2 * _rows.Length);
        Span<double> row = Row(_rowCount++);
        double scale = 1 / length;
        for (int i = 0; i < _size; i++)
            row[i] = gains[i] * scale;
        row[_size] = constant * scale;
    }

    /// <summary>Solves again after rows were added. The old basis is still dual feasible, so that takes few pivots.</summary>
    public bool Resume()
    {
        _attempt = Attempts[0];
        return !_contradictory && (Solve(careful: false) ?? Maximize([.. _gains], _cutoff));
    }

    /// <summary>Maximizes <c>gains . x</c>. False when the constraints cannot all hold, or only where it is below the cutoff.</summary>
    public bool Maximize(ReadOnlySpan<double> gains, double cutoff = double.NegativeInfinity)
    {
        if (_contradictory)
            return false;
        gains.CopyTo(_gains);
        _cutoff = cutoff;
        return SolveAfresh() ?? SolveInflated() ?? throw new ProblemException(
            ProblemKind.Unproven,
            SourcePosition.Start,
            $"The facets are too close to dependent for the result to be proven in double precision. Remove near-duplicate facets, or bound the inputs more tightly.");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        b = b[..a.Length];
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddMultiple(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        source = source[..target.Length];
        for (int i = 0; i < target.Length; i++)
            target[i] += factor * source[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Row(int row) => new(_rows, row * (_size + 1), _size + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Direction(int place) => new(_inverse, place * _size, _size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Violation(int row) => Dot(_point, Row(row)) + _rows[(row * (_size + 1)) + _size];

    private bool? SolveAfresh()
    {
        bool? feasible = null;
        for (int attempt = 0; attempt < Attempts.Length && feasible is null; attempt++)
        {
            _attempt = Attempts[attempt];
            StartAtCorner(_gains, attempt);
            feasible = Solve(careful: attempt > 0);
        }

        return feasible;
    }

    private bool? SolveInflated()
    {
        (double[] exact, bool? feasible) = (_rows, null);
        for (int step = 0; step < Inflations.Length && feasible is null; step++)
        {
            _rows = [.. exact];
            for (int row = 2 * _size; row < _rowCount; row++)
                Row(row)[_size] -= Inflations[step];
            feasible = SolveAfresh();
        }

        _rows = exact;
        return feasible;
    }

    private void StartAtCorner(ReadOnlySpan<double> gains, int attempt)
    {
        double length = Math.Sqrt(Dot(gains, gains));
        Array.Clear(_inverse, 0, _inverse.Length);
        for (int i = 0; i < _size; i++)
        {
            // A tiny tilt, different on each attempt, breaks the ties that make the method cycle.
            double tilt = 1e-13 * (1 + attempt) * (1 + ((i + 1 + (attempt * _size)) * 0.6180339887 % 1));
            double sign = gains[i] < 0 || (gains[i] == 0 && (attempt & 1) == 1) ? -1 : 1;
            _multipliers[i] = (length == 0 ? 0 : Math.Abs(gains[i]) / length) + tilt;
            _objective[i] = sign * _multipliers[i];
            _basis[i] = (2 * i) + (sign < 0 ? 1 : 0);
            Direction(i)[i] = sign;
        }
    }

    /// <summary>Null when rounding got in the way.</summary>
    private bool? Solve(bool careful)
    {
        Array.Clear(_point, 0, _size);
        RefineVertex();
        bool refined = false;
        for (int pivot = 0; pivot < 100 + (40 * _rowCount); pivot++)
        {
            _work.Spend((_rowCount + (2L * _size)) * (_size + 2));
            if (Dot(_gains, _point) < _cutoff && IsConfirmedBelowCutoff())
                return false;

            // The point follows the pivots, and their rounding. A verdict rests only on one that was solved for afresh.
            int entering = MostViolated();
            int leaving = entering < 0 ? -1 : ChooseLeaving(entering);
            if (leaving < 0 && refined)
                return entering < 0 ? (IsConfirmedOptimal() ? true : null) : (IsConfirmedInfeasible(entering) ? false : null);

            if (leaving >= 0)
                Exchange(leaving, entering);
            bool shaky = leaving >= 0 && (careful || _pivots[leaving] < ShakyPivot || pivot % 32 == 31);
            if (shaky && !Refactor())
                return null;
            refined = shaky || leaving < 0;
            if (shaky)
                RefineVertex();
            if (refined)
                RefineVertex();
        }

        return null;
    }

    /// <summary>Moves the point so that the basic rows are tight.</summary>
    private void RefineVertex()
    {
        for (int k = 0; k < _size; k++)
            _pivots[k] = Violation(_basis[k]);
        for (int k = 0; k < _size; k++)
            AddMultiple(_point, -_pivots[k], Direction(k));
    }

    private int MostViolated()
    {
        ReadOnlySpan<double> point = _point;
        int farthest = 0;
        for (int i = 1; i < point.Length; i++)
            farthest = Math.Abs(point[i]) > Math.Abs(point[farthest]) ? i : farthest;

        double reach = Math.Abs(point[farthest]);
        (int worst, double most) = (-1, FeasibilityTolerance * (reach > 1 ? reach : 1));
        if (reach - _bound > most)
            (worst, most) = ((2 * farthest) + (point[farthest] > 0 ? 0 : 1), reach - _bound);

        // Two rows at a time, because each sum waits for its own additions.
        for (int row = 2 * _size; row < _rowCount; row += 2)
        {
            ReadOnlySpan<double> first = Row(row);
            ReadOnlySpan<double> second = Row(Math.Min(row + 1, _rowCount - 1));
            (double a, double b) = (first[point.Length], second[point.Length]);
            for (int i = 0; i < point.Length; i++)
                (a, b) = (a + (first[i] * point[i]), b + (second[i] * point[i]));
            if (a > most)
                (worst, most) = (row, a);
            if (b > most)
                (worst, most) = (row + 1, b);
        }

        return worst;
    }

    /// <summary>Harris's ratio test: among the near ties, the largest pivot.</summary>
    private int ChooseLeaving(int entering)
    {
        double longestStep = double.PositiveInfinity;
        for (int k = 0; k < _size; k++)
        {
            _pivots[k] = Dot(Direction(k), Row(entering));
            if (_pivots[k] > _attempt.SmallestPivot && _multipliers[k] + 1e-15 < longestStep * _pivots[k])
                longestStep = (_multipliers[k] + 1e-15) / _pivots[k];
        }

        int leaving = -1;
        for (int k = 0; k < _size; k++)
        {
            if (_pivots[k] > _attempt.SmallestPivot && _multipliers[k] / _pivots[k] <= longestStep && (leaving < 0 || _pivots[k] > _pivots[leaving]))
                leaving = k;
        }

        return leaving;
    }

    private void Exchange(int leaving, int entering)
    {
        double step = _multipliers[leaving] / _pivots[leaving];
        Span<double> pivotDirection = Direction(leaving);
        double scale = 1 / _pivots[leaving];
        for (int i = 0; i < pivotDirection.Length; i++)
            pivotDirection[i] *= scale;
        AddMultiple(_point, -Violation(entering), pivotDirection);
        for (int k = 0; k < _size; k++)
        {
            if (k == leaving)
                continue;
            double multiplier = _multipliers[k] - (step * _pivots[k]);
            _multipliers[k] = multiplier > 0 ? multiplier : 0;
            AddMultiple(Direction(k), -_pivots[k], pivotDirection);
        }

        _multipliers[leaving] = step;
        _basis[leaving] = entering;
    }

    /// <summary>Inverts the basis afresh, to shed the error that pivots have piled up.</summary>
    private bool Refactor()
    {
        _work.Spend(2L * _size * _size * _size);
        for (int k = 0; k < _size; k++)
        {
            for (int i = 0; i < _size; i++)
                _scratch[(i * _size) + k] = Row(_basis[k])[i];
        }

        if (!DenseMatrix.Invert(_scratch, _inverse, _size))
            return false;
        for (int k = 0; k < _size; k++)
            _multipliers[k] = Math.Max(0, Dot(_objective, Direction(k)));
        return true;
    }

    /// <summary>
    /// By weak duality, no feasible point beats this one by more than the gap. Where nearly parallel rows meet, the
    /// multipliers are huge, and the gap may be what moving each row by a rounding error would make.
    /// </summary>
    private bool IsConfirmedOptimal()
    {
        Span<double> residual = _scratch.AsSpan(0, _size);
        for (int round = 0; round < 3; round++)
        {
            _objective.CopyTo(residual);
            double gap = 0;
            double weight = 0;
            for (int k = 0; k < _size; k++)
            {
                AddMultiple(residual, -_multipliers[k], Row(_basis[k]));
                gap -= _multipliers[k] * Violation(_basis[k]);
                weight += _multipliers[k];
            }

            foreach (double error in residual)
                gap += 2 * _bound * Math.Abs(error);
            if (gap <= _bound * (_attempt.LargestGap + (_attempt.RowRounding * weight)))
                return true;

            for (int k = 0; k < _size; k++)
                _multipliers[k] = Math.Max(0, _multipliers[k] + Dot(residual, Direction(k)));
        }

        return false;
    }

    /// <summary>By weak duality: the multipliers bound the objective everywhere, whether or not the point is feasible.</summary>
    private bool IsConfirmedBelowCutoff()
    {
        Span<double> residual = _scratch.AsSpan(0, _size);
        _gains.CopyTo(residual);
        double length = Math.Sqrt(Dot(_gains, _gains));
        double ceiling = 0;
        for (int k = 0; k < _size; k++)
        {
            AddMultiple(residual, -length * _multipliers[k], Row(_basis[k]));
            ceiling -= length * _multipliers[k] * Row(_basis[k])[_size];
        }

        foreach (double error in residual)
            ceiling += _bound * Math.Abs(error);
        return ceiling < _cutoff;
    }

    /// <summary>By Farkas's lemma: a non-negative sum of the rows that leaves no room in the box.</summary>
    private bool IsConfirmedInfeasible(int entering)
    {
        Span<double> gains = _scratch.AsSpan(0, _size);
        Row(entering)[.._size].CopyTo(gains);
        double least = Row(entering)[_size];
        double weight = 1;
        for (int k = 0; k < _size; k++)
        {
            double factor = Math.Max(0, -_pivots[k]);
            AddMultiple(gains, factor, Row(_basis[k]));
            least += factor * Row(_basis[k])[_size];
            weight += factor;
        }

        foreach (double gain in gains)
            least -= _bound * Math.Abs(gain);
        return least >= -_attempt.LargestGap * _bound * weight;
    }

    public sealed record Checkpoint(int RowCount, int[] Basis, double[] Inverse, double[] Multipliers);

    private readonly record struct Attempt(double SmallestPivot, double LargestGap, double RowRounding);
}
