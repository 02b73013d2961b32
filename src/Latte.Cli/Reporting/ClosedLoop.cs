using Latte.Controllers;
using Latte.Diagnostics;
using Latte.Geometry;
using Latte.Model;
using Latte.Solving;
using Latte.Support;

namespace Latte.Cli.Reporting;

/// <summary>One signal over a run, with its finite bounds and what it was to follow.</summary>
internal sealed record Trace(string Name, bool IsControl, double[] Values, double[] Bounds, double? Reference);

/// <summary>A run of an MPC problem's own model under its minimized controller.</summary>
internal sealed class ClosedLoop
{
    private const int FewestSteps = 20;
    private const int MostSteps = 400;
    private const int MostCentres = 200;

    /// <summary>It has settled when nothing has moved by more than this share of its span for some steps.</summary>
    private const double Still = 3e-4;
    private const int StillSteps = 6;

    private readonly MpcProblem _problem;
    private readonly List<double[]> _controls = [];
    private readonly bool _leftDomain;

    private ClosedLoop(Controller controller, Matrix step, double[] point)
    {
        _problem = controller.Source.Problem!;
        int n = _problem.States.Length;
        double[] spans = [.. point.Select((_, i) => ControllerData.Shown(controller, i)).Select(shown => shown.High - shown.Low)];
        for (int still = 0; Points.Count < MostSteps && (still < StillSteps || Points.Count < FewestSteps);)
        {
            var controls = new double[_problem.Controls.Length];
            if (_leftDomain = !controller.TryEvaluate(point, controls))
                return;
            Points.Add(point);
            _controls.Add(controls);

            double[] both = [.. point[..n], .. controls];
            double[] remembered = [.. controls.Where((_, i) => _problem.Controls[i].Change is not null)];
            point = [.. Enumerable.Range(0, n).Select(i => RowBasis.Dot(step.Row(i), both)), .. point[n..^remembered.Length], .. remembered];
            still = point.Select((value, i) => Math.Abs(value - Points[^1][i]) / spans[i]).Max() < Still ? still + 1 : 0;
        }
    }

    /// <summary>The controller's arguments at each step.</summary>
    public List<double[]> Points { get; } = [];

    public double? SampleTime => _problem.SampleTime;

    public IEnumerable<Trace> Signals
    {
        get
        {
            int reference = _problem.States.Length;
            return
            [
                .. _problem.Outputs.Select((output, i) => TraceOf(output.Value, Points.Select(point => RowBasis.Dot(_problem.C.Row(i), point)), reference: output.Reference is null ? null : Points[0][reference++])),
                .. _problem.States.Select((state, i) => TraceOf(state, Points.Select(point => point[i]))),
                .. _problem.Controls.Select((control, i) => TraceOf(control.Value, _controls.Select(controls => controls[i]), isControl: true)),
            ];
        }
    }

    public string Caption => $"The model under the minimized controller, from {Start}. "
        + (_leftDomain ? $"After {Wording.Count(Points.Count, "step")} it leaves the domain, as every run that was tried does. A terminal set or a longer horizon may prevent that." : "Dashed lines are bounds, and a dotted one is a reference.");

    private string Start => string.Join(", ", _problem.Parameters.Select((signal, i) => $"{signal.Name} = {Numbers.Rounded(Points[0][i], 4)}"));

    /// <summary>The first run that stays in the domain, or else the longest.</summary>
    public static ClosedLoop Find(Controller controller, CellComplex complex, CancellationToken cancellation)
    {
        MpcProblem problem = controller.Source.Problem!;
        (Matrix a, Matrix b) = problem.SampleTime is double time ? Dynamics.Sample(problem.A, problem.B, time) : (problem.A, problem.B);
        ClosedLoop? longest = null;
        foreach (double[] start in Starts(controller, complex))
        {
            cancellation.ThrowIfCancellationRequested();
            var run = new ClosedLoop(controller, a.Beside(b), start);
            if (!run._leftDomain)
                return run;
            longest = run.Points.Count > (longest?.Points.Count ?? 0) ? run : longest;
        }

        return longest!;
    }

    /// <summary>From rest, a step in the references or else in the first state, the largest first. Then the centres of regions.</summary>
    private static IEnumerable<double[]> Starts(Controller controller, CellComplex complex)
    {
        MpcProblem problem = controller.Source.Problem!;
        (int n, int references) = (problem.States.Length, problem.Outputs.Count(output => output.Reference is not null));
        double[] full = [.. controller.Inputs.Select((_, i) => (references > 0 ? i >= n && i < n + references : i == 0) ? Farthest(ControllerData.Shown(controller, i)) : 0)];
        return Enumerable.Range(1, 10).Select(step => Array.ConvertAll(full, value => value * Math.Pow(0.8, step)))
            .Concat(complex.Cells.Take(MostCentres).Select(cell => complex.Frame.ToInputs(cell.Center)));

        static double Farthest(Interval values) => values.High >= -0.999 * values.Low ? values.High : values.Low;
    }

    private static Trace TraceOf(Signal signal, IEnumerable<double> values, bool isControl = false, double? reference = null) =>
        new(signal.Name, isControl, [.. values], [.. new[] { signal.Min, signal.Max }.Where(double.IsFinite)], reference);
}
