namespace Latte.Emitting;

/// <summary>
/// Writes constant tables and the code that reads them. They are little-endian bytes, because only a span of bytes
/// points straight into the assembly on every target: no allocation, and no static constructor. The bytes are signed
/// because the analyzer rule CA5403 follows every constant of a <c>byte[]</c>, which takes minutes for one table.
/// </summary>
internal sealed class DataEmitter(CodeWriter writer)
{
    private const int BytesPerLine = 16;

    /// <summary>
    /// The compiler needs a kilobyte of memory for each number, so larger tables are written in words where the target
    /// can. Smaller ones are not, because in a debug build each use of such a table allocates.
    /// </summary>
    private const int MostPlainBytes = 1100 * 1024;

    private readonly SortedSet<int> _widthsRead = [];

    public void Write(string name, string comment, IEnumerable<ulong> values, int bytesPerValue) => Write(
        name, comment, values.Select((value, i) => (value, i)).GroupBy(entry => entry.i * bytesPerValue / BytesPerLine, entry => entry.value), bytesPerValue);

    public void Write(string name, string comment, IEnumerable<IEnumerable<ulong>> lines, int bytesPerValue)
    {
        sbyte[][] rows = [.. lines.Select(line => line.SelectMany(value => Enumerable.Range(0, bytesPerValue).Select(i => (sbyte)(value >> (8 * i)))).ToArray())];
        bool isHuge = rows.Sum(row => (long)row.Length) > MostPlainBytes;

        // The compiler's null analysis would visit every number, and double the time that it takes over a table.
        writer.Blank();
        writer.Line("#nullable disable");
        writer.Line($"// {comment}{(bytesPerValue > 1 ? $" {Syntax.Number(bytesPerValue)} bytes each, lowest first." : "")}");
        if (isHuge)
        {
            writer.Directive("#if NET8_0_OR_GREATER");
            WriteAsWords(name, [.. rows.SelectMany(row => row)]);
            writer.Directive("#else");
        }

        using (writer.Open($"private static ReadOnlySpan<sbyte> {name} => new sbyte[]", "};"))
        {
            foreach (sbyte[] row in rows)
                writer.List("", row.Select(value => Syntax.Number(value)), ", ", ",");
        }

        if (isHuge)
            writer.Directive("#endif");
        writer.Line("#nullable enable");
    }

    /// <summary>The expression for an entry, as an unsigned integer of its width.</summary>
    public string Read(string table, string index, int bytesPerValue)
    {
        if (bytesPerValue == 1)
            return $"(byte)({table}[{index}] & 0xFF)";
        _widthsRead.Add(bytesPerValue);
        return $"Read{Syntax.Number(8 * bytesPerValue)}({table}, {index})";
    }

    /// <summary>Writes the helpers that the expressions from <see cref="Read"/> call.</summary>
    public void WriteReaders()
    {
        foreach (int bytes in _widthsRead)
        {
            (string bits, string type) = (Syntax.Number(8 * bytes), bytes switch { 2 => "ushort", 4 => "uint", _ => "ulong" });
            writer.Blank();
            writer.Line(ClassShell.Inline);
            using (writer.Open($"private static {type} Read{bits}(ReadOnlySpan<sbyte> table, int index)"))
            {
                writer.Line($"{type} entry = MemoryMarshal.Cast<sbyte, {type}>(table)[index];");
                writer.Line("return BitConverter.IsLittleEndian ? entry : BinaryPrimitives.ReverseEndianness(entry);");
            }
        }
    }

    private void WriteAsWords(string name, sbyte[] bytes)
    {
        writer.Line($"private static ReadOnlySpan<sbyte> {name} => BitConverter.IsLittleEndian");
        writer.Indented($"? MemoryMarshal.Cast<ulong, sbyte>({name}Words).Slice(0, {Syntax.Number(bytes.Length)})");
        writer.Indented(": throw new PlatformNotSupportedException(\"A table of this size needs a little-endian processor.\");");
        using (writer.Open($"private static ReadOnlySpan<ulong> {name}Words => new ulong[]", "};"))
            writer.List("", Enumerable.Range(0, (bytes.Length + 7) / 8).Select(word => Syntax.Hex(WordAt(8 * word))), ", ", ",");

        ulong WordAt(int start) => Enumerable.Range(0, Math.Min(8, bytes.Length - start)).Aggregate(0UL, (word, i) => word | ((ulong)(byte)bytes[start + i] << (8 * i)));
    }
}
