namespace Latte.Covering;

/// <summary>
/// Local search for a set cover. It keeps a partial cover that is cheaper than the best one found, and swaps columns
/// to complete it. A row gains weight for each step that it stays uncovered, which leads out of local minima.
/// </summary>
internal sealed class RowWeightingSearch
{
    /// <summary>In a cover with more columns, the one to remove is the best of this many from a random place on.</summary>
    private const int RemovalSample = 32;

    private readonly CoveringTable _table;
    private readonly WorkMeter _work;
    private readonly SeededRandom _random = new();
    private readonly IndexedSet _chosen;
    private readonly IndexedSet _uncovered;
    private readonly int[] _weight;
    private readonly int[] _coverCount;

    /// <summary>The XOR of a row's chosen columns, which names the column when there is just one.</summary>
    private readonly int[] _coverXor;

    /// <summary>The weight that removing a chosen column would uncover, or that adding another would cover.</summary>
    private readonly long[] _score;
    private readonly long[] _lastMove;
    private long _step;
    private long _cost;

    public RowWeightingSearch(CoveringTable table, WorkMeter work)
    {
        _table = table;
        _work = work;
        _chosen = new IndexedSet(table.Columns.Length);
        _uncovered = new IndexedSet(table.Rows.Length);
        _weight = new int[table.Rows.Length];
        _coverCount = new int[table.Rows.Length];
        _coverXor = new int[table.Rows.Length];
        _score = new long[table.Columns.Length];
        _lastMove = new long[table.Columns.Length];
        for (int row = 0; row < table.Rows.Length; row++)
            _uncovered.Add(row);
        WeighUncovered();
    }

    /// <summary>Returns the columns of an irredundant cover.</summary>
    /// <param name="effort">How long to search.</param>
    /// <param name="start">The columns to start from.</param>
    public int[] Run(SearchEffort effort, IEnumerable<int> start)
    {
        foreach (int column in start)
            Add(column);
        CoverGreedily();
        int[] best = [];
        long bestCost = long.MaxValue;
        long lowerBound = _table.LowerBound();
        long stopAt = _work.Spent + effort.MostWork;
        long giveUpAt = 0;
        for (_step = 1; ; _step++)
        {
            if (_uncovered.Count == 0)
            {
                RemoveRedundant();
                (best, bestCost) = (_chosen.ToArray(), _cost);
                giveUpAt = _step + ((long)effort.Patience * _table.Rows.Length);
                Remove(LeastUseful(spare: -1));
            }

            if (bestCost <= lowerBound || _step >= giveUpAt || _work.Spent >= stopAt)
                return best;

            int added = MostUseful(_table.Rows[_uncovered[_random.Next(_uncovered.Count)]]);
            Add(added);
            while (_cost >= bestCost)
                Remove(LeastUseful(spare: added));
            WeighUncovered();
        }
    }

    /// <summary>Takes the rows with the fewest columns first, since they leave the least choice.</summary>
    private void CoverGreedily()
    {
        foreach (int row in _table.RowsByLength())
        {
            if (_coverCount[row] == 0)
                Add(MostUseful(_table.Rows[row]));
        }
    }

    private void RemoveRedundant()
    {
        for (int i = _chosen.Count - 1; i >= 0; i--)
        {
            if (_score[_chosen[i]] == 0)
                Remove(_chosen[i]);
        }
    }

    private int MostUseful(int[] columns)
    {
        int[] costs = _table.Costs;
        int best = -1;
        foreach (int column in columns)
        {
            // Putting back what the last step took out would only undo it.
            if (_step > 0 && _lastMove[column] >= _step - 1 && _lastMove[column] > 0)
                continue;
            long lead = best < 0 ? 1 : (_score[column] * costs[best]) - (_score[best] * costs[column]);
            if (lead > 0 || (lead == 0 && _lastMove[column] < _lastMove[best]))
                best = column;
        }

        _work.Spend(2 * columns.Length);
        return best >= 0 ? best : columns[_random.Next(columns.Length)];
    }

    private int LeastUseful(int spare)
    {
        int[] costs = _table.Costs;
        int best = -1;
        int looks = Math.Min(RemovalSample, _chosen.Count);
        for (int i = 0, place = _random.Next(_chosen.Count); i < looks; i++, place = place + 1 < _chosen.Count ? place + 1 : 0)
        {
            int column = _chosen[place];
            if (column == spare)
                continue;
            long lead = best < 0 ? 1 : (_score[best] * costs[column]) - (_score[column] * costs[best]);
            if (lead > 0 || (lead == 0 && _lastMove[column] < _lastMove[best]))
                best = column;
        }

        _work.Spend(4 * looks);
        return best >= 0 ? best : spare;
    }

    private void Add(int column)
    {
        long gain = _score[column];
        foreach (int row in _table.Columns[column])
        {
            if (_coverCount[row] == 0)
            {
                _uncovered.Remove(row);
                AddToScores(row, -_weight[row]);
            }
            else if (_coverCount[row] == 1)
            {
                _score[_coverXor[row]] -= _weight[row];
            }

            _coverCount[row]++;
            _coverXor[row] ^= column;
        }

        _chosen.Add(column);
        _cost += _table.Costs[column];
        Moved(column, gain);
    }

    private void Remove(int column)
    {
        long loss = _score[column];
        foreach (int row in _table.Columns[column])
        {
            _coverCount[row]--;
            _coverXor[row] ^= column;
            if (_coverCount[row] == 0)
            {
                _uncovered.Add(row);
                AddToScores(row, _weight[row]);
            }
            else if (_coverCount[row] == 1)
            {
                _score[_coverXor[row]] += _weight[row];
            }
        }

        _chosen.Remove(column);
        _cost -= _table.Costs[column];
        Moved(column, loss);
    }

    private void Moved(int column, long score)
    {
        _score[column] = score;
        _lastMove[column] = _step;
        _work.Spend(4 * _table.Columns[column].Length);
    }

    private void WeighUncovered()
    {
        for (int i = 0; i < _uncovered.Count; i++)
        {
            _weight[_uncovered[i]]++;
            AddToScores(_uncovered[i], 1);
        }
    }

    private void AddToScores(int row, int amount)
    {
        long[] score = _score;
        int[] columns = _table.Rows[row];
        foreach (int column in columns)
            score[column] += amount;
        _work.Spend(columns.Length);
    }
}
