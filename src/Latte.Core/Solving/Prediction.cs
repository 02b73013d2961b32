using Latte.Geometry;
using Latte.Model;

namespace Latte.Solving;

/// <summary>A constraint of an MPC problem: an affine function that is at most 0, and what it stands for.</summary>
/// <param name="Row">The function.</param>
/// <param name="Position">Where the file asks for it.</param>
/// <param name="Aim">Completes "no control can".</param>
internal sealed record Constraint(double[] Row, SourcePosition Position, string Aim);

/// <summary>
/// An MPC problem's cost and constraints as functions of the variables, the parameters and 1. The variables are the
/// slacks and what each move adds to the LQR's, which keeps the cost well conditioned however unstable the plant is.
/// </summary>
internal sealed class Prediction
{
    private const int MostTerminalSteps = 500;

    /// <summary>A terminal set is finite only if its steady states keep clear of the bounds, here by this share of their reach.</summary>
    private const double SteadyMargin = 0.01;

    private readonly MpcProblem _problem;
    private readonly Plant _plant;
    private readonly WorkMeter _work;
    private readonly int _moves;

    public Prediction(MpcProblem problem, WorkMeter work)
    {
        (_problem, _plant, _work) = (problem, new Plant(problem, work), work);
        (int n, int m, Matrix steadyStates) = (problem.States.Length, problem.Controls.Length, _plant.SteadyStates());
        _moves = m * problem.ControlHorizon;
        Variables = _moves + (problem.Horizon * problem.Outputs.Count(output => output.Penalty is not null));
        Frame = FitFrame(steadyStates);
        Cost = new Matrix(Width, Width);

        Matrix parameters = Matrix.Of(Frame.Centers.Length, Width, (i, j) => j == Variables + i ? Frame.Scales[i] : j == Width - 1 ? Frame.Centers[i] : 0);
        foreach ((Signal signal, int i) in problem.Parameters.Select((signal, i) => (signal, i)))
            Constraints.AddRange(Bounds(signal, parameters.Row(i), "at the start"));

        Matrix references = parameters.Block(n, 0, steadyStates.Columns, Width);
        Matrix steady = steadyStates * references;
        Matrix state = Matrix.Of(_plant.Size, Width, (i, j) => parameters[i < n ? i : i + references.Rows, j] / _plant.StateUnits[i]);
        for (int step = 0; step < problem.Horizon; step++)
        {
            work.Spend(8L * Width * Width * (_plant.Size + m));
            Matrix added = Matrix.Of(m, Width, (i, j) => step < problem.ControlHorizon && j == (step * m) + i ? 1 : 0);
            Matrix both = state.Over(Regulated(state, steady) + added);
            FirstMove ??= Matrix.Of(m, Width, (i, j) => both[_plant.Size + i, j] * _plant.ControlUnits[i]);
            Cost += (both - steady).Transposed * _plant.Weight * (both - steady);
            Constraints.AddRange([.. StateBounds(state, Invariant($"at step {step}")), .. ControlBounds(both, Invariant($"at step {step}"))]);
            state = _plant.A.Beside(_plant.B) * both;
            Soften(state, step);
        }

        Matrix error = state - steady.Block(0, 0, _plant.Size, Width);
        Cost += error.Transposed * _plant.FinalWeight * error;
        Constraints.AddRange(StateBounds(state, Invariant($"at step {problem.Horizon}")));
        if (problem.HasTerminalSet)
            AddTerminalSet(state.Over(parameters.Block(n, 0, references.Rows, Width)), steadyStates);
    }

    public int Variables { get; }

    /// <summary>Scales the parameters.</summary>
    public Frame Frame { get; }

    /// <summary>A quadratic form.</summary>
    public Matrix Cost { get; }

    /// <summary>In the order of time.</summary>
    public List<Constraint> Constraints { get; } = [];

    /// <summary>The controls to apply, in the file's units.</summary>
    public Matrix FirstMove { get; } = null!;

    private int Width => Variables + Frame.Centers.Length + 1;

    private static IEnumerable<Constraint> Bounds(Signal signal, double[] value, string when, string what = "") =>
        from side in new[] { (Sign: -1, Limit: signal.Min, Words: "at or above"), (Sign: 1, Limit: signal.Max, Words: "at or below") }
        where Numbers.IsFinite(side.Limit)
        select new Constraint(Affine.Scaled(value, side.Sign, -side.Sign * side.Limit), signal.Position, $"keep {what}{Wording.Quote(signal.Name)} {side.Words} {Numbers.Exact(side.Limit)} {when}");

    /// <summary>A parameter without bounds gets the size at which it alone would take a control to about its limit.</summary>
    private Frame FitFrame(Matrix steadyStates)
    {
        Signal[] parameters = _problem.Parameters;
        int n = _problem.States.Length;
        double[] scales = [.. parameters.Select((signal, i) => signal.IsBounded ? FrameFinder.Padding * Plant.Reach(signal) : Math.Max(Plant.Reach(signal), Natural(i)))];
        return new Frame([.. parameters.Select(signal => signal.IsBounded ? (signal.Min + signal.Max) / 2 : 0)], scales, !parameters.All(signal => signal.IsBounded));

        double Natural(int i) => i < n ? _plant.StateUnits[i] / Math.Min(Math.Max(_plant.Gain.Block(0, i, _plant.Gain.Rows, 1).Largest, 1e-3), 1e3)
            : i < n + steadyStates.Columns ? 1 / steadyStates.Block(0, i - n, steadyStates.Rows, 1).Largest
            : _plant.StateUnits[i - steadyStates.Columns];
    }

    /// <summary>The LQR's controls, towards a steady state that is followed by its own.</summary>
    private Matrix Regulated(Matrix state, Matrix steady) =>
        steady.Block(_plant.Size, 0, _plant.Gain.Rows, state.Columns) - (_plant.Gain * (state - steady.Block(0, 0, _plant.Size, state.Columns)));

    private IEnumerable<Constraint> StateBounds(Matrix state, string when)
    {
        Matrix outputs = _plant.C * state;
        return _problem.States.SelectMany((signal, i) => Bounds(signal, Affine.Scaled(state.Row(i), _plant.StateUnits[i]), when))
            .Concat(_problem.Outputs.SelectMany((output, i) => output.Penalty is null ? Bounds(output.Value, outputs.Row(i), when) : []));
    }

    private IEnumerable<Constraint> ControlBounds(Matrix both, string when)
    {
        Matrix changes = _plant.Changes * both;
        return _problem.Controls.SelectMany((control, i) => Bounds(control.Value, Affine.Scaled(both.Row(_plant.Size + i), _plant.ControlUnits[i]), when))
            .Concat(_plant.Remembered.SelectMany((control, i) => Bounds(
                _problem.Controls[control].Change! with { Name = _problem.Controls[control].Value.Name }, Affine.Scaled(changes.Row(i), _plant.ControlUnits[control]), when, "the change of ")));
    }

    /// <summary>Each step has its own slacks. With one for all, a violation that cannot be helped would excuse the later ones.</summary>
    private void Soften(Matrix state, int step)
    {
        Matrix outputs = _plant.C * state;
        int slack = _moves + step;
        foreach ((PlantOutput output, int i) in _problem.Outputs.Select((output, i) => (output, i)).Where(each => each.output.Penalty is not null))
        {
            double unit = Math.Sqrt(_plant.CostUnit / output.Penalty!.Quadratic);
            double[] allowance = Affine.Axis(Width - 1, slack, unit);
            Cost[slack, slack] += 1;
            Cost[slack, Width - 1] = Cost[Width - 1, slack] = output.Penalty.Linear * unit / _plant.CostUnit / 2;
            Constraints.AddRange(Bounds(output.Value, outputs.Row(i), "nearly").Select(bound => bound with { Row = Affine.Difference(bound.Row, allowance) }));
            if (output.Penalty.Linear > 0)
                Constraints.Add(new Constraint(Affine.Scaled(allowance, -1), output.Value.Position, "have a slack"));
            slack += _problem.Horizon;
        }
    }

    /// <summary>The largest set from which the LQR keeps every hard bound for ever: their predictions, until those add nothing.</summary>
    /// <param name="end">The last state, and then the references.</param>
    /// <param name="steadyStates">What holds each reference.</param>
    private void AddTerminalSet(Matrix end, Matrix steadyStates)
    {
        int n = _problem.States.Length;
        double[] units = [.. Enumerable.Range(0, end.Rows).Select(i => i < _plant.Size ? 1 : Frame.Scales[n + i - _plant.Size])];
        Matrix own = Matrix.Of(end.Rows, end.Rows + 1, (i, j) => i == j ? units[i] : 0);
        Matrix state = own.Block(0, 0, _plant.Size, own.Columns);
        Matrix steady = steadyStates * own.Block(_plant.Size, 0, steadyStates.Columns, own.Columns);
        SourcePosition position = _problem.PositionOf("terminalSet");

        var rows = new List<double[]>();
        foreach (Constraint bound in HardBounds(steady))
        {
            if (steadyStates.Columns == 0 && bound.Row[^1] >= 0)
                throw new ProblemException(ProblemKind.InfeasibleProblem, position, $"The terminal set lies around the origin, which does not strictly {bound.Aim}. Shift the model so that 0 is inside all bounds, or use 'none'.");
            if (Affine.Steepness(bound.Row) > 1e-9 * Math.Abs(bound.Row[^1]))
                rows.Add(Affine.Scaled(bound.Row, 1, SteadyMargin * (bound.Row[^1] != 0 ? Math.Abs(bound.Row[^1]) : Affine.Steepness(bound.Row))));
        }

        var cone = new Cone(end.Rows, _work);
        for (int step = 0, before = -1; rows.Count > before; step++)
        {
            if (step > MostTerminalSteps)
                throw new ProblemException(ProblemKind.TooManyRegions, position, $"The LQR's invariant set still has new facets after {MostTerminalSteps} steps, because the loop settles slowly. Lengthen the sample time, raise 'Q', bound all states, or use 'none'.");
            before = rows.Count;
            Matrix both = state.Over(Regulated(state, steady));
            rows.AddRange([.. HardBounds(both).Select(bound => bound.Row).Where(row => !cone.Implies(rows, row))]);
            state = _plant.A.Beside(_plant.B) * both;
        }

        Matrix atEnd = Matrix.OfRows(rows, own.Columns) * Matrix.Of(own.Columns, Width, (i, j) => i < end.Rows ? end[i, j] / units[i] : j == Width - 1 ? 1 : 0);
        Constraints.AddRange(rows.Select((_, i) => new Constraint(atEnd.Row(i), position, $"reach the terminal set in {Wording.Count(_problem.Horizon, "step")}")));

        IEnumerable<Constraint> HardBounds(Matrix both) => StateBounds(both.Block(0, 0, _plant.Size, both.Columns), "at rest").Concat(ControlBounds(both, "at rest"));
    }
}
