using Latte.Model;

namespace Latte.Reading.Tables;

/// <summary>Lays a table's output columns out as bits. A word or a number is its index among its column's values, in binary.</summary>
internal sealed class OutputColumns
{
    private readonly Column[] _columns;
    private readonly Port?[] _ports;
    private readonly NumberCells _numbers;

    /// <param name="columns">The columns.</param>
    /// <param name="numbers">Reads numbers.</param>
    /// <param name="needsZero">Whether unlisted inputs give 0, which must then have the index 0.</param>
    public OutputColumns(Column[] columns, NumberCells numbers, bool needsZero)
    {
        (_columns, _numbers, _ports) = (columns, numbers, new Port?[columns.Length]);
        for (int i = 0; i < columns.Length; i++)
        {
            _ports[i] = columns[i].Kind == ColumnKind.Bits ? null : Code(columns[i], needsZero);
            Names.AddRange(_ports[i] is Port port ? Column.BitNamesOf(port.Name, port.Width) : columns[i].BitNames);
            if (Names.Count > Limits.MostColumns || _ports[i]?.Values!.Length > Limits.MostColumns)
                throw Limits.Exceeded(columns[i].Header.Position, $"Here the outputs' bits, or one column's values, pass the limit of {Limits.MostColumns}. Split the table.");
        }
    }

    public List<string> Names { get; } = [];

    public Port[] Coded => [.. _ports.OfType<Port>()];

    public bool?[] Read(int row)
    {
        var bits = new bool?[Names.Count];
        for (int i = 0, next = 0; i < _columns.Length; i++)
        {
            foreach (char symbol in Pattern(_columns[i], _ports[i], _columns[i].Rows[row]))
                bits[next++] = symbol == '-' ? null : symbol == '1';
        }

        return bits;
    }

    private static string Only(Field cell) => Cells.Split(cell) is (false, [string only])
        ? only
        : throw Cells.Invalid(cell, $"An output has one value, or '-' for any, but this is {Wording.Quote(cell.Text)}. Choose one.");

    private string Pattern(Column column, Port? port, Field cell)
    {
        string text = Only(cell);
        if (port is null)
            return column.Bits!.Read(cell)[0];
        if (column.IsAny(cell))
            return new string('-', port.Width);
        return Convert.ToString(port.Numbers is null ? column.IndexOf(text, cell) : Array.IndexOf(port.Numbers, Number(cell)), 2).PadLeft(port.Width, '0');
    }

    private double Number(Field cell) => NumberCells.IsPlain(Only(cell))
        ? _numbers.Value(cell.Text.Replace(" ", ""), cell)
        : throw Cells.Invalid(cell, $"An output in this column is one number, but this is {Wording.Quote(cell.Text)}. If these are words, list them in the heading, as in 'size{{1-2|3-4}}'.");

    private Port Code(Column column, bool needsZero)
    {
        double[]? numbers = null;
        if (column.Kind == ColumnKind.Numbers)
            numbers = [.. (needsZero ? [0.0] : Array.Empty<double>()).Concat(column.Rows.Where(cell => !column.IsAny(cell)).Select(Number)).DefaultIfEmpty().Distinct()];
        string[] values = numbers?.Select(Numbers.Exact).ToArray() ?? column.Words;
        int width = Convert.ToString(values.Length - 1, 2).Length;
        return new Port(column.Heading.Name, [.. Enumerable.Range(0, width).Select(i => new PortBit(Names.Count + i, width - 1 - i))], values) { Numbers = numbers };
    }
}
