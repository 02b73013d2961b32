using Latte.Model;

namespace Latte.Exact.Verification.Tables;

/// <summary>What a file demands of one output, in gates.</summary>
/// <param name="True">The inputs at which it must be true.</param>
/// <param name="False">Those at which it must be false.</param>
/// <param name="Rows">The rows, in order, with where each applies and the value that it gives.</param>
internal sealed record Demands(int True, int False, (int Holds, bool? Value, SourcePosition Position)[] Rows)
{
    public static Demands Of(TruthTable table, int output, Circuit circuit, PlanCircuits gates) =>
        table.Decisions is DecisionTable decisions ? OfDecisions(decisions, output, circuit, gates) : OfSets(table, output, circuit, gates);

    /// <summary>OFF wins over don't-care, and don't-care over ON.</summary>
    private static Demands OfSets(TruthTable table, int output, Circuit circuit, PlanCircuits gates)
    {
        (int on, int off, int free) = (gates.Sum(table.On.Cubes, output), gates.Sum(table.Off.Cubes, output), gates.Sum(table.DontCare.Cubes, output));
        return new Demands(
            circuit.And(Circuit.Not(free), table.Unlisted == Unlisted.On ? Circuit.Not(off) : on),
            table.Unlisted == Unlisted.Off ? circuit.Or(off, circuit.And(Circuit.Not(on), Circuit.Not(free))) : off,
            [.. RowsOf(table.On, true), .. RowsOf(table.Off, false)]);

        IEnumerable<(int, bool?, SourcePosition)> RowsOf(RowSet set, bool? value) => PlanCircuits.CubesOf(set.Cubes, output).Select(cube => (gates.Holds(set.Cubes, cube), value, set.Positions[cube]));
    }

    /// <summary>From the rows themselves, since cube algebra went into the sets that were made of them.</summary>
    private static Demands OfDecisions(DecisionTable table, int output, Circuit circuit, PlanCircuits gates)
    {
        var rows = new List<(int Holds, bool? Value, SourcePosition)>();
        int taken = Circuit.False;
        foreach (DecisionRow row in table.Rows)
        {
            int matches = circuit.And(gates.Sum(row.Inputs, 0), row.Yielded is null ? Circuit.True : Circuit.Not(gates.Sum(row.Yielded, 0)));
            rows.Add((circuit.And(matches, Circuit.Not(taken)), row.Outputs[output], row.Position));
            taken = table.Overlap == RowOverlap.First ? circuit.Or(taken, matches) : taken;
        }

        (int on, int off, int free) = (Giving(true), Giving(false), Giving(null));
        int unlisted = table.Unlisted == UnlistedInputs.False ? Circuit.Not(circuit.Or(on, off, free)) : Circuit.False;
        return new Demands(on, circuit.Or(table.IsUnited(output) ? circuit.And(off, Circuit.Not(on), Circuit.Not(free)) : off, unlisted), [.. rows]);

        int Giving(bool? value) => circuit.Or(rows.Where(row => row.Value == value).Select(row => row.Holds));
    }
}
