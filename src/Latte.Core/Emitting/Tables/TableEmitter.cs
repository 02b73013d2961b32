using Latte.Logic;
using Latte.Model;
using Latte.Planning.Tables;

namespace Latte.Emitting.Tables;

/// <summary>Writes the class for a truth table: its public members here, its kernel with the other emitters' help.</summary>
internal sealed class TableEmitter(MinimalTable table, CodeWriter writer, string className)
{
    private const string Kernel = ClassShell.Kernel;

    private readonly PortLayout _inputs = new(table.Names.InputPorts(), table.Names.Inputs, "input");
    private readonly PortLayout _outputs = new(table.Names.OutputPorts(), table.Names.Outputs, "output");
    private readonly PackedSignature _signature = new(table);

    private ValueEmitter Values => field ??= new(writer, className, _inputs.Ports, _outputs.Ports);

    public static string Emit(MinimalTable table, TablePlans plans, ClassOptions options) => ClassShell.Write(
        options,
        "ulong",
        ["System.Buffers.Binary"],
        writer => WriteClassDocs(writer, table, plans.Packed, options.SourceName),
        writer => new TableEmitter(table, writer, options.ClassName).WriteMembers(plans.Packed, plans.Sliced));

    private static void WriteClassDocs(CodeWriter writer, MinimalTable table, TablePlan plan, string sourceName)
    {
        string unlisted = (table.Source.Decisions?.Unlisted, table.Source.Unlisted) switch
        {
            (UnlistedInputs.Error, _) => "A row matches each.",
            (UnlistedInputs.False, _) when table.Names.CodedOutputs.Length > 0 => "Where no row matches, an output is false, 0 or its enum's first member.",
            (null or UnlistedInputs.False, Unlisted.Off) => "An output that no row sets is false.",
            (_, Unlisted.On) => "An output that no row clears is true.",
            _ => "An output that no row gives is a don't-care.",
        };
        writer.Doc("summary", $"The truth table in {Syntax.Code(sourceName)}, minimized.");
        ClassShell.WriteRemarks(writer, [
            $"Source: {table.SizeBefore}. Minimized: {table.SizeAfter}.",
            $"Domain: every combination of {Wording.Count(table.Names.Variables.Length, "input")}. {unlisted} At a don't-care the result is arbitrary, but the same from every method.",
            ComputeEmitter.Describe(plan),
        ]);
    }

    private void WriteMembers(TablePlan plan, SlicedPlan sliced)
    {
        ClassShell.WriteCounts(writer, table.Space.InputCount, table.Space.OutputCount, "columns");
        WriteEvaluate();
        if (_signature.IsNarrow)
            WriteEvaluatePacked();
        WriteEvaluateSpans();
        WriteEvaluateSliced();
        if (_outputs.Ports.Length > 1)
            WriteResultStruct();
        Values.WriteEnums();

        writer.Blank();
        using (writer.Open($"private static class {Kernel}"))
        {
            var data = new DataEmitter(writer);
            ComputeEmitter.Write(writer, data, table, plan);
            new SlicedEmitter(writer, data, sliced, table.Names).Write();
            data.WriteReaders();
            ClassShell.WriteSpanChecks(writer, "ulong", table.Space.InputCount, table.Space.OutputCount);
            Values.WriteHelpers();
        }
    }

    private void WriteEvaluate()
    {
        var scope = new NameScope(Kernel);
        string[] parameters = scope.ClaimAll(_inputs.Ports.Select(port => port.Name));
        Port? only = _outputs.Ports.Length == 1 ? _outputs.Ports[0] : null;
        writer.Doc("summary", "Computes the table for one point.");
        for (int i = 0; i < parameters.Length; i++)
            writer.Param(parameters[i], _inputs.Describe(_inputs.Ports[i]));
        writer.Doc("returns", only is null ? "The outputs, by name." : _outputs.Describe(only));
        if (Values.Rejection is string rejection)
            writer.Doc("exception", rejection, "cref=\"ArgumentOutOfRangeException\"");
        writer.List(
            $"public static {(only is null ? ClassShell.ResultType : Values.TypeOf(only))} Evaluate(",
            parameters.Select((parameter, i) => $"{Values.TypeOf(_inputs.Ports[i])} {parameter}"),
            ", ",
            ")");

        using (writer.Open())
        {
            string[] arguments = Values.WriteArguments(parameters, scope);
            (string packed, string result) = (scope.Claim("packed"), scope.Claim("result"));
            if (!_signature.IsNarrow)
                writer.Line($"Span<ulong> {packed} = stackalloc ulong[{Syntax.Number(_inputs.Words)}];");
            for (int word = 0; word < _inputs.Words; word++)
                writer.List($"{(_signature.IsNarrow ? "ulong " : "")}{_signature.Word(packed, word)} = ", _inputs.Pack(word, arguments), " | ", ";");
            _signature.WriteCall(writer, packed, result);
            if (only is null)
                writer.List($"return new {ClassShell.ResultType}(", Enumerable.Range(0, _outputs.Words).Select(word => _signature.Word(result, word)), ", ", ");");
            else
                writer.Line($"return {Values.Decode(only, _outputs.Unpack(only, word => _signature.Word(result, word)))};");
        }
    }

    private void WriteEvaluatePacked()
    {
        writer.Blank();
        writer.Doc("summary", "Computes the table for one point. A row reads as a binary number: the last column is bit 0.");
        writer.Param("inputs", $"From the highest bit down: {_inputs.ColumnList}. Bits above these are ignored.");
        writer.Doc("returns", $"From the highest bit down: {_outputs.ColumnList}.");
        writer.Line($"public static ulong EvaluatePacked(ulong inputs) => {Kernel}.Compute(inputs);");
    }

    private void WriteEvaluateSpans()
    {
        writer.Blank();
        writer.Doc("summary", "Computes the table for one point, given column by column.");
        writer.Param("inputs", $"The inputs, in order: {_inputs.ColumnList}.");
        writer.Param("outputs", $"Receives, in order: {_outputs.ColumnList}.");
        ClassShell.WriteThrows(writer, forColumns: false);
        using (writer.Open("public static void Evaluate(ReadOnlySpan<bool> inputs, Span<bool> outputs)"))
        {
            writer.Line($"{Kernel}.CheckPoint(inputs.Length, outputs.Length);");
            if (_signature.IsNarrow)
            {
                writer.Line("ulong packed = 0;");
            }
            else
            {
                writer.Line($"Span<ulong> packed = stackalloc ulong[{Syntax.Number(_inputs.Words)}];");
                writer.Line("packed.Clear();");
            }

            writer.Line("for (int bit = 0; bit < inputs.Length; bit++)");
            writer.Indented($"{(_signature.IsNarrow ? "packed" : "packed[bit >> 6]")} |= (inputs[inputs.Length - 1 - bit] ? 1UL : 0UL) << bit;");
            writer.Blank();
            _signature.WriteCall(writer, "packed", "result");
            writer.Line("for (int bit = 0; bit < outputs.Length; bit++)");
            writer.Indented($"outputs[outputs.Length - 1 - bit] = (({(_signature.IsNarrow ? "result" : "result[bit >> 6]")} >> bit) & 1) != 0;");
        }
    }

    private void WriteEvaluateSliced()
    {
        writer.Blank();
        writer.Doc("summary", "Computes the table for 64 points a word, one in each bit, with the widest vectors that the processor has.");
        writer.Param("inputs", $"All words of the first column, then all of the second, and so on: {_inputs.ColumnList}.");
        writer.Param("outputs", $"Receives the outputs in the same layout: {_outputs.ColumnList}.");
        ClassShell.WriteThrows(writer, forColumns: true);
        using (writer.Open("public static void EvaluateSliced(ReadOnlySpan<ulong> inputs, Span<ulong> outputs)"))
        {
            writer.Line($"int words = {Kernel}.ColumnLength(inputs, outputs);");
            Lane.WriteLoops(writer, "ulong", "words", lane => writer.Line($"{Kernel}.Slice{lane.Suffix}(inputs, outputs, words, at);"));
        }
    }

    private void WriteResultStruct()
    {
        NameScope scope = ResultStruct.NewScope();
        string[] members = scope.ClaimAll(_outputs.Ports.Select(port => port.Name));
        string[] suffixes = [.. Enumerable.Range(0, _outputs.Words).Select(word => _outputs.Words == 1 ? "" : Syntax.Number(word))];
        string[] fields = [.. suffixes.Select(suffix => scope.Claim("_bits" + suffix))];
        using (ResultStruct.Open(writer))
        {
            foreach (string field in fields)
                writer.Line($"private readonly ulong {field};");
            writer.Blank();
            writer.List($"internal {ClassShell.ResultType}(", suffixes.Select(suffix => "ulong bits" + suffix), ", ", ")");
            using (writer.Open())
            {
                for (int word = 0; word < fields.Length; word++)
                    writer.Line($"{fields[word]} = bits{suffixes[word]};");
            }

            for (int i = 0; i < members.Length; i++)
            {
                Port port = _outputs.Ports[i];
                writer.Blank();
                writer.Doc("summary", _outputs.Describe(port));
                writer.Line($"public {Values.TypeOf(port)} {members[i]} => {Values.Decode(port, _outputs.Unpack(port, word => fields[word]))};");
            }

            ResultStruct.WriteDeconstruct(writer, members, i => Values.TypeOf(_outputs.Ports[i]));
        }
    }
}
