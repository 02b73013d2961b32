using Latte.Logic;
using Latte.Model;
using Latte.Planning;

namespace Latte.Emitting.Tables;

/// <summary>Writes the kernel's <c>Slice</c> methods, which compute one word or vector of every output column.</summary>
internal sealed class SlicedEmitter(CodeWriter writer, MinimalTable table)
{
    public void Write()
    {
        GateNetwork? network = GateNetwork.Plan(table.Cover);
        Lane[] lanes = Lane.All("ulong");
        Lane.WriteEach(writer, lanes, lane =>
        {
            using (writer.Open($"public static void Slice{lane.Suffix}(ReadOnlySpan<ulong> inputs, Span<ulong> outputs, int words, int at)"))
            {
                if (network is null)
                    WriteCubeLoop(lane);
                else
                    WriteGates(lane, network);
            }

            if (lane.IsVector)
                lane.WriteLoadAndStore(writer, "ulong");
        });

        if (network is null)
            WriteCubeTable();
    }

    private static string Constant(Lane lane, bool value) => (lane.IsVector, value) switch
    {
        (true, _) => $"{(value ? "~" : "")}{lane.Type}.Zero",
        (false, true) => "ulong.MaxValue",
        (false, false) => "0UL",
    };

    private void WriteGates(Lane lane, GateNetwork network)
    {
        var scope = new NameScope(["inputs", "outputs", "words", "at", "Store", "Load" + lane.Suffix, .. Lane.TypeNames]);
        string[] inputs = scope.ClaimAll(table.Source.InputNames);
        string[] outputs = scope.ClaimAll(table.Source.OutputNames);
        string[] gates = [.. network.Gates.Select((gate, i) => scope.Claim((gate.IsOr ? "s" : "p") + Syntax.Number(i)))];

        IEnumerable<int> signals = network.Gates.Concat(network.Outputs).SelectMany(gate => gate.Operands);
        foreach (int input in signals.Where(signal => signal < network.FirstGate).Select(literal => literal / 2).Distinct().OrderBy(input => input))
            writer.Line($"var {inputs[input]} = {lane.Load("inputs", Syntax.ColumnIndex(input, "words"))};");

        // Each output is stored as soon as its gates are known, which keeps few values alive at a time.
        int written = 0;
        for (int output = 0; output < outputs.Length; output++)
        {
            writer.Blank();
            for (int needed = network.Outputs[output].Operands.DefaultIfEmpty(-1).Max() - network.FirstGate; written <= needed; written++)
                Define(gates[written], network.Gates[written]);
            Define(outputs[output], network.Outputs[output]);
            writer.Line(lane.Store("outputs", Syntax.ColumnIndex(output, "words"), outputs[output]));
        }

        void Define(string name, Gate gate) =>
            writer.List($"var {name} = ", gate.Operands.Select(Signal).DefaultIfEmpty(Constant(lane, !gate.IsOr)), gate.IsOr ? " | " : " & ", ";");

        string Signal(int signal) => signal >= network.FirstGate
            ? gates[signal - network.FirstGate]
            : (signal == CubeSpace.LiteralPart(signal / 2, true) ? "" : "~") + inputs[signal / 2];
    }

    private void WriteCubeLoop(Lane lane)
    {
        const string Column = "Next(ref next) * words + at";
        writer.Line("for (int output = 0; output < OutputCount; output++)");
        writer.Indented(lane.Store("outputs", "output * words + at", Constant(lane, false)));
        writer.Blank();
        if (table.Cover.Count == 0)
            return;

        using (writer.Open("for (int next = 0; next < Cubes.Length;)"))
        {
            writer.Line($"var product = {Constant(lane, true)};");
            writer.Line("for (int left = Next(ref next); left > 0; left--)");
            writer.Indented($"product &= {lane.Load("inputs", Column)};");
            writer.Line("for (int left = Next(ref next); left > 0; left--)");
            writer.Indented($"product &= ~{lane.Load("inputs", Column)};");
            using (writer.Open("for (int left = Next(ref next); left > 0; left--)"))
            {
                writer.Line($"int index = {Column};");
                writer.Line(lane.Store("outputs", "index", $"{lane.Load("outputs", "index")} | product"));
            }
        }
    }

    private void WriteCubeTable()
    {
        if (table.Cover.Count == 0)
            return;
        bool small = Math.Max(table.Space.InputCount, table.Space.OutputCount) <= byte.MaxValue;
        DataEmitter.Write(
            writer,
            "Cubes",
            "For each cube three lists, each after its length: the inputs that must be 1, those that must be 0, and its outputs.",
            Enumerable.Range(0, table.Cover.Count).Select(ListsOf),
            small ? 1 : 2);
        ClassShell.WriteInline(writer, "int Next(ref int next)", small ? "Cubes[next++]" : "Cubes[next++] | (Cubes[next++] << 8)");
    }

    private IEnumerable<ulong> ListsOf(int cube)
    {
        int[] literals = Bits.ToArray(table.Cover[cube][..table.Space.InputWords]);
        int[][] lists = [Inputs(true), Inputs(false), table.Space.Outputs(table.Cover[cube])];
        return lists.SelectMany(list => list.Prepend(list.Length)).Select(value => (ulong)value);

        int[] Inputs(bool value) => [.. literals.Where(part => part == CubeSpace.LiteralPart(part / 2, value)).Select(part => part / 2)];
    }
}
