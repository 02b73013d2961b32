using Latte.Covering;
using Latte.Exact.Covering;
using Latte.Logic;
using Latte.Model;

namespace Latte.Exact.Tables;

/// <summary>Exact effort for a table: the fewest cubes, then the fewest input literals. Some best cover has only primes, and every such cover has the essential ones.</summary>
internal static class ExactTable
{
    private const int MostPrimes = 1_000_000;

    public static (Cover Cover, Minimality Minimality) Improve(TruthTable table, Cover cover, Budget budget)
    {
        budget.Stage = "Looking for a lower bound";
        var function = new Specification(table, budget.Work);
        var expander = new Expander(function);
        (Cover essential, Cover others) = Essentials.Split(function, Irredundant.Select(function, expander.Expand(cover)));
        (Cover rest, CoverBound bound) = ImproveRest(table, function.WithDontCares(essential), expander, others, budget);

        Cover found = Espresso.MakeSparse(function, expander, essential.Concat(rest)).Distinct();
        CoverCheck.Require(table, found, budget.Work);
        Cover best = Espresso.IsCheaper(found, cover) ? found : cover;
        var literals = new Minimality("literal", best.LiteralCount, essential.LiteralCount + bound.Literals);
        return (best, new Minimality("cube", best.Count, essential.Count + bound.Cubes, literals));
    }

    private static (Cover Cover, CoverBound Bound) ImproveRest(TruthTable table, Specification function, Expander expander, Cover cover, Budget budget)
    {
        CoverBound bound = IndependentPoints.Bound(function, cover, budget.After(0.005));
        if (bound.IsMetBy(cover))
            return (cover, bound);

        budget.Stage = "Listing the primes";
        if (budget.Until(budget.After(0.1), work => PrimeLister.Within(table, new ulong[table.Space.Words], MostPrimes, work)) is Cover primes)
        {
            budget.Stage = $"Choosing among {Wording.Count(primes.Count, "prime")}";
            PrimeTable? whole = PrimeTable.Build(function, cover, new Cover(table.Space), primes, budget.After(0.3));
            (cover, CoverBound solved) = whole?.Solve(budget, budget.End) ?? new GrowingTable(function, cover, primes, budget).Solve(budget.After(0.5));
            bound = bound.Or(solved);
            if (whole is not null || bound.IsMetBy(cover))
                return (cover, bound);
        }

        budget.Stage = "Improving the cover a part at a time";
        cover = Irredundant.Select(function, new PartSearch(table, function, expander, budget).Run(cover, bound, budget.After(0.9)));
        return (cover, bound.IsMetBy(cover) ? bound : bound.Or(IndependentPoints.Bound(function, cover, budget.End)));
    }
}
