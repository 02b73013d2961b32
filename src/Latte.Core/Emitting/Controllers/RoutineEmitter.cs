using Latte.Geometry;
using Latte.Lattice;
using Latte.Model;
using Latte.Planning.Controllers;

namespace Latte.Emitting.Controllers;

/// <summary>Writes an output's routine, once for each <see cref="Lane"/>.</summary>
internal sealed class RoutineEmitter(CodeWriter writer, NumberType type, string[] inputs, NameScope kernelScope)
{
    /// <summary>A vector routine up to this long is worth inlining, which keeps its arguments in registers.</summary>
    private const int MostInlined = 200;

    private const int MostOperandsPerLine = 4;

    private readonly List<(Routine Routine, string Name)> _parts = [];

    public void Write(string name, Routine routine, LatticeForm form, Interval range)
    {
        NameParts(name, routine);
        Lane.WriteEach(writer, Lane.All(type.Name), lane =>
        {
            if (!lane.IsVector)
                WriteFormula(form, routine);
            else if (routine.Operations <= MostInlined)
                writer.Line(ClassShell.Inline);
            WriteMethod("public", name, routine, lane, type.Limits(range));
            foreach ((Routine part, string partName) in _parts)
            {
                writer.Blank();
                writer.Line("[MethodImpl(MethodImplOptions.NoInlining)]");
                WriteMethod("private", partName, part, lane, null);
            }
        });
    }

    private static string Nest(string operation, string[] operands) => operands.Length == 1
        ? operands[0]
        : $"{operation}({Nest(operation, [.. operands.Take((operands.Length + 1) / 2)])}, {Nest(operation, [.. operands.Skip((operands.Length + 1) / 2)])})";

    private void NameParts(string name, Routine routine)
    {
        foreach (CallStep call in routine.Steps.OfType<CallStep>())
        {
            _parts.Add((call.Callee, kernelScope.Claim($"{name}Part{Syntax.Number(_parts.Count + 1)}")));
            NameParts(name, call.Callee);
        }
    }

    private void WriteFormula(LatticeForm form, Routine routine)
    {
        (string outer, string inner) = form.IsMaxOfMins ? ("largest", "min") : ("smallest", "max");
        if (_parts.Count > 0)
        {
            writer.Line($"// The {outer} of {Wording.Count(form.Terms.Length, "term")}, in parts that the JIT still optimizes.");
            return;
        }

        writer.Line($"// The {outer} of these terms, regrouped into {Wording.Count(routine.Operations, "operation")} and a clamp:");
        foreach (int[] term in form.Terms)
        {
            string laws = string.Join(", ", term.Select(law => Affine.IsConstant(form.Laws[law]) ? Numbers.Exact(form.Laws[law][^1]) : "law" + Syntax.Number(law)));
            writer.Line("//   " + (term.Length == 1 ? laws : $"{inner}({laws})"));
        }
    }

    private void WriteMethod(string access, string name, Routine routine, Lane lane, Interval? limits)
    {
        writer.List($"{access} static {lane.Type} {name}(", inputs.Select(input => $"{lane.Type} {input}"), ", ", ")");
        using (writer.Open())
        {
            NameScope scope = kernelScope.Nested();
            var values = new List<string>();
            int temporaries = 0;
            foreach (Step step in routine.Steps)
            {
                if (step is ExtremumStep && temporaries == 0)
                    writer.Blank();
                values.Add(step switch
                {
                    LawStep law => Define("law" + Syntax.Number(law.Law), type.Affine(law.Function, inputs, lane)),
                    ShiftStep shift => Define("law" + Syntax.Number(shift.Law), Shift(shift, values[shift.Source], lane)),
                    ExtremumStep extremum => Extremum(extremum.IsMax ? "Max" : "Min", [.. extremum.Operands.Select(operand => values[operand])]),
                    _ => Define("part" + Syntax.Number(values.Count + 1), Call(((CallStep)step).Callee)),
                });
            }

            writer.Line(limits is var (low, high) ? $"return Clamp({values[^1]}, {type.Literal(low)}, {type.Literal(high)});" : $"return {values[^1]};");

            string Define(string wanted, string expression)
            {
                string local = scope.Claim(wanted);
                writer.Line($"var {local} = {expression};");
                return local;
            }

            string Extremum(string operation, string[] operands)
            {
                if (operands.Length == 1)
                    return operands[0];
                if (operands.Length <= MostOperandsPerLine)
                    return Define("t" + Syntax.Number(temporaries++), Nest(operation, operands));
                var lines = operands.Select((operand, i) => (operand, i)).GroupBy(entry => entry.i / MostOperandsPerLine, entry => entry.operand);
                return Extremum(operation, [.. lines.Select(line => Extremum(operation, [.. line]))]);
            }
        }
    }

    private string Shift(ShiftStep shift, string source, Lane lane) => shift switch
    {
        { Sign: < 0, Offset: 0 } => "-" + source,
        { Sign: < 0 } => $"{lane.Broadcast(type.Literal(shift.Offset))} - {source}",
        _ => $"{source} {(shift.Offset < 0 ? '-' : '+')} {lane.Broadcast(type.Literal(Math.Abs(shift.Offset)))}",
    };

    private string Call(Routine part) => $"{_parts.Find(entry => ReferenceEquals(entry.Routine, part)).Name}({string.Join(", ", inputs)})";
}
