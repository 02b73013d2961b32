using Latte.Exact.Covering;
using Latte.Logic;
using Latte.Model;

namespace Latte.Exact.Tables;

/// <summary>No cover has fewer cubes than this, and none with that many has fewer literals.</summary>
internal readonly record struct CoverBound(long Cubes, long Literals)
{
    public bool IsMetBy(Cover cover) => Cubes == cover.Count && Literals == cover.LiteralCount;

    /// <summary>The stronger of two bounds.</summary>
    public CoverBound Or(CoverBound other) => (Cubes, Literals).CompareTo((other.Cubes, other.Literals)) >= 0 ? this : other;
}

/// <summary>The covering table of Quine and McCluskey: which primes can stand in for some cubes of a cover.</summary>
/// <param name="Columns">Those cubes, and then the primes.</param>
/// <param name="Incumbent">How many of those cubes there are.</param>
/// <param name="Rows">The sets of columns from each of which a cover takes one.</param>
internal sealed record PrimeTable(Cover Columns, int Incumbent, int[][] Rows)
{
    /// <summary>Listing an entry takes at least 8 steps, so this keeps the table within about a gigabyte.</summary>
    private const long MostWork = 12_000_000_000;

    /// <summary>Null when the work meter passes <paramref name="stopAt"/> first.</summary>
    /// <param name="function">What must stay covered.</param>
    /// <param name="part">The cubes to replace.</param>
    /// <param name="kept">The rest of the cover.</param>
    /// <param name="primes">What may replace them.</param>
    /// <param name="stopAt">The reading of the work meter at which to give up.</param>
    public static PrimeTable? Build(Specification function, Cover part, Cover kept, Cover primes, long stopAt)
    {
        Cover columns = part.Concat(primes.Distinct().Except(part));
        int[][]? rows = function.CoverageBy(columns.Concat(kept)).Tabulate([.. Enumerable.Range(0, columns.Count)], part.Count, Math.Min(stopAt, function.Work.Spent + MostWork));
        return rows is null ? null : new PrimeTable(columns, part.Count, rows);
    }

    /// <summary>The fewest cubes, and then among those the fewest literals.</summary>
    public (Cover Cubes, CoverBound Bound) Solve(Budget budget, long stopAt)
    {
        CoverSolution fewest = ExactCover.Cheapest(Rows, [.. Enumerable.Repeat(1, Columns.Count)], Enumerable.Range(0, Incumbent), budget, budget.After(0.9, stopAt));
        int[] literals = [.. Enumerable.Range(0, Columns.Count).Select(i => Columns.Space.LiteralCount(Columns[i]))];
        int[] start = fewest.Columns.Length < Incumbent ? fewest.Columns : [.. Enumerable.Range(0, Incumbent)];
        CoverSolution leanest = ExactCover.BreakTie(Rows, literals, start, budget, stopAt);
        return (Columns.Select(leanest.Columns), new CoverBound(fewest.LowerBound, fewest.LowerBound == start.Length ? leanest.LowerBound : 0));
    }
}
