using Latte.Covering;
using Latte.Exact.Covering;
using Latte.Lattice;

namespace Latte.Exact.Lattices;

/// <summary>
/// Exact effort for one form of an output. Every lattice must fit the samples, so the cheapest terms that do so give a
/// lower bound. The LPs then prove those terms, which meets the bound, or supply the samples that raise it.
/// </summary>
internal sealed class ExactLattice
{
    private const int TermsInPart = 6;
    private const long MostWorkPerPart = 400_000_000;

    /// <summary>The search by parts ends after this many tries for each term without progress.</summary>
    private const int Patience = 2;

    private static readonly PrimeLimits AllPrimes = new(Primes: 20_000, Nodes: 1_000_000, ExtraLength: 1000);
    private static readonly PrimeLimits ShortPrimes = new(Primes: 1_000, Nodes: 20_000, ExtraLength: 3);

    private readonly TermSearch _search;
    private readonly ProvenTerms _form;
    private readonly Budget _budget;
    private long _lowerBound;

    private ExactLattice(TermSearch search, Budget budget) => (_search, _form, _budget) = (search, new ProvenTerms(search), budget);

    private List<Sample> Samples => _search.Samples.All;

    /// <summary>Improves the terms of both forms, and returns a bound below which neither has literals.</summary>
    public static long Improve(TermSearch[] forms, Budget budget)
    {
        TermSearch[] found = [.. forms.Where(form => form.Terms is not null).OrderBy(form => Literals(form.Terms!))];
        long lowerBound = found.Length < forms.Length ? 0 : long.MaxValue;
        for (int i = 0; i < found.Length; i++)
        {
            var search = new ExactLattice(found[i], budget);
            search.Run(toBeat: found.Min(form => Literals(form.Terms!)), budget.After(i + 1 < found.Length ? 0.6 : 1));
            lowerBound = Math.Min(lowerBound, search._lowerBound);
        }

        return Math.Max(lowerBound, CountNeededLaws(found[0].Samples.All));
    }

    private static long Literals(IEnumerable<ulong[]> terms) => terms.Sum(term => (long)Bits.Count(term));

    /// <summary>A law that is the only one to equal the function at some sample is in every lattice.</summary>
    private static int CountNeededLaws(List<Sample> samples) =>
        samples.Select(sample => Bits.ToArray([.. sample.Above.Zip(sample.Below, (above, below) => above & below)])).Where(equal => equal.Length == 1).DistinctBy(equal => equal[0]).Count();

    private void Run(long toBeat, long stopAt)
    {
        long wholeUntil = _budget.After(0.7, stopAt);
        while (IsOpen() && _budget.Work.Spent < wholeUntil && Exchange([.. _form.Terms], AllPrimes, wholeUntil))
        {
        }

        var random = new SeededRandom();
        for (int idle = 0; IsOpen() && _budget.Work.Spent < stopAt && idle < Patience * _form.Terms.Count; idle++)
        {
            long before = Literals(_form.Terms);
            List<ulong[]> part = NearestTo(_form.Terms[random.Next(_form.Terms.Count)]);
            long partUntil = Math.Min(_budget.Work.Spent + MostWorkPerPart, stopAt);
            while (Exchange(part, ShortPrimes, partUntil) && Literals(_form.Terms) == before)
            {
            }

            idle = Literals(_form.Terms) < before ? -1 : idle;
        }

        _form.DropNeedless();

        bool IsOpen() => _lowerBound < Math.Min(toBeat, Literals(_form.Terms));
    }

    /// <summary>Offers the LPs the cheapest replacement for some terms. True when they took it, or learnt something from it.</summary>
    private bool Exchange(List<ulong[]> part, PrimeLimits limits, long stopAt)
    {
        ulong[][] kept = [.. _form.Terms.Except(part)];
        _budget.Work.Spend(4L * Samples.Count * part.Count);
        List<Sample> wanted = kept.Length == 0 ? Samples : Samples.FindAll(sample => Reaches(part, sample) && !Reaches(kept, sample));
        if (PrimePool.Build(Samples, wanted, part, limits, _budget.After(0.6, stopAt), _budget.Work) is not PrimePool pool)
            return false;

        int[] costs = [.. pool.Terms.Select(term => Bits.Count(term))];
        CoverSolution solution = ExactCover.Cheapest(pool.Rows, costs, Enumerable.Range(0, part.Count), _budget, _budget.After(0.5, stopAt));
        if (kept.Length == 0)
            _lowerBound = Math.Max(_lowerBound, pool.CompleteRows.Length == pool.Rows.Length ? solution.LowerBound : BoundOfRows(pool.CompleteRows, costs, stopAt));

        List<ulong[]> choice = [.. solution.Columns.Select(column => pool.Terms[column])];
        int knownSamples = Samples.Count;
        return Literals(choice) < Literals(part) && (_form.TryReplace(part, choice) || Samples.Count > knownSamples);
    }

    private bool Reaches(IReadOnlyCollection<ulong[]> terms, Sample sample)
    {
        _budget.Work.Spend(terms.Count);
        return terms.Any(term => Bits.IsSubset(term, sample.Above));
    }

    private long BoundOfRows(int[][] rows, int[] costs, long stopAt) =>
        LagrangianBound.Of(new CoveringTable(rows, costs, new int[costs.Length]), Literals(_form.Terms), _budget.Work, _budget.After(0.1, stopAt));

    /// <summary>The terms that have the most laws in common with one.</summary>
    private List<ulong[]> NearestTo(ulong[] seed)
    {
        _budget.Work.Spend(100L * _form.Terms.Count);
        return [.. _form.Terms.OrderBy(term => term.Zip(seed, (a, b) => Bits.Count(a ^ b)).Sum()).Take(TermsInPart)];
    }
}
