using Latte.Logic;
using Latte.Model;
using Latte.Support;

namespace Latte.Cli.Reporting;

/// <summary>Draws an output's values on a grid in Gray order, with a loop around each of its cubes.</summary>
internal sealed class KarnaughMap
{
    private const int MostInputs = 6;
    private const int MostCells = 400;
    private const int CellHeight = 36;
    private const int LetterWidth = 8;
    private const int LongestLabel = 24;

    private readonly MinimalTable _table;
    private readonly Axis _rows;
    private readonly Axis _columns;
    private readonly int _cellWidth;
    private readonly int _left;

    private KarnaughMap(MinimalTable table, TableVariable[] variables)
    {
        (_table, _rows, _columns) = (table, new Axis(variables[..(variables.Length / 2)]), new Axis(variables[(variables.Length / 2)..]));
        (_cellWidth, _left) = (Math.Max(CellHeight + 4, _columns.LabelWidth), _rows.LabelWidth);
    }

    public string Axes => (_rows.Variables.Length > 0 ? $"Rows: {_rows.Names}. " : "") + $"Columns: {_columns.Names}.";

    /// <summary>Null for a table that is too large for a map.</summary>
    public static KarnaughMap? For(MinimalTable table, TableVariable[] variables) =>
        variables.Length is > 0 and <= MostInputs && variables.Aggregate(1.0, (cells, variable) => cells * variable.Values.Length) <= MostCells ? new(table, variables) : null;

    public Html Draw(int output, int[] cubes)
    {
        (int width, int height) = (_cellWidth * _columns.Places.Length, CellHeight * _rows.Places.Length);
        IEnumerable<Html> cells = _rows.Places.SelectMany((row, y) => _columns.Places.Select((column, x) => Cell(x, y, ValueAt(row, column, output))));
        return Html.Of($"""
            <svg class="map" role="img" aria-label="Karnaugh map" width="{_left + width + 2}" height="{height + 26}"><g transform="translate({_left} 24)">
            {_columns.Places.Select((place, x) => Html.Of($"<text class=\"label\" x=\"{(x + 0.5) * _cellWidth}\" y=\"-11\">{_columns.Label(place)}</text>"))}
            {_rows.Places.Select((place, y) => Html.Of($"<text class=\"label\" x=\"{-_left / 2}\" y=\"{(y + 0.5) * CellHeight}\">{_rows.Label(place)}</text>"))}
            {cells}<svg width="{width}" height="{height}">{cubes.Select(Loops)}</svg></g></svg>
            """);
    }

    private Html Cell(int x, int y, bool? value) => Html.Of(
        $"""<rect class="cell" x="{x * _cellWidth}" y="{y * CellHeight}" width="{_cellWidth}" height="{CellHeight}"/><text class="value{(value == true ? " on" : "")}" x="{(x + 0.5) * _cellWidth}" y="{(y + 0.5) * CellHeight}">{value switch { true => "1", false => "0", null => "-" }}</text>""");

    /// <summary>Loops are inset by different amounts, so that they do not hide each other.</summary>
    private Html Loops(int cube, int place)
    {
        ulong[] words = _table.Cover[cube].ToArray();
        int inset = 3 + (2 * (place % 4));
        IEnumerable<Html> loops =
            from down in _rows.Runs(words)
            from across in _columns.Runs(words)
            select Html.Of($"""<rect rx="9" x="{(across.Start * _cellWidth) + inset}" y="{(down.Start * CellHeight) + inset}" width="{((across.End - across.Start) * _cellWidth) - (2 * inset)}" height="{((down.End - down.Start) * CellHeight) - (2 * inset)}"/>""");
        return Html.Of($"""<g class="loop" data-cube="{cube + 1}" style="--hue:{TablePage.Hue(cube)}"><title>Cube {cube + 1}</title>{loops}</g>""");
    }

    /// <summary>What the file asks for there; null for a don't-care.</summary>
    private bool? ValueAt(int[] row, int[] column, int output)
    {
        TruthTable source = _table.Source;
        var point = new ulong[source.Space.Words];
        foreach ((TableVariable variable, int value) in _rows.Variables.Zip(row).Concat(_columns.Variables.Zip(column)))
            Bits.Set(point, variable.Part(value));

        bool? listed = Holds(source.Off) ? false : Holds(source.DontCare) ? null : Holds(source.On) ? true : source.Unlisted == Unlisted.DontCare ? null : source.Unlisted == Unlisted.On;
        return listed ^ source.Complemented.Contains(output);

        bool Holds(RowSet set) => Enumerable.Range(0, set.Cubes.Count).Any(i => source.Space.HasOutput(set.Cubes[i], output) && !Bits.Overlap(point, set.Cubes[i]));
    }

    /// <summary>Some variables, and their combinations in an order in which neighbours differ in one of them.</summary>
    private sealed class Axis(TableVariable[] variables)
    {
        public TableVariable[] Variables => variables;

        public int[][] Places { get; } = variables.Aggregate(
            (int[][])[[]], (places, variable) => [.. places.SelectMany((place, i) => variable.Values.Select((_, step) => (int[])[.. place, i % 2 == 0 ? step : variable.Values.Length - 1 - step]))]);

        public string Names => string.Join(", ", variables.Select(variable => variable.Name));

        public int LabelWidth => (LetterWidth * Places.Max(place => Label(place).Length)) + 12;

        public string Label(int[] place)
        {
            string label = string.Join(variables.All(variable => variable.Values is ["0", "1"]) ? "" : ", ", variables.Zip(place, (variable, value) => variable.Values[value]));
            return label.Length > LongestLabel ? label[..(LongestLabel - 1)] + "…" : label;
        }

        /// <summary>The stretches of places that a cube has. Where it wraps around, they run off the map.</summary>
        public IEnumerable<(int Start, int End)> Runs(ulong[] cube)
        {
            bool[] has = [.. Places.Select(place => variables.Zip(place).All(each => each.First.Allows(cube, each.Second)))];
            bool wraps = has[0] && has[^1] && has.Contains(false);
            foreach (int start in Enumerable.Range(0, has.Length).Where(i => has[i] && (i == 0 || !has[i - 1])))
            {
                int end = start + has.Skip(start).TakeWhile(inside => inside).Count();
                yield return (wraps && start == 0 ? -1 : start, wraps && end == has.Length ? end + 1 : end);
            }
        }
    }
}
