using Latte.Model;

namespace Latte.Solving;

/// <summary>
/// An MPC problem's model and weights in discrete time, and in units in which every signal is about 1. The state goes on
/// with the previous values of the controls whose change matters.
/// </summary>
internal sealed class Plant
{
    private readonly MpcProblem _problem;

    public Plant(MpcProblem problem, WorkMeter work)
    {
        _problem = problem;
        (int n, int m) = (problem.States.Length, problem.Controls.Length);
        Remembered = [.. Enumerable.Range(0, m).Where(control => problem.Controls[control].Change is not null)];
        Matrix r = Checked("R", problem.R);
        Matrix q = Checked("Q", problem.Q) + (problem.C.Transposed * Matrix.Of(problem.C.Rows, n, (i, j) => problem.Outputs[i].Weight * problem.C[i, j]));
        Matrix effort = r + Matrix.Of(m, m, (i, j) => i == j ? problem.Controls[i].ChangeWeight : 0);
        if (effort.Cholesky(1e-12) is null)
            throw new ProblemException(ProblemKind.IndefiniteWeight, problem.PositionOf("R"), $"'R' is not positive definite: some move of the controls costs nothing, so the best one is not unique. Give every control a positive weight.");

        // A signal without bounds is as large as what costs the same as a typical one that has them.
        Signal[] signals = [.. problem.States, .. problem.Controls.Select(control => control.Value)];
        double[] weights = [.. signals.Select((_, i) => i < n ? q[i, i] : effort[i - n, i - n])];
        double typical = signals.Select((signal, i) => Reach(signal) * Reach(signal) * weights[i]).Reverse().FirstOrDefault(cost => cost > 0) is double known and > 0 ? known : 1;
        double[] units = [.. signals.Select((signal, i) => Numbers.PowerOfTwoBelow(Math.Max(1e-50, Reach(signal) > 0 ? Reach(signal) : weights[i] > 0 ? Math.Sqrt(typical / weights[i]) : 1)))];
        (StateUnits, ControlUnits, CostUnit) = ([.. units.Take(n), .. Remembered.Select(control => units[n + control])], [.. units.Skip(n)], Numbers.PowerOfTwoBelow(Math.Max(typical, 1e-200)));

        (Matrix a, Matrix b) = (Matrix.Of(n, n, (i, j) => problem.A[i, j] * units[j] / units[i]), Matrix.Of(n, m, (i, j) => problem.B[i, j] * units[n + j] / units[i]));
        (a, b) = problem.SampleTime is double time ? Dynamics.Sample(a, b, time) : (a, b);
        if (!(a.Beside(b).Largest < 1e12))
            throw new ProblemException(ProblemKind.Unstabilizable, problem.PositionOf("A"), $"In one step the model moves a state by more than 1e12 times its range. Check the units of 'A' and 'B', and the 'sampleTime'.");
        A = a.Block(0, 0, Size, Size);
        B = b.Over(Matrix.Of(Remembered.Length, m, (i, j) => Remembered[i] == j ? 1 : 0));
        C = Matrix.Of(problem.C.Rows, Size, (i, j) => j < n ? problem.C[i, j] * units[j] : 0);
        Changes = Matrix.Of(Remembered.Length, Size + m, (i, j) => j == n + i ? -1 : j == Size + Remembered[i] ? 1 : 0);
        Matrix changeCosts = Matrix.Of(Changes.Rows, Changes.Columns, (i, j) => Changes[i, j] * problem.Controls[Remembered[i]].ChangeWeight * StateUnits[n + i] * StateUnits[n + i] / CostUnit);
        Weight = Scaled(q, StateUnits).Block(0, 0, Size + m, Size + m) + Scaled(r, ControlUnits).Block(-Size, -Size, Size + m, Size + m) + (Changes.Transposed * changeCosts);

        (Matrix costToGo, Gain) = Regulator(work);
        FinalWeight = problem.P is null ? costToGo : Scaled(Checked("P", problem.P), StateUnits).Block(0, 0, Size, Size);
    }

    /// <summary>The controls whose previous values follow the states.</summary>
    public int[] Remembered { get; }

    public int Size => StateUnits.Length;

    /// <summary>What 1 stands for in the file. Units are powers of two, so they cost no accuracy.</summary>
    public double[] StateUnits { get; }

    public double[] ControlUnits { get; }

    public double CostUnit { get; }

    public Matrix A { get; }

    public Matrix B { get; }

    /// <summary>Gives the outputs in the file's units.</summary>
    public Matrix C { get; }

    /// <summary>Gives the changes of the remembered controls from the state and the controls.</summary>
    public Matrix Changes { get; }

    /// <summary>The cost of one step, on the state and the controls.</summary>
    public Matrix Weight { get; }

    public Matrix FinalWeight { get; }

    public Matrix FinalWeightInFileUnits => Matrix.Of(Size, Size, (i, j) => FinalWeight[i, j] * CostUnit / (StateUnits[i] * StateUnits[j]));

    /// <summary>The K of <c>u = -K x</c>.</summary>
    public Matrix Gain { get; }

    /// <summary>The size of a signal's bounds; 0 where it has none.</summary>
    public static double Reach(Signal signal) =>
        signal.IsBounded ? (signal.Max - signal.Min) / 2 : Numbers.IsFinite(signal.Min) ? Math.Abs(signal.Min) : Numbers.IsFinite(signal.Max) ? Math.Abs(signal.Max) : 0;

    /// <summary>For each reference, the state and the controls that hold its output at 1 and the other tracked ones at 0, at the least cost.</summary>
    public Matrix SteadyStates()
    {
        int[] tracked = [.. Enumerable.Range(0, C.Rows).Where(output => _problem.Outputs[output].Reference is not null)];
        int width = Weight.Rows;
        if (tracked.Length == 0)
            return new Matrix(width, 0);

        Matrix equations = (A - Matrix.Identity(Size)).Beside(B).Over(Matrix.Of(tracked.Length, width, (i, j) => j < Size ? C[tracked[i], j] : 0));
        Matrix wanted = Matrix.Identity(tracked.Length).Block(-Size, 0, equations.Rows, tracked.Length);
        Matrix unweigh = (Weight + (1e-10 * Weight.Largest * Matrix.Identity(width))).Cholesky(0)!.Solve(Matrix.Identity(width)).Transposed;
        Matrix rows = equations * unweigh;
        var basis = new RowBasis(width);
        int[] independent = [.. Enumerable.Range(0, rows.Rows).Where(row => basis.TryAdd(rows.Row(row)))];
        Matrix steady = unweigh * Matrix.OfRows(basis.Shortest([.. independent.Select(wanted.Row)], tracked.Length), tracked.Length);
        Matrix miss = (equations * steady) - wanted;
        foreach (int failed in Enumerable.Range(0, tracked.Length).Where(i => !(miss.Block(0, i, miss.Rows, 1).Largest <= 1e-7 * Math.Min(1, 1e3 * steady.Block(0, i, width, 1).Largest))))
        {
            Signal output = _problem.Outputs[tracked[failed]].Value;
            throw new ProblemException(ProblemKind.InvalidMpcProblem, output.Position, $"No steady state holds {Wording.Quote(output.Name)} at any reference{(tracked.Length > 1 ? " apart from the other tracked outputs" : "")}. Track no more outputs than there are controls, and none that is the rate of a state.");
        }

        return steady;
    }

    private Matrix Scaled(Matrix weight, double[] units) => Matrix.Of(weight.Rows, weight.Rows, (i, j) => weight[i, j] * units[i] * units[j] / CostUnit);

    /// <summary>Only the symmetric part of a weight counts, so one that is not symmetric has a typing error.</summary>
    private Matrix Checked(string field, Matrix weight)
    {
        double[] sizes = [.. Enumerable.Range(0, weight.Rows).Select(i => Math.Sqrt(Math.Abs(weight[i, i])))];
        Matrix relative = Matrix.Of(weight.Rows, weight.Rows, (i, j) => weight[i, j] == 0 ? 0 : weight[i, j] / Math.Max(sizes[i] * sizes[j], 1e-200));
        string? fault = (relative - relative.Transposed).Largest > 1e-6 ? "is not symmetric. Check its entries on both sides of the diagonal"
            : (relative + (1e-9 * Matrix.Identity(weight.Rows))).Cholesky(0) is null ? "is not positive semidefinite: some error would lower the cost. Check its signs, and that the diagonal outweighs the rest"
            : null;
        return fault is null ? Dynamics.Symmetric(weight) : throw new ProblemException(ProblemKind.IndefiniteWeight, _problem.PositionOf(field), $"'{field}' {fault}.");
    }

    /// <summary>Where the problem makes no use of the LQR, any gain that stabilizes will do to keep the predictions small.</summary>
    private (Matrix P, Matrix K) Regulator(WorkMeter work)
    {
        if (Dynamics.Regulator(A, B, Weight, work) is { } best)
            return best;
        if (Dynamics.Regulator(A, B, Matrix.Identity(Weight.Rows), work) is not { } any)
        {
            throw new ProblemException(
                ProblemKind.Unstabilizable, _problem.PositionOf("B"), $"The plant cannot be stabilized: it has a mode that does not decay and that no control reaches. Check 'A' and 'B'{(_problem.SampleTime is null ? "; a continuous model needs a 'sampleTime'" : "")}.");
        }

        return _problem.P is not null && !_problem.HasTerminalSet && _problem.ControlHorizon == _problem.Horizon ? any : throw new ProblemException(
            ProblemKind.IndefiniteWeight, _problem.PositionOf("Q"), $"The plant has a mode that does not decay and that 'Q' does not weigh, so the Riccati equation gives no stabilizing gain. Give that state a weight, however small.");
    }
}
