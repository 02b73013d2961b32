using Latte.Covering;
using Latte.Geometry;

namespace Latte.Lattice;

/// <summary>
/// Finds a short, irredundant max-min form. The paper lists every base region, and those multiply. Here sample points
/// stand in for them: a form is chosen that fits the samples, and the LPs either prove it or add a counterexample.
/// A term is a set of laws.
/// </summary>
internal sealed class TermSearch
{
    /// <summary>Up to this many, every cell starts with samples near its extremes as well as at its centre.</summary>
    private const int MostStartingSamples = 8_000;

    /// <summary>The work allowed for making the first proven form smaller.</summary>
    private const long MostImprovementWork = 1_500_000_000;

    private const int CounterexamplesPerTry = 4;

    /// <summary>A literal costs this many terms, so that the count of literals comes first.</summary>
    private const int LiteralCost = 256;

    private static readonly SearchEffort CoverEffort = new(Patience: 200, MostWork: 20_000_000);

    private readonly Surface _surface;
    private readonly WorkMeter _work;
    private readonly SampleSet _samples;
    private readonly TermProver _prover;

    public TermSearch(Surface surface)
    {
        _surface = surface;
        _work = surface.Complex.Work;
        _samples = new SampleSet(surface.LawCount, _work);
        _prover = new TermProver(surface);
        for (int index = 0; index < surface.CellCount; index++)
        {
            Cell cell = surface.Complex.Cells[index];
            _samples.Add(surface.SampleAt(index, cell.Center));
            foreach (double[] extreme in surface.CellCount * cell.Extremes.Length <= MostStartingSamples ? cell.Extremes : [])
                _samples.Add(surface.SampleAt(index, Line.Between(cell.Center, extreme).At(0.97)));
        }
    }

    public List<ulong[]> Run(Effort effort)
    {
        List<ulong[]> best = Complete([]);
        long stopAt = _work.Spent + MostImprovementWork;
        while (effort != Effort.Fast && ChooseForSamples(best, stopAt) is List<ulong[]> choice && Cost(choice) < Cost(best))
        {
            int knownSamples = _samples.All.Count;
            List<ulong[]> candidate = Complete(choice.FindAll(IsImplicant));
            if (Cost(candidate) < Cost(best))
                best = candidate;
            else if (_samples.All.Count == knownSamples)
                break;
        }

        return best;
    }

    private static int Cost(ulong[] term) => (LiteralCost * Bits.Count(term)) + 1;

    private static long Cost(List<ulong[]> terms) => terms.Sum(term => (long)Cost(term));

    /// <summary>The cheapest form that the samples cannot refute, or null when the budget does not reach.</summary>
    private List<ulong[]>? ChooseForSamples(List<ulong[]> proven, long stopAt)
    {
        if (PrimePool.Build(_samples.All, proven, stopAt, _work) is not PrimePool pool)
            return null;
        int[] chosen = SetCover.Solve(pool.Rows, [.. pool.Terms.Select(Cost)], CoverEffort, _work);
        return [.. chosen.Select(column => pool.Terms[column])];
    }

    private bool IsImplicant(ulong[] term)
    {
        List<Sample> counterexamples = _prover.FindExcess(term, CounterexamplesPerTry);
        if (counterexamples.Exists(sample => Bits.Overlap(sample.Below, term)))
            throw _prover.TooSteep(0);
        counterexamples.ForEach(_samples.Add);
        return counterexamples.Count == 0;
    }

    /// <summary>Adds primes until every cell is covered, then drops the terms that the others make needless (Corollary 1).</summary>
    private List<ulong[]> Complete(List<ulong[]> terms)
    {
        var usedIn = new List<ulong[]>[_surface.CellCount];
        for (int cell = 0; cell < usedIn.Length; cell++)
            usedIn[cell] = _prover.Cover(cell, terms, AddPrime)!;

        foreach (ulong[] term in terms.OrderByDescending(Cost).ToArray())
        {
            terms.Remove(term);
            if (IsAloneAtSomeSample(term, terms) || !CoverWithout(term, terms, usedIn))
                terms.Add(term);
        }

        return terms;

        ulong[] AddPrime(Sample sample)
        {
            _samples.Add(sample);
            terms.Add(PrimeAt(sample));
            return terms[^1];
        }
    }

    /// <summary>
    /// A prime implicant that reaches the function at a sample (Theorem 2). It is prime because each of its laws
    /// is the only one that keeps it down at some sample.
    /// </summary>
    private ulong[] PrimeAt(Sample sample)
    {
        while (true)
        {
            ulong[] term = _samples.FindTerm(sample.Above, out Sample? obstacle)
                ?? throw ContinuityFault.Between(_surface.Source, sample.Point, obstacle!.Point);
            if (IsImplicant(term))
                return term;
        }
    }

    private bool IsAloneAtSomeSample(ulong[] term, List<ulong[]> others)
    {
        _work.Spend(3L * _samples.All.Count);
        foreach (Sample sample in _samples.All)
        {
            if (!Bits.IsSubset(term, sample.Above))
                continue;
            _work.Spend(2L * others.Count);
            if (!others.Exists(other => Bits.IsSubset(other, sample.Above)))
                return true;
        }

        return false;
    }

    /// <summary>Proves again, with the other terms, the cells whose proof used this one.</summary>
    private bool CoverWithout(ulong[] term, List<ulong[]> others, List<ulong[]>[] usedIn)
    {
        _work.Spend(8L * usedIn.Length);
        for (int cell = 0; cell < usedIn.Length; cell++)
        {
            if (!usedIn[cell].Contains(term))
                continue;
            if (_prover.Cover(cell, others, KeepAsSample) is not List<ulong[]> used)
                return false;
            usedIn[cell] = used;
        }

        return true;

        ulong[]? KeepAsSample(Sample sample)
        {
            _samples.Add(sample);
            return null;
        }
    }
}
