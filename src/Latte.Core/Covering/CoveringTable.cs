namespace Latte.Covering;

/// <summary>A set-covering problem: choose columns of least total cost so that every row holds a chosen one.</summary>
internal sealed class CoveringTable
{
    /// <param name="rows">For each row its columns, rising and not empty.</param>
    /// <param name="costs">For each column its positive cost.</param>
    /// <param name="labels">For each column the number that the caller knows it by.</param>
    public CoveringTable(int[][] rows, int[] costs, int[] labels)
    {
        Rows = rows;
        Costs = costs;
        Labels = labels;

        var sizes = new int[costs.Length];
        foreach (int[] row in rows)
        {
            Entries += row.Length;
            foreach (int column in row)
                sizes[column]++;
        }

        Columns = new int[costs.Length][];
        for (int column = 0; column < costs.Length; column++)
            Columns[column] = new int[sizes[column]];
        for (int row = rows.Length - 1; row >= 0; row--)
        {
            foreach (int column in rows[row])
                Columns[column][--sizes[column]] = row;
        }
    }

    public int[][] Rows { get; }

    /// <summary>For each column its rows, rising.</summary>
    public int[][] Columns { get; }

    public int[] Costs { get; }

    public int[] Labels { get; }

    public long Entries { get; }

    /// <summary>The table of some rows and columns, both given in rising order and numbered anew.</summary>
    /// <param name="rows">The rows to keep.</param>
    /// <param name="columns">The columns to keep.</param>
    /// <param name="newNumbers">For each column of those rows, its place in <paramref name="columns"/>, or -1.</param>
    public CoveringTable Part(List<int> rows, List<int> columns, int[] newNumbers)
    {
        var kept = new int[rows.Count][];
        var entries = new List<int>();
        for (int i = 0; i < kept.Length; i++)
        {
            entries.Clear();
            foreach (int column in Rows[rows[i]])
            {
                if (newNumbers[column] >= 0)
                    entries.Add(newNumbers[column]);
            }

            kept[i] = [.. entries];
        }

        var costs = new int[columns.Count];
        var labels = new int[columns.Count];
        for (int i = 0; i < costs.Length; i++)
            (costs[i], labels[i]) = (Costs[columns[i]], Labels[columns[i]]);
        return new CoveringTable(kept, costs, labels);
    }

    /// <summary>Splits the table into blocks that share no column.</summary>
    public IEnumerable<CoveringTable> Blocks()
    {
        var seenRows = new bool[Rows.Length];
        var seenColumns = new bool[Columns.Length];
        var newNumbers = new int[Columns.Length];
        for (int seed = 0; seed < Rows.Length; seed++)
        {
            if (seenRows[seed])
                continue;
            seenRows[seed] = true;
            List<int> rows = [seed];
            List<int> columns = [];
            for (int nextRow = 0, nextColumn = 0; nextRow < rows.Count; nextRow++)
            {
                AddUnseen(Rows[rows[nextRow]], seenColumns, columns);
                for (; nextColumn < columns.Count; nextColumn++)
                    AddUnseen(Columns[columns[nextColumn]], seenRows, rows);
            }

            rows.Sort();
            columns.Sort();
            for (int i = 0; i < columns.Count; i++)
                newNumbers[columns[i]] = i;
            yield return Part(rows, columns, newNumbers);
        }
    }

    /// <summary>Rows that share no column need a column each.</summary>
    public long LowerBound()
    {
        var used = new bool[Columns.Length];
        long bound = 0;
        foreach (int row in RowsByLength())
        {
            int cheapest = int.MaxValue;
            foreach (int column in Rows[row])
                cheapest = used[column] ? 0 : Math.Min(cheapest, Costs[column]);
            bound += cheapest;
            foreach (int column in Rows[row])
                used[column] |= cheapest > 0;
        }

        return bound;
    }

    public int[] RowsByLength()
    {
        var keys = new long[Rows.Length];
        for (int row = 0; row < keys.Length; row++)
            keys[row] = ((long)Rows[row].Length << 32) + row;
        Array.Sort(keys);
        return Array.ConvertAll(keys, key => (int)key);
    }

    private static void AddUnseen(int[] items, bool[] seen, List<int> list)
    {
        foreach (int item in items)
        {
            if (!seen[item])
            {
                seen[item] = true;
                list.Add(item);
            }
        }
    }
}
