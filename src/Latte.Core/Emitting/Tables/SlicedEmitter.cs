using Latte.Model;
using Latte.Planning.Tables;

namespace Latte.Emitting.Tables;

/// <summary>Writes the kernel's <c>Slice</c> methods, which compute one word or vector of every output column.</summary>
internal sealed class SlicedEmitter(CodeWriter writer, DataEmitter data, SlicedPlan plan, TableNames names)
{
    private const string Parameters = "(ReadOnlySpan<ulong> inputs, Span<ulong> outputs, int words, int at)";
    private const string Column = "Next(ref next) * words + at";

    private readonly CubeSpace _space = plan.Cover.Space;

    public void Write()
    {
        Lane.WriteEach(writer, Lane.All("ulong"), lane =>
        {
            using (writer.Open($"public static void Slice{lane.Suffix}{Parameters}"))
                WriteBody(lane);
            for (int part = 0; plan.Networks?.Length > 1 && part < plan.Networks.Length; part++)
            {
                writer.Blank();
                using (writer.Open($"private static void {PartName(lane, part)}{Parameters}"))
                    WriteGates(lane, plan.Networks[part], isFirst: part == 0, isLast: part == plan.Networks.Length - 1);
            }

            if (lane.IsVector)
                lane.WriteLoadAndStore(writer, "ulong");
        });

        if (plan.Networks is null)
            WriteCubeTable();
    }

    private static string PartName(Lane lane, int part) => $"Slice{lane.Suffix}Part{Syntax.Number(part + 1)}";

    private static string Constant(Lane lane, bool value) => (lane.IsVector, value) switch
    {
        (true, _) => $"{(value ? "~" : "")}{lane.Type}.Zero",
        (false, true) => "ulong.MaxValue",
        (false, false) => "0UL",
    };

    private void WriteBody(Lane lane)
    {
        if (plan.Networks is null)
            WriteCubeLoop(lane);
        else if (plan.Networks is [GateNetwork only])
            WriteGates(lane, only, isFirst: true, isLast: true);
        for (int part = 0; plan.Networks?.Length > 1 && part < plan.Networks.Length; part++)
            writer.Line($"{PartName(lane, part)}(inputs, outputs, words, at);");
    }

    /// <summary>The first of several networks stores every output, later ones add to them, and the last inverts.</summary>
    private void WriteGates(Lane lane, GateNetwork network, bool isFirst, bool isLast)
    {
        var scope = new NameScope(["inputs", "outputs", "words", "at", "Store", "Load" + lane.Suffix, .. Lane.TypeNames]);
        string[] inputs = scope.ClaimAll(names.Inputs);
        string[] outputs = scope.ClaimAll(names.Outputs);
        string[] gates = [.. network.Gates.Select((gate, i) => scope.Claim((gate.IsOr ? "s" : "p") + Syntax.Number(i)))];

        IEnumerable<int> signals = network.Gates.Concat(network.Outputs).SelectMany(gate => gate.Operands);
        foreach (int input in signals.Where(signal => signal < network.FirstGate).Select(literal => literal / 2).Distinct().OrderBy(input => input))
            writer.Line($"var {inputs[input]} = {lane.Load("inputs", Syntax.ColumnIndex(input, "words"))};");

        // Each output is stored as soon as its gates are known, which keeps few values alive at a time.
        int written = 0;
        for (int output = 0; output < outputs.Length; output++)
        {
            (Gate sum, bool inverted) = (network.Outputs[output], plan.Inverted.Contains(output));
            if (sum.Operands.Count == 0 && !isFirst && !(inverted && isLast))
                continue;

            writer.Blank();
            for (int needed = sum.Operands.DefaultIfEmpty(-1).Max() - network.FirstGate; written <= needed; written++)
                Define(gates[written], network.Gates[written]);
            string name = inverted ? scope.Claim("not_" + outputs[output].TrimStart('@')) : outputs[output];
            string index = Syntax.ColumnIndex(output, "words");
            Define(name, sum);
            if (!isFirst)
                writer.Line($"{name} |= {lane.Load("outputs", index)};");
            writer.Line(lane.Store("outputs", index, (inverted && isLast ? "~" : "") + name));
        }

        void Define(string name, Gate gate) =>
            writer.List($"var {name} = ", gate.Operands.Select(Signal).DefaultIfEmpty(Constant(lane, !gate.IsOr)), gate.IsOr ? " | " : " & ", ";");

        string Signal(int signal) => signal >= network.FirstGate
            ? gates[signal - network.FirstGate]
            : (signal == CubeSpace.LiteralPart(signal / 2, true) ? "" : "~") + inputs[signal / 2];
    }

    private void WriteCubeLoop(Lane lane)
    {
        writer.Line("for (int output = 0; output < OutputCount; output++)");
        writer.Indented(lane.Store("outputs", "output * words + at", Constant(lane, false)));
        writer.Blank();
        writer.Line("int next = 0;");
        using (writer.Open($"for (int cube = 0; cube < {Syntax.Number(plan.Cover.Count)}; cube++)"))
        {
            writer.Line($"var product = {Constant(lane, true)};");
            writer.Line("for (int left = Next(ref next); left > 0; left--)");
            writer.Indented($"product &= {lane.Load("inputs", Column)};");
            writer.Line("for (int left = Next(ref next); left > 0; left--)");
            writer.Indented($"product &= ~{lane.Load("inputs", Column)};");
            WriteUpdates(lane, old => old + " | product");
        }

        if (plan.Inverted.Length > 0)
        {
            writer.Blank();
            WriteUpdates(lane, old => "~" + old);
        }
    }

    /// <summary>Changes each output in the table's next list.</summary>
    private void WriteUpdates(Lane lane, Func<string, string> update)
    {
        using (writer.Open("for (int left = Next(ref next); left > 0; left--)"))
        {
            writer.Line($"int index = {Column};");
            writer.Line(lane.Store("outputs", "index", update(lane.Load("outputs", "index"))));
        }
    }

    private void WriteCubeTable()
    {
        int bytes = Math.Max(_space.InputCount, _space.OutputCount) <= byte.MaxValue ? 1 : 2;
        data.Write(
            "Lists",
            "Lists, each after its length: for each cube its inputs that are 1, its inputs that are 0 and its outputs; then the outputs to invert.",
            Enumerable.Range(0, plan.Cover.Count).Select(ListsOf).Append(WithLength(plan.Inverted)),
            bytes);
        ClassShell.WriteInline(writer, "int Next(ref int next)", data.Read("Lists", "next++", bytes));
    }

    private static IEnumerable<ulong> WithLength(int[] list) => list.Prepend(list.Length).Select(value => (ulong)value);

    private IEnumerable<ulong> ListsOf(int cube)
    {
        int[] literals = Bits.ToArray(plan.Cover[cube][.._space.InputWords]);
        return [.. WithLength(Inputs(true)), .. WithLength(Inputs(false)), .. WithLength(_space.Outputs(plan.Cover[cube]))];

        int[] Inputs(bool value) => [.. literals.Where(part => part == CubeSpace.LiteralPart(part / 2, value)).Select(part => part / 2)];
    }
}
