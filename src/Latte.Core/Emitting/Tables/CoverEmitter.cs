using Latte.Model;
using Latte.Planning;

namespace Latte.Emitting.Tables;

/// <summary>Writes <c>Compute</c> as one mask-and-compare for each cube: spelt out for a few, vectorized for more.</summary>
internal sealed class CoverEmitter(CodeWriter writer, Cover cover)
{
    private const int MostSpeltOut = 12;

    /// <summary>The cubes in the widest vector. Tables are padded to a multiple, with cubes that have no outputs.</summary>
    private const int Padding = 8;

    private readonly PackedCube[] _cubes = PackedCube.Pack(cover);
    private readonly PackedSignature _signature = new(cover.Space);

    public void Write()
    {
        if (_cubes.Length <= MostSpeltOut && (_signature.IsNarrow || _cubes.Length == 0))
            WriteSpeltOut();
        else
            WriteTableScan();
    }

    private static string Numbered(string name, int word, int words) => words == 1 ? name : name + Syntax.Number(word);

    private void WriteSpeltOut()
    {
        using (writer.Open(_signature.Header))
        {
            writer.Line("ulong outputWord = 0;");
            for (int i = 0; i < _cubes.Length; i++)
            {
                (ulong mask, ulong value, ulong outputs) = (_cubes[i].Mask[0], _cubes[i].Value[0], _cubes[i].Outputs[0]);
                string term = mask == 0 ? Syntax.Hex(outputs) : $"((inputs & {Syntax.Hex(mask)}) == {Syntax.Hex(value)} ? 1UL : 0UL) * {Syntax.Hex(outputs)}";
                writer.Line($"outputWord |= {term}; // {PlaWriter.Row(cover, i)}");
            }

            _signature.WriteResult(writer, _ => "outputWord");
        }
    }

    private void WriteTableScan()
    {
        int padded = (_cubes.Length + Padding - 1) / Padding * Padding;
        Lane[] lanes = Lane.All("ulong");
        using (writer.Open(_signature.Header))
        {
            foreach (Lane lane in lanes)
            {
                writer.If(lane.Condition);
                using (lane.IsVector ? writer.Open($"if ({lane.Class}.IsHardwareAccelerated && BitConverter.IsLittleEndian && {Syntax.Number(Padding)} % {lane.Type}.Count == 0)") : writer.Open())
                    WriteScan(lane, padded);
                writer.EndIf(lane.Condition);
                writer.Blank();
            }
        }

        WriteColumn("Masks", "For each cube, the inputs that it looks at.", cube => cube.Mask, padded);
        WriteColumn("Values", "For each cube, the values that those inputs must have.", cube => cube.Value, padded);
        WriteColumn("Results", "For each cube, the outputs that it sets.", cube => cube.Outputs, padded);
        Lane.WriteEach(writer, lanes, WriteHelpers);
    }

    private void WriteScan(Lane lane, int padded)
    {
        int[] inputWords = [.. Enumerable.Range(0, _signature.InputWords)];
        int[] outputWords = [.. Enumerable.Range(0, _signature.OutputWords)];
        foreach (int word in inputWords)
            writer.Line($"var {Point(word)} = {lane.Broadcast(_signature.Word("inputs", word))};");
        foreach (int word in outputWords)
            writer.Line($"var {Found(word)} = {(lane.IsVector ? lane.Type + ".Zero" : "0UL")};");

        using (writer.Open($"for (int cube = 0; cube < {Syntax.Number(padded)}; cube{(lane.IsVector ? $" += {lane.Type}.Count" : "++")})"))
        {
            writer.List("var hit = ", inputWords.Select(word => $"Match({Point(word)} & {Read("Masks", word)}, {Read("Values", word)})"), " & ", ";");
            foreach (int word in outputWords)
                writer.Line($"{Found(word)} |= hit & {Read("Results", word)};");
        }

        writer.Blank();
        _signature.WriteResult(writer, word => lane.IsVector ? $"Merge({Found(word)})" : Found(word), leave: lane.IsVector);

        string Point(int word) => Numbered("point", word, inputWords.Length);

        string Found(int word) => Numbered("found", word, outputWords.Length);

        string Read(string table, int word) => $"Read{lane.Suffix}({table}, {(word == 0 ? "" : Syntax.Number(word * padded) + " + ")}cube)";
    }

    private void WriteColumn(string name, string comment, Func<PackedCube, ulong[]> words, int padded)
    {
        IEnumerable<ulong> values = Enumerable.Range(0, words(_cubes[0]).Length)
            .SelectMany(word => _cubes.Select(cube => words(cube)[word]).Concat(new ulong[padded - _cubes.Length]));
        DataEmitter.Write(writer, name, comment, DataEmitter.InLines(values, 2), sizeof(ulong));
    }

    private void WriteHelpers(Lane lane)
    {
        string type = lane.Type;
        ClassShell.WriteInline(
            writer,
            $"{type} Read{lane.Suffix}(ReadOnlySpan<byte> table, int index)",
            lane.IsVector ? $"MemoryMarshal.Read<{type}>(table.Slice(8 * index))" : "BinaryPrimitives.ReadUInt64LittleEndian(table.Slice(8 * index))");
        ClassShell.WriteInline(writer, $"{type} Match({type} a, {type} b)", lane.IsVector ? $"{lane.Class}.Equals(a, b)" : "a == b ? ulong.MaxValue : 0");
        if (!lane.IsVector)
            return;

        writer.Blank();
        writer.Line(ClassShell.Inline);
        using (writer.Open($"private static ulong Merge({type} found)"))
        {
            if (lane.Condition is not null)
            {
                writer.Line("var half = found.GetLower() | found.GetUpper();");
                writer.Line("var quarter = half.GetLower() | half.GetUpper();");
                writer.Line("return quarter[0] | quarter[1];");
                return;
            }

            writer.Line("ulong merged = 0;");
            writer.Line($"for (int i = 0; i < {type}.Count; i++)");
            writer.Indented("merged |= found[i];");
            writer.Line("return merged;");
        }
    }
}
