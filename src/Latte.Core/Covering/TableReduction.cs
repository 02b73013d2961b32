namespace Latte.Covering;

/// <summary>Shrinks a covering table to its cyclic core, by steps that keep the least cost within reach.</summary>
internal static class TableReduction
{
    /// <summary>Returns the core.</summary>
    /// <param name="table">The table.</param>
    /// <param name="chosen">Receives the labels of essential columns.</param>
    /// <param name="work">The meter to charge.</param>
    /// <param name="replacedBy">Receives, by label, the column that takes the place of each dominated one.</param>
    public static CoveringTable Reduce(CoveringTable table, List<int> chosen, WorkMeter work, Dictionary<int, int>? replacedBy = null)
    {
        while (table.Rows.Length > 0)
        {
            work.Spend(4 * table.Entries);
            var dropRow = new bool[table.Rows.Length];
            var dropColumn = new bool[table.Columns.Length];
            if (!TakeEssentials(table, dropRow, dropColumn, chosen))
            {
                DropImpliedRows(table, dropRow, work);
                DropDominatedColumns(table, dropColumn, work, replacedBy);
            }

            List<int> rows = Kept(dropRow);
            List<int> columns = Kept(dropColumn);
            long shed = dropRow.Length - rows.Count + dropColumn.Length - columns.Count;
            if (shed == 0)
                break;

            var newNumbers = new int[dropColumn.Length];
            newNumbers.AsSpan().Fill(-1);
            for (int i = 0; i < columns.Count; i++)
                newNumbers[columns[i]] = i;
            table = table.Part(rows, columns, newNumbers);

            // A large table can shed a few lines a round for hundreds of rounds; the search does not need that.
            if (shed * 200 < rows.Count + columns.Count)
                break;
        }

        return table;
    }

    private static List<int> Kept(bool[] dropped)
    {
        var kept = new List<int>();
        for (int i = 0; i < dropped.Length; i++)
        {
            if (!dropped[i])
                kept.Add(i);
        }

        return kept;
    }

    private static bool TakeEssentials(CoveringTable table, bool[] dropRow, bool[] dropColumn, List<int> chosen)
    {
        int before = chosen.Count;
        foreach (int[] row in table.Rows)
        {
            if (row is [int only] && !dropColumn[only])
            {
                chosen.Add(table.Labels[only]);
                dropColumn[only] = true;
                foreach (int covered in table.Columns[only])
                    dropRow[covered] = true;
            }
        }

        return chosen.Count > before;
    }

    /// <summary>A row that holds all columns of another is covered whenever that one is.</summary>
    private static void DropImpliedRows(CoveringTable table, bool[] drop, WorkMeter work)
    {
        ulong[] signatures = Signatures(table.Rows);
        for (int row = 0; row < drop.Length; row++)
        {
            if (drop[row])
                continue;
            int[] candidates = ShortestOf(table.Rows[row], table.Columns);
            work.Spend(candidates.Length);
            foreach (int other in candidates)
            {
                if ((signatures[row] & ~signatures[other]) == 0 && other != row && !drop[other])
                    drop[other] = IsSubset(table.Rows[row], table.Rows[other]);
            }
        }
    }

    /// <summary>A column is not needed when another covers all its rows at no more cost.</summary>
    private static void DropDominatedColumns(CoveringTable table, bool[] drop, WorkMeter work, Dictionary<int, int>? replacedBy)
    {
        ulong[] signatures = Signatures(table.Columns);
        for (int column = drop.Length - 1; column >= 0; column--)
        {
            drop[column] = table.Columns[column].Length == 0;
            if (drop[column])
                continue;
            int[] candidates = ShortestOf(table.Columns[column], table.Rows);
            work.Spend(candidates.Length);
            foreach (int other in candidates)
            {
                if ((signatures[column] & ~signatures[other]) == 0 && other != column && !drop[other]
                    && table.Costs[other] <= table.Costs[column] && IsSubset(table.Columns[column], table.Columns[other]))
                {
                    drop[column] = true;
                    replacedBy?.Add(table.Labels[column], table.Labels[other]);
                    break;
                }
            }
        }
    }

    /// <summary>One word per line, which rules out most subset tests at once.</summary>
    private static ulong[] Signatures(int[][] lines)
    {
        var signatures = new ulong[lines.Length];
        for (int i = 0; i < lines.Length; i++)
        {
            foreach (int member in lines[i])
                signatures[i] |= 1UL << member;
        }

        return signatures;
    }

    private static int[] ShortestOf(int[] members, int[][] lines)
    {
        int[] shortest = lines[members[0]];
        foreach (int member in members)
        {
            if (lines[member].Length < shortest.Length)
                shortest = lines[member];
        }

        return shortest;
    }

    private static bool IsSubset(int[] part, int[] whole)
    {
        int found = 0;
        for (int i = 0; found < part.Length && whole.Length - i >= part.Length - found && whole[i] <= part[found]; i++)
        {
            if (whole[i] == part[found])
                found++;
        }

        return found == part.Length;
    }
}
