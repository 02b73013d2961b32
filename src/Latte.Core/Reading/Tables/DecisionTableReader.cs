using Latte.Model;

namespace Latte.Reading.Tables;

/// <summary>Reads a decision table from CSV, or from Logisim-evolution's text.</summary>
internal static class DecisionTableReader
{
    public static DecisionTable Read(string text, MinimizerOptions options, List<Problem> warnings, WorkMeter work)
    {
        Grid grid = Grid.Read(text, work);
        (Column[] left, Column[] right) = (Columns(grid.Inputs), Columns(grid.Outputs));
        TextFile.RequireLegible(left.Concat(right).SelectMany(column => column.Words.Prepend(column.Heading.Name)), text);
        ShareWords(left, right);
        UnlistedInputs unlisted = options.Unlisted != UnlistedInputs.Auto ? options.Unlisted
            : right.All(column => column.Kind == ColumnKind.Bits) ? UnlistedInputs.False
            : UnlistedInputs.Error;

        var numbers = new NumberCells(grid);
        var inputs = new InputColumns(left, numbers);
        var outputs = new OutputColumns(right, numbers, needsZero: unlisted == UnlistedInputs.False);
        CubeSpace space = inputs.Space.WithOutputs(outputs.Names.Count);
        var rows = new DecisionRow[left[0].Rows.Length];
        for (int row = 0, cubes = 0; row < rows.Length; row++)
        {
            rows[row] = new DecisionRow(inputs.Read(row), outputs.Read(row), left[0].Rows[row].Position);
            Limits.CheckRows(cubes += rows[row].Inputs.Count, space.InputCount + (4 * space.OutputCount), rows[row].Position);
            work.Spend(64L * (space.InputCount + space.OutputCount));
        }

        inputs.YieldEnds(rows, work);
        var values = Enumerable.Range(0, inputs.Values.Length).ToDictionary(input => input, IReadOnlyList<string> (input) => inputs.Values[input]);
        var names = new TableNames(space, inputs.Names, outputs.Names, values) { Scales = inputs.Scales, Places = inputs.Places, CodedOutputs = outputs.Coded };
        return new DecisionTable(names, rows, left[0].Header.Position, options.Overlap, unlisted);

        Column[] Columns(GridColumn[] side) => side.Length <= Limits.MostColumns
            ? RequireDistinct(Array.ConvertAll(side, column => new Column(column, hasBareHex: grid.Separator is null, warnings)))
            : throw Limits.Exceeded(side[0].Header.Position, $"The table has more than the limit of {Limits.MostColumns} columns on one side. Split it.");
    }

    private static Column[] RequireDistinct(Column[] columns)
    {
        var names = new HashSet<string>(StringComparer.Ordinal);
        foreach (Column column in columns.Where(column => !column.BitNames.Append(column.Heading.Name).Distinct().All(names.Add)))
            throw Grid.Invalid(column.Header.Position, $"Two columns are named {Wording.Quote(column.Heading.Name)}. Rename one; if this is a row, put a header above it.");
        return columns;
    }

    /// <summary>An input and an output of one name get one enum, so that a state machine can feed its state back.</summary>
    private static void ShareWords(Column[] inputs, Column[] outputs)
    {
        foreach ((Column input, Column output) in inputs.Join(outputs, input => input.Heading.Name, output => output.Heading.Name, (input, output) => (input, output)))
        {
            if (input.Kind != ColumnKind.Words || output.Kind != ColumnKind.Words)
                continue;
            input.Words = output.Words = input.Heading.Words is not null && output.Heading.Words is null
                ? input.Words
                : [.. input.Words.Union(output.Words, StringComparer.OrdinalIgnoreCase)];
        }
    }
}
