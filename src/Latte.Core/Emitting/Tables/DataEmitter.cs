namespace Latte.Emitting.Tables;

/// <summary>
/// Writes constant tables. They are little-endian bytes, because only a span of bytes points straight into the
/// assembly on every target: no allocation, and no static constructor.
/// </summary>
internal static class DataEmitter
{
    public static void Write(CodeWriter writer, string name, string comment, IEnumerable<IEnumerable<ulong>> lines, int bytesPerValue)
    {
        writer.Blank();
        writer.Line("// " + comment);
        using (writer.Open($"private static ReadOnlySpan<byte> {name} => new byte[]", "};"))
        {
            foreach (IEnumerable<ulong> line in lines)
                writer.List("", line.SelectMany(value => Enumerable.Range(0, bytesPerValue).Select(i => Syntax.Number((byte)(value >> (8 * i))))), ", ", ",");
        }
    }

    public static IEnumerable<IEnumerable<ulong>> InLines(IEnumerable<ulong> values, int perLine) =>
        values.Select((value, i) => (value, i)).GroupBy(entry => entry.i / perLine, entry => entry.value);
}
