using Latte.Model;
using Latte.Planning.Tables;

namespace Latte.Exact.Verification.Tables;

/// <summary>Rebuilds in gates, step for step, what generated code does for one output.</summary>
internal sealed class PlanCircuits(Circuit circuit, CubeSpace space)
{
    /// <summary>The inputs that one row or cube holds. A multi-valued input's excluded values are columns that must be 0.</summary>
    public int Holds(Cover cubes, int cube) => circuit.And(
        Enumerable.Range(0, space.InputCount).Select(column => CubeSpace.Literal(cubes[cube], column) is bool value ? Circuit.Input(column, value) : Circuit.True));

    public static IEnumerable<int> CubesOf(Cover cubes, int output) => Enumerable.Range(0, cubes.Count).Where(cube => cubes.Space.HasOutput(cubes[cube], output));

    public int Sum(Cover cubes, int output) => circuit.Or(CubesOf(cubes, output).Select(cube => Holds(cubes, cube)));

    public int Packed(TablePlan plan, int output)
    {
        int bit = space.OutputCount - 1 - output;
        return plan switch
        {
            CubeListPlan list => Compare(list.Cubes, bit),
            CubeScanPlan scan => Compare(scan.Cubes, bit),
            BitMaskPlan mask => Select(Selectors(mask.Fields), 0, index => Constant(mask.Table, (index * mask.BitsPerEntry) + bit)),
            DiagramPlan forest => circuit.Or(forest.Diagrams.Select(diagram => Walk(diagram, bit))),
            _ => throw new ArgumentOutOfRangeException(nameof(plan)),
        };
    }

    public int Sliced(SlicedPlan plan, int output) =>
        Circuit.Not(plan.Networks is null ? Sum(plan.Cover, output) : circuit.Or(plan.Networks.Select(network => Wire(network, network.Outputs[output]))), plan.Inverted.Contains(output));

    private static int Constant(ulong word, int bit) => bit is >= 0 and < 64 && ((word >> bit) & 1) != 0 ? Circuit.True : Circuit.False;

    /// <summary>A packed word has zeros above the inputs.</summary>
    private int PackedInput(int bit) => bit < space.InputCount ? Circuit.Input(space.InputCount - 1 - bit) : Circuit.False;

    private int Compare(PackedCube[] cubes, int bit) => circuit.Or(cubes.Where(cube => Bits.Has(cube.Outputs, bit)).Select(cube => Bits.IsSubset(cube.Value, cube.Mask)
        ? circuit.And(Bits.ToArray(cube.Mask).Select(input => Circuit.Not(PackedInput(input), !Bits.Has(cube.Value, input))))
        : Circuit.False));

    /// <summary>Goes backwards: for each node of a level, what the output becomes from there.</summary>
    private int Walk(Diagram diagram, int bit) => circuit.Or(diagram.Leaves.Where(leaf => leaf.Word == bit >> 6).Select(leaf =>
    {
        int place = (bit & 63) - leaf.Shift;
        if (Array.TrueForAll(leaf.Entries, entry => Constant(entry, place) == Circuit.False))
            return Circuit.False;
        int[] nodes = Step(diagram.LastFields, leaf.Entries, entry => Constant(entry, place));
        foreach (Level level in Enumerable.Reverse(diagram.Levels))
            nodes = Step(level.Fields, level.Next, next => nodes[next]);
        return nodes[0];
    }));

    private int[] Step(BitField[] fields, ulong[] table, Func<ulong, int> signalOf)
    {
        int[] selectors = Selectors(fields);
        return [.. Enumerable.Range(0, table.Length >> selectors.Length).Select(node => Select(selectors, node << selectors.Length, index => signalOf(table[index])))];
    }

    /// <summary>The bits of an index, lowest first.</summary>
    private int[] Selectors(BitField[] fields) => [.. fields.SelectMany(field => Enumerable.Range(field.Start, field.Width)).Select(PackedInput)];

    private int Select(ReadOnlySpan<int> selectors, int start, Func<int, int> entry) => selectors.IsEmpty
        ? entry(start)
        : circuit.Mux(selectors[^1], Select(selectors[..^1], start, entry), Select(selectors[..^1], start + (1 << (selectors.Length - 1)), entry));

    private int Wire(GateNetwork network, Gate last)
    {
        var signals = new int?[network.Gates.Length];
        return Join(last);

        int Join(Gate gate) => gate.IsOr ? circuit.Or(gate.Operands.Select(Signal)) : circuit.And(gate.Operands.Select(Signal));

        int Signal(int operand) => operand < network.FirstGate
            ? Circuit.Input(operand >> 1, (operand & 1) == 0)
            : signals[operand - network.FirstGate] ??= Join(network.Gates[operand - network.FirstGate]);
    }
}
