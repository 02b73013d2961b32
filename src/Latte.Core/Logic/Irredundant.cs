using Latte.Covering;
using Latte.Model;

namespace Latte.Logic;

/// <summary>Espresso's IRREDUNDANT: keeps a small subset of a cover from which no cube can go.</summary>
internal static class Irredundant
{
    /// <summary>A cube costs this many literals, so that the count of cubes comes first.</summary>
    private const int CubeCost = 1024;

    /// <summary>The covering table can be exponentially large; past this, cubes are dropped one by one instead.</summary>
    private const long MostTableWork = 200_000_000;

    private static readonly SearchEffort Effort = new(Patience: 4, MostWork: 5_000_000);

    public static Cover Select(Specification function, Cover cover)
    {
        Coverage coverage = function.CoverageBy(cover);
        var optional = new List<int>();
        var tags = new int[cover.Count];
        for (int i = 0; i < cover.Count; i++)
        {
            coverage.Index.SetLive(i, false);
            tags[i] = coverage.Covers(cover[i]) ? optional.Count : CofactorStack.Fixed;
            coverage.Index.SetLive(i, true);
            if (tags[i] != CofactorStack.Fixed)
                optional.Add(i);
        }

        if (optional.Count == 0)
            return cover;

        var rows = new List<int[]>();
        var seen = new HashSet<int[]>(ArrayComparer<int>.Instance);
        long stopAt = function.Work.Spent + MostTableWork;
        if (!optional.TrueForAll(i => coverage.ListCoveringSets(cover[i], tags, AddRow, stopAt)))
            return DropOneByOne(coverage, optional);

        int[] costs = [.. optional.Select(i => CubeCost + cover.Space.LiteralCount(cover[i]))];
        foreach (int i in optional)
            coverage.Index.SetLive(i, false);
        foreach (int column in SetCover.Solve([.. rows], costs, Effort, function.Work))
            coverage.Index.SetLive(optional[column], true);
        return coverage.Index.LiveCubes();

        void AddRow(int[] row)
        {
            if (seen.Add(row))
                rows.Add(row);
        }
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
