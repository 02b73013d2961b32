using Latte.Model;

namespace Latte.Planning.Tables;

/// <summary>The AND or the OR of some signals. With none it is constant: true for AND, false for OR.</summary>
internal sealed record Gate(bool IsOr, List<int> Operands);

/// <summary>
/// Some cubes as gates, for one method of bit-sliced code. A signal below <c>2 * InputCount</c> is a literal, numbered
/// as its <see cref="CubeSpace.LiteralPart"/>; the others are the gates, each after those that it reads.
/// </summary>
internal sealed record GateNetwork(int InputCount, Gate[] Gates, Gate[] Outputs)
{
    // In a longer method the JIT stops inlining, and later stops optimizing.
    private const int MostOperandsPerMethod = 1500;
    private const int MostCubesPerMethod = 160;
    private const int MostColumns = 256;

    /// <summary>More straight-line code than this slows the build more than a loop over a table slows the program.</summary>
    private const int MostOperands = 12_000;

    public int FirstGate => 2 * InputCount;

    /// <summary>Splits a cover into networks whose outputs are to be ORed. Null when it is too large for straight-line code.</summary>
    public static GateNetwork[]? Plan(Cover cover)
    {
        CubeSpace space = cover.Space;
        int[] operands = [.. Enumerable.Range(0, cover.Count).Select(i => space.LiteralCount(cover[i]) + space.Outputs(cover[i]).Length)];
        if (operands.Sum() > MostOperands || space.InputCount + space.OutputCount > MostColumns)
            return null;

        // Neighbours in a sorted cover have the most literals in common.
        List<List<int>> parts = [[]];
        for (int i = 0, size = 0; i < cover.Count; size += operands[i++])
        {
            if (size + operands[i] > MostOperandsPerMethod || parts[^1].Count == MostCubesPerMethod)
            {
                parts.Add([]);
                size = 0;
            }

            parts[^1].Add(i);
        }

        return [.. parts.Select(part => Build(cover.Select(part)))];
    }

    private static GateNetwork Build(Cover cover)
    {
        CubeSpace space = cover.Space;
        int firstGate = 2 * space.InputCount;
        List<Gate> gates = [.. Enumerable.Range(0, cover.Count).Select(i => new Gate(false, [.. Bits.ToArray(cover[i][..space.InputWords])]))];
        Gate[] outputs = [.. Enumerable.Range(0, space.OutputCount).Select(output =>
            new Gate(true, [.. Enumerable.Range(0, cover.Count).Where(i => space.HasOutput(cover[i], output)).Select(i => firstGate + i)]))];
        SharedPairs.Extract([.. gates.Select(gate => gate.Operands)], (a, b) => Define(false, a, b));
        SharedPairs.Extract([.. outputs.Select(gate => gate.Operands)], (a, b) => Define(true, a, b));
        return InOrder(space.InputCount, gates, outputs);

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
