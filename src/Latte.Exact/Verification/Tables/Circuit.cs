using System.Runtime.CompilerServices;
using Google.OrTools.Sat;

namespace Latte.Exact.Verification.Tables;

/// <summary>Boolean gates over some inputs, each stored once. A signal is twice its gate's number, plus 1 if negated.</summary>
internal sealed class Circuit(int inputCount, CancellationToken cancellation)
{
    public const int False = 0;
    public const int True = 1;

    /// <summary>A gate is the signals that it ANDs, or this mark and then a selector and its two choices.</summary>
    private const int MuxMark = -1;

    private const string SolverParameters = "linearization_level:0 symmetry_level:0 cp_model_presolve:false cp_model_probing_level:0 use_sat_inprocessing:false";

    private readonly List<int[]> _gates = [.. Enumerable.Repeat<int[]>([], inputCount + 1)];
    private readonly Dictionary<int[], int> _known = new(ArrayComparer<int>.Instance);

    public static int Input(int column, bool value = true) => (2 * (column + 1)) + (value ? 0 : 1);

    public static int Not(int signal, bool negates = true) => negates ? signal ^ 1 : signal;

    public int And(params IEnumerable<int> signals)
    {
        int[] operands = [.. signals.Where(signal => signal != True).Distinct().Order()];
        return operands switch { [] => True, [False, ..] => False, [int only] => only, _ => Gate(operands) };
    }

    public int Or(params IEnumerable<int> signals) => Not(And(signals.Select(signal => Not(signal))));

    public int Mux(int selector, int ifFalse, int ifTrue) => ifFalse == ifTrue ? ifTrue : Gate([MuxMark, selector, ifFalse, ifTrue]);

    public int Differ(int a, int b) => a == b ? False : Mux(a, b, Not(b));

    public bool Evaluate(int signal, bool[] point)
    {
        bool[] values = [false, .. point, .. new bool[_gates.Count - inputCount - 1]];
        for (int gate = inputCount + 1; gate <= signal >> 1; gate++)
            values[gate] = _gates[gate] is [MuxMark, int selector, int ifFalse, int ifTrue] ? Value(Value(selector) ? ifTrue : ifFalse) : _gates[gate].All(Value);
        return Value(signal);

        bool Value(int operand) => values[operand >> 1] ^ ((operand & 1) != 0);
    }

    /// <summary>Asks CP-SAT for inputs that make a signal true. Null when it has proven that there are none.</summary>
    public bool[]? Satisfy(int signal)
    {
        if (signal == False)
            return null;

        var model = new CpModel();
        var variables = new Dictionary<int, BoolVar>();
        model.AddBoolOr([Encode(True)]);
        model.AddBoolOr([Encode(signal)]);
        CpSolverResponse response = CpSat.Solve(model, SolverParameters, cancellation);
        if (response.Status == CpSolverStatus.Infeasible)
            return null;

        bool[] point = [.. Enumerable.Range(1, inputCount).Select(gate => variables.TryGetValue(gate, out BoolVar? input) && response.Solution.ElementAtOrDefault(input.Index) != 0)];
        return Evaluate(signal, point) ? point : throw new ProblemException(
            ProblemKind.Unproven, SourcePosition.Start, $"CP-SAT ended with the status {response.Status}, and gave neither a proof nor a counterexample. Please report it with this file.");

        ILiteral Encode(int operand)
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            if (!variables.TryGetValue(operand >> 1, out BoolVar? output))
            {
                variables.Add(operand >> 1, output = model.NewBoolVar(""));
                Define(output, _gates[operand >> 1]);
            }

            return (operand & 1) == 0 ? output : output.Not();
        }

        void Define(BoolVar output, int[] gate)
        {
            if (gate is [MuxMark, int selector, int ifFalse, int ifTrue])
            {
                foreach ((int elsewhere, int chosen) in new[] { (selector, ifFalse), (Not(selector), ifTrue) })
                {
                    model.AddBoolOr([Encode(elsewhere), Encode(chosen), output.Not()]);
                    model.AddBoolOr([Encode(elsewhere), Encode(Not(chosen)), output]);
                }
            }
            else if (gate.Length > 0)
            {
                ILiteral[] operands = Array.ConvertAll(gate, Encode);
                model.AddBoolAnd(operands).OnlyEnforceIf(output);
                model.AddBoolOr([output, .. operands.Select(operand => operand.Not())]);
            }
        }
    }

    private int Gate(int[] gate)
    {
        if (!_known.TryGetValue(gate, out int number))
        {
            _known.Add(gate, number = _gates.Count);
            _gates.Add(gate);
        }

        return 2 * number;
    }
}
