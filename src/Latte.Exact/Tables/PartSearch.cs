using Latte.Exact.Covering;
using Latte.Logic;
using Latte.Model;

namespace Latte.Exact.Tables;

/// <summary>
/// Improves a cover whose primes are too many, a part at a time: some cubes that lie close together give way to the best
/// of all primes around them. Where even two cubes span too many, primes grown at random stand in.
/// </summary>
internal sealed class PartSearch(TruthTable table, Specification function, Expander expander, Budget budget)
{
    private const int MostPrimes = 20_000;
    private const long MostWorkPerPart = 100_000_000;

    /// <summary>It ends after this many sweeps over the cover without progress.</summary>
    private const int Patience = 6;

    private readonly SeededRandom _random = new();
    private int _partSize = 8;

    public Cover Run(Cover cover, CoverBound bound, long stopAt)
    {
        var scatter = new PrimeScatter(function, expander);
        for (int idle = 0; idle < Patience && budget.Work.Spent < stopAt && !bound.IsMetBy(cover); idle++)
        {
            Cover before = cover;
            Cover scattered = scatter.Perturb(cover);
            cover = Sweep(Espresso.IsCheaper(cover, scattered) ? cover : scattered, budget.After(0.1, stopAt));
            idle = Espresso.IsCheaper(cover, before) ? -1 : idle;
        }

        return cover;
    }

    private Cover Sweep(Cover cover, long stopAt)
    {
        for (int seen = 0; seen < cover.Count && budget.Work.Spent < stopAt; seen += _partSize)
        {
            int[] nearest = ByDistanceFrom(cover, _random.Next(cover.Count));
            (Cover part, Cover kept) = (cover.Select(nearest.Take(_partSize)), cover.Select(nearest.Skip(_partSize)));
            Cover? better = Solve(part, kept, Math.Min(budget.Work.Spent + MostWorkPerPart, budget.End));

            // Parts are kept about as large as can be solved.
            _partSize = better is null ? Math.Max(2, 2 * _partSize / 3) : Math.Min(cover.Count, _partSize + 1 + (_partSize / 8));
            if (better is not null && Espresso.IsCheaper(better, part))
                cover = kept.Concat(expander.Expand(better));
        }

        return cover;
    }

    private Cover? Solve(Cover part, Cover kept, long stopAt)
    {
        ulong[] hull = part[0].ToArray();
        for (int i = 1; i < part.Count; i++)
            Bits.And(hull, part[i]);
        return budget.Until(budget.After(0.3, stopAt), work => PrimeLister.Within(table, hull, MostPrimes, work)) is Cover primes
            ? PrimeTable.Build(function, part, kept, primes, budget.After(0.5, stopAt))?.Solve(budget, stopAt).Cubes
            : null;
    }

    private int[] ByDistanceFrom(Cover cover, int seed)
    {
        budget.Work.Spend(200L * cover.Count);
        var keys = new long[cover.Count];
        for (int i = 0; i < keys.Length; i++)
        {
            for (int w = 0; w < cover.Space.Words; w++)
                keys[i] += 4 * Bits.Count(cover[seed][w] ^ cover[i][w]);
            keys[i] += _random.Next(6);
        }

        return cover.Order(keys);
    }
}
