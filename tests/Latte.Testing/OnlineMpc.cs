using MathNet.Numerics.LinearAlgebra;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Latte.Testing;

/// <summary>
/// The oracle for MPC problems: it simulates the plant from one state, and solves for the moves by an interior-point
/// method. The Riccati equation is iterated, and the terminal set is a long run of the LQR.
/// </summary>
public sealed class OnlineMpc
{
    private const int TerminalSteps = 80;

    /// <summary>A point whose constraints can be met, or missed, by less than this is too near the edge to judge.</summary>
    private const double Doubtful = 1e-5;

    private static readonly MatrixBuilder<double> Build = Dense.Build;

    private readonly SourceMpc _problem;
    private readonly int[] _remembered;
    private readonly Dense _step, _outputs, _changes, _weight, _gain, _steady;

    public OnlineMpc(SourceMpc problem)
    {
        (_problem, _remembered) = (problem, [.. Enumerable.Range(0, problem.Controls.Length).Where(i => problem.Controls[i].IsRemembered)]);
        (int n, int m, int size) = (problem.States.Length, problem.Controls.Length, Size);
        Dense model = Build.DenseOfRowArrays(problem.A).Append(Build.DenseOfRowArrays(problem.B));
        if (problem.SampleTime is double time)
            model = Sampled(model, time);

        // These act on the states, the previous controls and the controls.
        _step = Build.Dense(size, size + m, (i, j) => i >= n ? (j == size + _remembered[i - n] ? 1 : 0) : j < n ? model[i, j] : j >= size ? model[i, n + j - size] : 0);
        _outputs = Build.Dense(problem.Outputs.Length, size + m, (i, j) => j < n ? problem.C[i][j] : 0);
        _changes = Build.Dense(_remembered.Length, size + m, (i, j) => j == size + _remembered[i] ? 1 : j == n + i ? -1 : 0);
        _weight = Build.Dense(size + m, size + m, (i, j) => (i < n && j < n ? problem.Q[i][j] : i >= size && j >= size ? problem.R[i - size][j - size] : 0)
            + problem.Outputs.Select((output, k) => (output.Weight ?? 0) * _outputs[k, i] * _outputs[k, j]).Sum()
            + _remembered.Select((control, k) => (problem.Controls[control].ChangeWeight ?? 0) * _changes[k, i] * _changes[k, j]).Sum());

        CostToGo = Build.Dense(size, size);
        for (int round = 0; round < 5000; round++)
        {
            Dense all = _weight + (_step.Transpose() * CostToGo * _step);
            _gain = all.SubMatrix(size, m, size, m).Solve(all.SubMatrix(size, m, 0, size));
            Dense next = all.SubMatrix(0, size, 0, size) - (all.SubMatrix(0, size, size, m) * _gain);
            CostToGo = (next + next.Transpose()) / 2;
        }

        int[] tracked = [.. Enumerable.Range(0, problem.Outputs.Length).Where(i => problem.Outputs[i].Reference is not null)];
        _steady = tracked.Length == 0 ? null
            : (_step - Build.DenseIdentity(size, size + m)).Stack(Build.DenseOfRowVectors(tracked.Select(_outputs.Row))).Inverse().SubMatrix(0, size + m, size, tracked.Length);
    }

    public Dense CostToGo { get; }

    private int Size => _problem.States.Length + _remembered.Length;

    /// <summary>The first moves, or null where there are none. False for a point on the edge of the feasible set.</summary>
    public bool TrySolve(double[] arguments, out double[] controls)
    {
        (int n, int m, int horizon) = (_problem.States.Length, _problem.Controls.Length, _problem.Horizon);
        int moves = m * (_problem.ControlHorizon ?? horizon);
        int slack = moves, width = moves + (horizon * _problem.Outputs.Count(output => output.Soft is not null)) + 1;
        double[] references = arguments[n..^_remembered.Length];
        Dense steady = _steady is null ? Build.Dense(Size + m, width) : _steady * Constant(references);
        Dense state = Constant([.. arguments[..n], .. arguments[^_remembered.Length..]]), cost = Build.Dense(width, width);
        List<Vector<double>> rows = [];
        foreach ((SourceSignal signal, double value) in _problem.Arguments.Zip(arguments))
            Bound(Constant([value]).Row(0), signal.Min, signal.Max);

        int last = _problem.TerminalSet == "lqr" ? horizon + TerminalSteps : horizon;
        for (int step = 0; step <= last; step++)
        {
            Dense error = state - steady.SubMatrix(0, Size, 0, width);
            Dense both = state.Stack(step * m < moves ? Build.Dense(m, width, (i, j) => j == (step * m) + i ? 1 : 0) : steady.SubMatrix(Size, m, 0, width) - (_gain * error));
            BoundAll(both, withControls: step < last, share: 1);
            if (step < horizon)
                cost += (both - steady).Transpose() * _weight * (both - steady);
            if (step == horizon)
                cost += error.Transpose() * (_problem.P is null ? CostToGo : Build.DenseOfRowArrays(_problem.P)) * error;
            if (step >= 1 && step <= horizon)
                Soften(both);
            state = _step * both;
        }

        if (_steady is not null && last > horizon)
            BoundAll(steady, withControls: true, share: 0.99);

        // The end of the LQR's run leaves rows that are all but constant, and they derail GLOP.
        rows.RemoveAll(row => row.SubVector(0, width - 1).InfinityNorm() < 1e-7 && row[width - 1] < -1e-2);
        double margin = Glop.Maximize([.. new double[width - 1], 1], rows.Select(row => (double[])[.. row.SkipLast(1), 1, row[width - 1]]), 1e4)!.Value.Value;
        controls = margin > Doubtful ? InteriorPoint.Minimize(cost, rows)[..m] : null;
        return Math.Abs(margin) > Doubtful;

        Dense Constant(double[] values) => Build.Dense(values.Length, width, (i, j) => j == width - 1 ? values[i] : 0);

        void Bound(Vector<double> value, double? min, double? max, Vector<double> allowance = null)
        {
            foreach ((int sign, double? limit) in new[] { (-1, min), (1, max) }.Where(side => side.Item2 is not null))
                rows.Add((sign * (value - Constant([limit.Value]).Row(0))) - (allowance ?? 0 * value));
        }

        void BoundAll(Dense both, bool withControls, double share)
        {
            for (int i = 0; i < n; i++)
                Bound(both.Row(i), share * _problem.States[i].Min, share * _problem.States[i].Max);
            foreach ((int i, SourceSignal output) in _problem.Outputs.Index().Where(each => each.Item.Soft is null))
                Bound(_outputs.Row(i) * both, share * output.Min, share * output.Max);
            for (int i = 0; withControls && i < m; i++)
                Bound(both.Row(Size + i), share * _problem.Controls[i].Min, share * _problem.Controls[i].Max);
            for (int i = 0; withControls && i < _remembered.Length; i++)
                Bound(_changes.Row(i) * both, _problem.Controls[_remembered[i]].MinChange, _problem.Controls[_remembered[i]].MaxChange);
        }

        void Soften(Dense both)
        {
            foreach ((int i, SourceSignal output) in _problem.Outputs.Index().Where(each => each.Item.Soft is not null))
            {
                Vector<double> allowance = Vector<double>.Build.Dense(width, j => j == slack ? 1 : 0);
                Bound(_outputs.Row(i) * both, output.Min, output.Max, allowance);
                Bound(allowance, 0, null);
                cost[slack, slack] += output.Soft.Quadratic;
                cost[slack++, width - 1] += output.Soft.Linear / 2;
            }
        }
    }

    /// <summary>A small second-order step, taken 65,536 times.</summary>
    private static Dense Sampled(Dense model, double time)
    {
        Dense small = time / 65536 * model.Stack(Build.Dense(model.ColumnCount - model.RowCount, model.ColumnCount));
        return (Build.DenseIdentity(small.RowCount) + small + (small * small / 2)).Power(65536).SubMatrix(0, model.RowCount, 0, model.ColumnCount);
    }
}
