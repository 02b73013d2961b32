using Latte.Covering;

namespace Latte.Exact.Covering;

/// <summary>
/// A lower bound for a covering table that comes close to the LP's, at any size. With any price on each row, a cover
/// costs at least the sum of the prices, less what the columns that are cheaper than their rows would save.
/// </summary>
internal static class LagrangianBound
{
    private const int Patience = 30;
    private const double ShortestStep = 1e-3;

    /// <param name="table">The table.</param>
    /// <param name="upperBound">The cost of a known cover.</param>
    /// <param name="work">The meter to charge.</param>
    /// <param name="stopAt">Its reading at which to stop.</param>
    public static long Of(CoveringTable table, long upperBound, WorkMeter work, long stopAt)
    {
        double[] prices = Array.ConvertAll(table.Rows, row => row.Min(column => (double)table.Costs[column] / table.Columns[column].Length));
        var shortfall = new double[prices.Length];
        var direction = new double[prices.Length];
        long whole = table.LowerBound();
        (double best, double step) = (0, 1);
        for (int idle = 0; whole < upperBound && step > ShortestStep && work.Spent < stopAt; idle++)
        {
            work.Spend(table.Entries + (4L * (prices.Length + table.Columns.Length)));
            double bound = Evaluate(table, prices, shortfall);
            whole = Math.Max(whole, (long)Math.Ceiling(bound - 1e-6));
            if (bound > best + 1e-4)
                (best, idle) = (bound, 0);
            else if (idle >= Patience)
                (step, idle) = (step / 2, 0);

            // Keeping most of the last direction damps the zigzag of plain subgradients.
            double length = 0;
            for (int row = 0; row < prices.Length; row++)
            {
                direction[row] = (0.8 * direction[row]) + (prices[row] > 0 ? shortfall[row] : Math.Max(0, shortfall[row]));
                length += direction[row] * direction[row];
            }

            for (int row = 0; row < prices.Length && length > 0; row++)
                prices[row] = Math.Max(0, prices[row] + (step * (upperBound - bound) * direction[row] / length));
        }

        return whole;
    }

    /// <summary>Also notes for each row by how many columns the cheap ones fall short of covering it once.</summary>
    private static double Evaluate(CoveringTable table, double[] prices, double[] shortfall)
    {
        Array.Fill(shortfall, 1);
        double bound = prices.Sum();
        for (int column = 0; column < table.Columns.Length; column++)
        {
            double reduced = table.Costs[column];
            foreach (int row in table.Columns[column])
                reduced -= prices[row];
            if (reduced >= 0)
                continue;
            bound += reduced;
            foreach (int row in table.Columns[column])
                shortfall[row]--;
        }

        return bound;
    }
}
