using Latte.Model;
using Latte.Planning.Tables;

namespace Latte.Exact.Verification.Tables;

/// <summary>Has CP-SAT look for an input at which a result and a table's rows disagree, output by output.</summary>
internal sealed class TableCheck
{
    private readonly TruthTable _source;
    private readonly int _output;
    private readonly Circuit _circuit;
    private readonly PlanCircuits _gates;

    private TableCheck(TruthTable source, int output, CancellationToken cancellation)
    {
        (_source, _output, _circuit) = (source, output, new Circuit(source.Space.InputCount, cancellation));
        _gates = new PlanCircuits(_circuit, source.Space);
    }

    private string Name => Wording.Quote(_source.Names.Outputs[_output]);

    /// <param name="source">The table.</param>
    /// <param name="plans">The code for it.</param>
    /// <param name="inverted">The outputs that the code for one point negates at its end.</param>
    /// <param name="work">Carries cancellation and progress.</param>
    public static string OfPlans(TruthTable source, TablePlans plans, int[] inverted, WorkMeter work) => ForEachOutput(source, work, check =>
    {
        int packed = Circuit.Not(check._gates.Packed(plans.Packed, check._output), inverted.Contains(check._output));
        check.RequireRows(packed, "the generated code");
        check.RequireSame(packed, check._gates.Sliced(plans.Sliced, check._output));
    });

    /// <summary>Prepares to check the cover in another table: its ON rows, or all but its OFF rows where it has only those.</summary>
    /// <exception cref="ProblemException">It has other columns.</exception>
    public static Func<string> OfTable(TruthTable source, TruthTable other, WorkMeter work)
    {
        if (Shape(source.Space) != Shape(other.Space))
            throw Misfit($"This table has {Shape(other.Space)}, but the source has {Shape(source.Space)}. Give --against the source's own minimized form.");
        RequireSameOrder(source.Names.GivenInputs, other.Names.GivenInputs);
        RequireSameOrder(source.Names.GivenOutputs, other.Names.GivenOutputs);
        return () => ForEachOutput(source, work, check =>
        {
            int cover = other.Unlisted == Unlisted.On ? Circuit.Not(check._gates.Sum(other.Off.Cubes, check._output)) : check._gates.Sum(other.On.Cubes, check._output);
            check.RequireRows(Circuit.Not(cover, other.Complemented.Contains(check._output)), "the minimized table");
        });
    }

    private static string Shape(CubeSpace space) =>
        string.Join(", ", [Wording.Count(space.BinaryCount, "input"), .. space.MultiValued.Select(input => $"one of {Wording.Count(input.Size, "value")}")]) + $" and {Wording.Count(space.OutputCount, "output")}";

    /// <summary>Columns are matched by position, which a name in another position contradicts.</summary>
    private static void RequireSameOrder(IReadOnlyList<string> names, IReadOnlyList<string> others)
    {
        foreach ((string name, string other) in names.Zip(others).Where(pair => pair.First != pair.Second && names.Contains(pair.Second)))
            throw Misfit($"This table has {Wording.Quote(other)} where the source has {Wording.Quote(name)}. Put the columns in the source's order.");
    }

    private static ProblemException Misfit(FormattableString message) => new(ProblemKind.InvalidComparison, SourcePosition.Start, message);

    private static string ForEachOutput(TruthTable source, WorkMeter work, Action<TableCheck> check)
    {
        InParallel.For(source.Space.OutputCount, "Verifying the outputs", work, output => check(new TableCheck(source, output, work.Cancellation)));
        return $"Verified: no input sets {(source.Space.OutputCount == 1 ? "the output" : "any of the " + Wording.Count(source.Space.OutputCount, "output"))} against the rows.";
    }

    private void RequireRows(int result, string subject)
    {
        Demands demands = Demands.Of(_source, _output, _circuit, _gates);
        int listed = Circuit.Not(result, _source.Complemented.Contains(_output));
        if (_circuit.Satisfy(_circuit.And([_circuit.Mux(listed, demands.True, demands.False), .. _source.Space.MultiValued.Select(HasOneValue)])) is not bool[] point)
            return;

        bool wanted = !_circuit.Evaluate(listed, point);
        int row = Array.FindIndex(demands.Rows, each => each.Value == wanted && _circuit.Evaluate(each.Holds, point));
        int value = _circuit.Evaluate(result, point) ? 1 : 0;
        throw new ProblemException(
            ProblemKind.Counterexample,
            row < 0 ? SourcePosition.Start : demands.Rows[row].Position,
            $"For the input {(_source.Decisions is null ? Describe(point) : _source.Names.Describe(point))}, {subject} makes {Name} {value}, but {(row < 0 ? "no row mentions that, so it is" : "this row makes it")} {1 - value}.");
    }

    private void RequireSame(int packed, int sliced)
    {
        if (_circuit.Satisfy(_circuit.Differ(packed, sliced)) is not bool[] point)
            return;
        int value = _circuit.Evaluate(sliced, point) ? 1 : 0;
        throw new ProblemException(ProblemKind.Counterexample, SourcePosition.Start, $"For the input {Describe(point)}, the sliced code makes {Name} {value}, but the other methods make it {1 - value}.");
    }

    private int HasOneValue(MultiValuedInput input)
    {
        (int some, int several) = (Circuit.False, Circuit.False);
        foreach (int value in Enumerable.Range(input.FirstColumn, input.Size).Select(column => Circuit.Input(column)))
            (some, several) = (_circuit.Or(some, value), _circuit.Or(several, _circuit.And(some, value)));
        return _circuit.And(some, Circuit.Not(several));
    }

    /// <summary>As a row has it.</summary>
    private string Describe(bool[] point) =>
        string.Concat(point.Select((value, column) => (column > 0 && _source.Space.MultiValued.Any(input => input.FirstColumn == column) ? " " : "") + (value ? "1" : "0")));
}
