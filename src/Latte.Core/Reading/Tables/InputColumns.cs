using Latte.Model;

namespace Latte.Reading.Tables;

/// <summary>Lays a table's input columns out as cubes: flags and buses as binary inputs, words and numbers as multi-valued ones.</summary>
internal sealed class InputColumns
{
    /// <summary>Choices in several buses multiply.</summary>
    private const int MostCubesInRow = 4096;

    private readonly Column[] _binary;
    private readonly Column[] _multiValued;
    private readonly Stretch[][]?[] _stretches;

    public InputColumns(Column[] columns, NumberCells numbers)
    {
        _binary = Array.FindAll(columns, column => column.Kind == ColumnKind.Bits);
        _multiValued = [.. columns.Except(_binary)];
        _stretches = [.. _multiValued.Select(column => column.Kind != ColumnKind.Numbers ? null : Array.ConvertAll(column.Rows, cell => ReadStretches(cell, column, numbers)))];
        Scales = [.. _stretches.Select((cells, i) => cells is null ? null : ScaleOf(cells, _multiValued[i].Heading.IsInteger))];
        Values = [.. _multiValued.Select((column, i) => Scales[i]?.Labels ?? column.Words)];
        Names = [.. _binary.SelectMany(column => column.BitNames), .. _multiValued.Select(column => column.Heading.Name)];
        int[] sizes = [.. Values.Select(values => values.Length)];
        if (Names.Length - sizes.Length + sizes.Sum() > Limits.MostColumns)
            throw Limits.Exceeded(columns[0].Header.Position, $"The inputs' bits, words and intervals are more than the limit of {Limits.MostColumns}. Split the table.");
        Space = new CubeSpace(Names.Length - sizes.Length, 1, sizes);
        Places = [.. _binary.SelectMany(column => column.BitNames.Select(_ => Array.IndexOf(columns, column))), .. _multiValued.SelectMany((column, i) => Enumerable.Repeat(Array.IndexOf(columns, column), sizes[i]))];
    }

    /// <summary>With one output.</summary>
    public CubeSpace Space { get; }

    public string[] Names { get; }

    public string[][] Values { get; }

    public Scale?[] Scales { get; }

    public int[] Places { get; }

    public Cover Read(int row)
    {
        List<ulong[]> cubes = [new ulong[Space.Words]];
        for (int input = 0; input < _multiValued.Length; input++)
        {
            bool[] allowed = Allowed(input, row);
            for (int value = 0; value < allowed.Length; value++)
            {
                if (!allowed[value])
                    Bits.Set(cubes[0], PartOf(input, value));
            }
        }

        int first = 0;
        foreach (Column column in _binary)
        {
            string[] patterns = column.Bits!.Read(column.Rows[row]);
            if ((long)cubes.Count * patterns.Length > MostCubesInRow)
                throw Limits.Exceeded(column.Rows[row].Position, $"The choices in this row's bits make more than the limit of {MostCubesInRow} combinations. Use '-' for bits that do not matter.");
            cubes = [.. cubes.SelectMany(cube => patterns.Select(pattern => Restrict(patterns.Length == 1 ? cube : [.. cube], first, pattern)))];
            first += patterns[0].Length;
        }

        var cover = new Cover(Space, cubes.Count);
        cubes.ForEach(cube => cover.Add(cube));
        return cover;
    }

    /// <summary>Has each plain range leave its upper end to the rows that start there, wherever those match.</summary>
    public void YieldEnds(DecisionRow[] rows, WorkMeter work)
    {
        long count = 0;
        foreach (int input in Enumerable.Range(0, _multiValued.Length).Where(input => Scales[input] is not null))
        {
            var stretches = _stretches[input]!.SelectMany((cell, row) => cell.Select(stretch => (Row: rows[row], Stretch: stretch))).ToArray();
            ILookup<Cut, DecisionRow> starters = stretches.ToLookup(each => each.Stretch.From, each => each.Row);
            foreach ((DecisionRow row, Stretch stretch) in stretches.Where(each => each.Stretch.YieldsEnd))
            {
                double end = stretch.To.IsAbove ? stretch.To.Value : stretch.To.Value - 1;
                foreach (DecisionRow other in starters[new Cut(end, false)].Where(other => !ReferenceEquals(other, row)))
                    Limits.CheckRows(count += Yield(row, other.Inputs, PartOf(input, Scales[input]!.IntervalOf(end)), work), Space.InputCount, row.Position);
            }
        }
    }

    private static ulong[] Restrict(ulong[] cube, int first, string pattern)
    {
        for (int i = 0; i < pattern.Length; i++)
        {
            if (pattern[i] != '-')
                Bits.Set(cube, CubeSpace.LiteralPart(first + i, pattern[i] == '1'));
        }

        return cube;
    }

    private static Stretch[] ReadStretches(Field cell, Column column, NumberCells numbers)
    {
        return !column.Heading.IsInteger ? numbers.Read(cell) : [.. numbers.Read(cell).Select(each => new Stretch(Whole(each.From), Whole(each.To), each.YieldsEnd && each.To.Value % 1 == 0))];

        Cut Whole(Cut cut) => !Numbers.IsFinite(cut.Value) ? cut
            : Math.Abs(cut.Value) < int.MaxValue ? new Cut((cut.IsAbove ? Math.Floor(cut.Value) + 1 : Math.Ceiling(cut.Value)) + 0.0, false)
            : throw Cells.Invalid(cell, $"{Wording.Quote(cell.Text)} is beyond the range of an int. Take ':int' out of the heading.");
    }

    private static Scale ScaleOf(Stretch[][] cells, bool isInteger) =>
        new([.. cells.SelectMany(cell => cell).SelectMany(stretch => new[] { stretch.From, stretch.To }).Where(cut => Numbers.IsFinite(cut.Value)).Distinct().OrderBy(cut => cut)], isInteger);

    private int PartOf(int input, int value) => CubeSpace.LiteralPart(Space.MultiValued[input].FirstColumn + value, false);

    private int Yield(DecisionRow row, Cover others, int part, WorkMeter work)
    {
        int added = 0;
        for (int i = 0; i < others.Count; i++)
        {
            work.Spend(16 + ((long)row.Inputs.Count * Space.Words * Space.MultiValued.Length));
            ulong[] cube = others[i].ToArray();
            Space.SetOnly(cube, part);
            if (!Enumerable.Range(0, row.Inputs.Count).Any(own => Space.InputsMeet(row.Inputs[own], cube)))
                continue;
            (row.Yielded ??= new Cover(Space)).Add(cube);
            added++;
        }

        return added;
    }

    private bool[] Allowed(int input, int row)
    {
        (Column column, Field cell) = (_multiValued[input], _multiValued[input].Rows[row]);
        var allowed = new bool[Values[input].Length];
        if (Scales[input] is Scale scale)
        {
            foreach (Stretch stretch in _stretches[input]![row])
                allowed.AsSpan()[After(stretch.From)..After(stretch.To)].Fill(true);
        }
        else
        {
            (bool isNegated, string[] words) = column.IsAny(cell) ? (true, []) : Cells.Split(cell);
            allowed.AsSpan().Fill(isNegated);
            foreach (string word in words)
                allowed[column.IndexOf(word, cell)] = !isNegated;
        }

        return allowed.Contains(true) ? allowed : throw Cells.NoValue(cell);

        int After(Cut cut) => cut == Cut.Lowest ? 0 : cut == Cut.Highest ? allowed.Length : Array.BinarySearch(scale.Cuts, cut) + 1;
    }
}
