using Latte.Covering;
using Latte.Model;

namespace Latte.Logic;

/// <summary>Espresso's IRREDUNDANT: keeps a small subset of some cubes that is a cover, and from which no cube can go.</summary>
internal static class Irredundant
{
    /// <summary>A cube costs this many literals, so that the count of cubes comes first.</summary>
    private const int CubeCost = 1024;

    /// <summary>The covering table can be exponentially large; past this, cubes are dropped one by one instead.</summary>
    private const long MostTableWork = 200_000_000;

    private static readonly SearchEffort Brief = new(Patience: 4, MostWork: 5_000_000);

    public static Cover Select(Specification function, Cover cover)
    {
        Coverage coverage = function.CoverageBy(cover);
        List<int> optional = FindRedundant(coverage, cover.Count);
        if (optional.Count == 0)
            return cover;
        return Choose(function, coverage, optional, needed: optional.Count, Brief, startFromNeeded: false) ?? DropOneByOne(coverage, optional);
    }

    /// <summary>Looks for a better cover than an irredundant one, among its cubes and further primes.</summary>
    public static Cover Exchange(Specification function, Cover cover, Cover primes, SearchEffort? effort = null)
    {
        Cover offers = primes.Distinct().Except(cover);
        if (offers.Count == 0)
            return cover;

        Coverage coverage = function.CoverageBy(cover.Concat(offers));
        List<int> optional = FindRedundant(coverage, cover.Count);
        int needed = optional.Count;
        optional.AddRange(Enumerable.Range(cover.Count, offers.Count));
        return Choose(function, coverage, optional, needed, effort ?? Brief, startFromNeeded: true) ?? cover;
    }

    /// <summary>Of the first cubes, those that the others cover. Every selection has the rest.</summary>
    private static List<int> FindRedundant(Coverage coverage, int count)
    {
        var redundant = new List<int>();
        for (int i = 0; i < count; i++)
        {
            coverage.Index.SetLive(i, false);
            if (coverage.Covers(coverage.Index.Cubes[i]))
                redundant.Add(i);
            coverage.Index.SetLive(i, true);
        }

        return redundant;
    }

    /// <summary>Chooses optional cubes that keep the first <paramref name="needed"/> of them covered. Null when the table is too large.</summary>
    private static Cover? Choose(Specification function, Coverage coverage, List<int> optional, int needed, SearchEffort effort, bool startFromNeeded)
    {
        Cover cubes = coverage.Index.Cubes;
        if (coverage.Tabulate(optional, needed, function.Work.Spent + MostTableWork) is not int[][] rows)
            return null;

        var costs = new int[optional.Count];
        for (int column = 0; column < optional.Count; column++)
            costs[column] = CubeCost + cubes.Space.LiteralCount(cubes[optional[column]]);
        foreach (int cube in optional)
            coverage.Index.SetLive(cube, false);
        foreach (int column in SetCover.Solve(rows, costs, effort, function.Work, startFromNeeded ? needed : 0))
            coverage.Index.SetLive(optional[column], true);
        return coverage.Index.LiveCubes();
    }

    private static Cover DropOneByOne(Coverage coverage, List<int> optional)
    {
        Cover cover = coverage.Index.Cubes;
        foreach (int i in optional.OrderByDescending(i => Bits.Count(cover[i])))
        {
            coverage.Index.SetLive(i, false);
            coverage.Index.SetLive(i, !coverage.Covers(cover[i]));
        }

        return coverage.Index.LiveCubes();
    }
}
