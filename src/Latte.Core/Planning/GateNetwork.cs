using Latte.Model;

namespace Latte.Planning;

/// <summary>The AND or the OR of some signals. With none it is constant: true for AND, false for OR.</summary>
internal sealed record Gate(bool IsOr, List<int> Operands);

/// <summary>
/// A cover as gates, for bit-sliced code. A signal below <c>2 * InputCount</c> is a literal, numbered as its
/// <see cref="CubeSpace.LiteralPart"/>; the others are the gates, each after those that it reads.
/// </summary>
internal sealed record GateNetwork(int InputCount, Gate[] Gates, Gate[] Outputs)
{
    // Past these the JIT stops inlining and optimizing, and a loop over a table is both faster and quicker to build.
    private const int MostOperands = 1500;
    private const int MostVariables = 320;

    public int FirstGate => 2 * InputCount;

    /// <summary>Null when the cover is too large for straight-line code.</summary>
    public static GateNetwork? Plan(Cover cover)
    {
        CubeSpace space = cover.Space;
        if (cover.LiteralCount > 2 * MostOperands || cover.Count + space.InputCount + space.OutputCount > MostVariables)
            return null;

        int firstGate = 2 * space.InputCount;
        List<Gate> gates = [.. Enumerable.Range(0, cover.Count).Select(i => new Gate(false, [.. Bits.ToArray(cover[i][..space.InputWords])]))];
        Gate[] outputs = [.. Enumerable.Range(0, space.OutputCount).Select(output =>
            new Gate(true, [.. Enumerable.Range(0, cover.Count).Where(i => space.HasOutput(cover[i], output)).Select(i => firstGate + i)]))];
        if (outputs.Sum(output => output.Operands.Count) > MostOperands)
            return null;

        SharedPairs.Extract([.. gates.Select(gate => gate.Operands)], (a, b) => Define(false, a, b));
        SharedPairs.Extract([.. outputs.Select(gate => gate.Operands)], (a, b) => Define(true, a, b));
        GateNetwork network = InOrder(space.InputCount, gates, outputs);
        return network.Gates.Concat(outputs).Sum(gate => gate.Operands.Count) <= MostOperands ? network : null;

        int Define(bool isOr, int a, int b)
        {
            gates.Add(new Gate(isOr, [a, b]));
            return firstGate + gates.Count - 1;
        }
    }

    /// <summary>Orders the gates by first use, and drops those that only pass a signal on.</summary>
    private static GateNetwork InOrder(int inputCount, List<Gate> gates, Gate[] outputs)
    {
        int firstGate = 2 * inputCount;
        var ordered = new List<Gate>();
        var signals = new int?[gates.Count];
        Gate[] rewired = Array.ConvertAll(outputs, Rewire);
        return new GateNetwork(inputCount, [.. ordered], rewired);

        Gate Rewire(Gate gate) => gate with { Operands = [.. gate.Operands.Select(Place).OrderBy(signal => signal)] };

        int Place(int signal) => signal < firstGate ? signal : signals[signal - firstGate] ??= Append(Rewire(gates[signal - firstGate]));

        int Append(Gate gate)
        {
            if (gate.Operands is [int only])
                return only;
            ordered.Add(gate);
            return firstGate + ordered.Count - 1;
        }
    }
}
