using Latte.Planning.Tables;

namespace Latte.Emitting.Tables;

/// <summary>Writes <c>Compute</c> as a loop that compares the point with a vector of cubes at a time.</summary>
internal sealed class CubeScanEmitter(CodeWriter writer, DataEmitter data, PackedSignature signature, CubeScanPlan plan)
{
    private readonly int[] _inputWords = [.. Enumerable.Range(0, signature.InputWords)];
    private readonly int[] _outputWords = [.. Enumerable.Range(0, signature.OutputWords)];

    /// <summary>Whether each word of a vector holds two cubes.</summary>
    private bool IsPaired => plan.BytesPerLane == sizeof(uint);

    public void Write()
    {
        Lane[] lanes = Lane.All("ulong");
        using (writer.Open(signature.Header))
        {
            foreach (Lane lane in lanes)
            {
                writer.If(lane.Condition);
                string fits = lane.Condition is null ? $" && {lane.Type}.Count is 2 or 4 or 8" : "";
                using (writer.Open(lane.IsVector ? $"if ({lane.Class}.IsHardwareAccelerated && BitConverter.IsLittleEndian{fits})" : null))
                    WriteScan(lane);
                writer.EndIf(lane.Condition);
                writer.Blank();
            }
        }

        WriteColumn("Masks", "For each cube, the inputs that it looks at.", cube => cube.Mask);
        WriteColumn("Values", "For each cube, the values that those inputs must have.", cube => cube.Value);
        WriteColumn("Results", "For each cube, the outputs that it sets.", cube => cube.Outputs);
        Lane.WriteEach(writer, lanes, WriteHelpers);
    }

    private void WriteScan(Lane lane)
    {
        foreach (int word in _inputWords)
        {
            string value = signature.Word("inputs", word);
            writer.Line($"var {Point(word)} = {lane.Broadcast(IsPaired && lane.IsVector ? $"({value} << 32) | ({value} & uint.MaxValue)" : value)};");
        }

        foreach (int word in _outputWords)
            writer.Line($"var {Found(word)} = {(lane.IsVector ? lane.Type + ".Zero" : "0UL")};");

        int words = plan.PaddedCount * plan.BytesPerLane / sizeof(ulong);
        writer.Line($"int steps = {(lane.IsVector ? $"{Syntax.Number(words)} / {lane.Type}.Count" : Syntax.Number(plan.PaddedCount))};");
        using (writer.Open("for (int at = 0; at < steps; at++)"))
        {
            writer.List("var hit = ", _inputWords.Select(word => $"Match({Point(word)} & {Read("Masks", word)}, {Read("Values", word)})"), " & ", ";");
            foreach (int word in _outputWords)
                writer.Line($"{Found(word)} |= hit & {Read("Results", word)};");
        }

        writer.Blank();
        signature.WriteResult(writer, word => lane.IsVector ? $"Merge({Found(word)})" : Found(word), leave: lane.IsVector);

        string Point(int word) => PackedSignature.Local("point", word, _inputWords.Length);

        string Found(int word) => PackedSignature.Local("found", word, _outputWords.Length);

        string Read(string table, int word) => lane.IsVector
            ? $"MemoryMarshal.Cast<sbyte, {lane.Type}>({table})[{Syntax.ColumnIndex(word, "steps")}]"
            : data.Read(table, Syntax.ColumnIndex(word, "steps"), plan.BytesPerLane);
    }

    private void WriteColumn(string name, string comment, Func<PackedCube, ulong[]> words)
    {
        IEnumerable<ulong> values = Enumerable.Range(0, words(plan.Cubes[0]).Length)
            .SelectMany(word => plan.Cubes.Select(cube => words(cube)[word]).Concat(new ulong[plan.PaddedCount - plan.Cubes.Length]));
        data.Write(name, comment, values, plan.BytesPerLane);
    }

    private void WriteHelpers(Lane lane)
    {
        (string type, bool isWidest) = (lane.Type, lane.Condition is not null);
        string match = (lane.IsVector, IsPaired, isWidest) switch
        {
            (false, _, _) => "a == b ? ulong.MaxValue : 0",
            (true, false, _) => $"{lane.Class}.Equals(a, b)",
            (true, true, true) => $"{lane.Class}.Equals(a.AsUInt32(), b.AsUInt32()).AsUInt64()",
            (true, true, false) => $"{lane.Class}.AsVectorUInt64({lane.Class}.Equals({lane.Class}.AsVectorUInt32(a), {lane.Class}.AsVectorUInt32(b)))",
        };
        ClassShell.WriteInline(writer, $"{type} Match({type} a, {type} b)", match);
        if (!lane.IsVector)
            return;

        writer.Blank();
        writer.Line(ClassShell.Inline);
        using (writer.Open($"private static ulong Merge({type} found)"))
        {
            if (isWidest)
            {
                writer.Line("var half = found.GetLower() | found.GetUpper();");
                writer.Line("var quarter = half.GetLower() | half.GetUpper();");
                writer.Line("ulong merged = quarter[0] | quarter[1];");
            }
            else
            {
                writer.Line("ulong merged = 0;");
                writer.Line($"for (int i = 0; i < {type}.Count; i++)");
                writer.Indented("merged |= found[i];");
            }

            writer.Line(IsPaired ? "return (merged >> 32) | (merged & uint.MaxValue);" : "return merged;");
        }
    }
}
