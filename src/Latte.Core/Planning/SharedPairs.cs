namespace Latte.Planning;

/// <summary>Finds common subexpressions among uses of one associative, commutative operator.</summary>
internal static class SharedPairs
{
    /// <summary>Replaces the most common pair of operands by a new one, for as long as any pair appears twice.</summary>
    /// <param name="uses">The operands of each use. They are rewritten.</param>
    /// <param name="define">Makes the operand that stands for a pair.</param>
    public static void Extract(IReadOnlyList<List<int>> uses, Func<int, int, int> define)
    {
        var counts = new Dictionary<(int, int), int>();
        foreach (List<int> operands in uses)
        {
            for (int i = 0; i < operands.Count; i++)
                Tally(counts, operands[i], operands, i, 1);
        }

        while (MostCommon(counts) is var (a, b))
        {
            int pair = define(a, b);
            foreach (List<int> operands in uses.Where(operands => operands.Contains(a) && operands.Contains(b)))
            {
                operands.Remove(a);
                Tally(counts, a, operands, operands.Count, -1);
                operands.Remove(b);
                Tally(counts, b, operands, operands.Count, -1);
                if (!operands.Contains(pair))
                {
                    Tally(counts, pair, operands, operands.Count, 1);
                    operands.Add(pair);
                }
            }
        }
    }

    private static void Tally(Dictionary<(int, int), int> counts, int operand, List<int> partners, int partnerCount, int change)
    {
        for (int i = 0; i < partnerCount; i++)
        {
            (int, int) pair = (Math.Min(operand, partners[i]), Math.Max(operand, partners[i]));
            counts.TryGetValue(pair, out int count);
            if (count + change == 0)
                counts.Remove(pair);
            else
                counts[pair] = count + change;
        }
    }

    /// <summary>Ties go to the lowest numbers, so that the dictionary's order plays no part.</summary>
    private static (int, int)? MostCommon(Dictionary<(int, int), int> counts)
    {
        (int, int)? best = null;
        int most = 2;
        foreach (KeyValuePair<(int, int), int> entry in counts)
        {
            if (entry.Value > most || (entry.Value == most && (best is null || entry.Key.CompareTo(best.Value) < 0)))
                (best, most) = (entry.Key, entry.Value);
        }

        return best;
    }
}
