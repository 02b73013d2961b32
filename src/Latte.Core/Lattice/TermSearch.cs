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
    /// <summary>Up to this many, every piece starts with samples near its extremes as well as at its centre.</summary>
    private const int MostStartingSamples = 8_000;

    /// <summary>The work allowed for making the first proven form smaller.</summary>
    private const long MostImprovementWork = 1_500_000_000;

    private const int CounterexamplesPerTry = 4;

    /// <summary>A literal costs this many terms, so that the count of literals comes first.</summary>
    private const int LiteralCost = 256;

    /// <summary>A term much longer than one that already serves a row is seldom worth its literals.</summary>
    private static readonly PrimeLimits PoolLimits = new(Primes: 300, Nodes: 20_000, ExtraLength: 2);

    private static readonly SearchEffort CoverEffort = new(Patience: 200, MostWork: 20_000_000);

    private readonly string? _title;
    private readonly WorkMeter _work;

    /// <param name="surface">The function.</param>
    /// <param name="title">What progress reports call the search; null for none.</param>
    public TermSearch(Surface surface, string? title = null)
    {
        (Surface, _title, _work) = (surface, title, surface.Complex.Work);
        Samples = new SampleSet(surface.Capacity, _work);
        Prover = new TermProver(surface);
        bool few = surface.Pieces.Sum(piece => piece.Points.Length) <= MostStartingSamples;
        for (int index = 0; index < surface.Pieces.Count; index++)
        {
            Piece piece = surface.Pieces[index];
            Samples.Add(surface.SampleAt(index, piece.Center));
            foreach (double[] extreme in few && !piece.IsSliver ? piece.Points : [])
                Samples.Add(surface.SampleAt(index, Line.Between(piece.Center, extreme).At(0.97)));
        }
    }

    public Surface Surface { get; }

    public SampleSet Samples { get; }

    public TermProver Prover { get; }

    /// <summary>The best form that is proven so far.</summary>
    public List<ulong[]>? Terms { get; set; }

    /// <summary>Why <see cref="Run"/> found no form.</summary>
    public Obstruction? Obstruction { get; private set; }

    /// <summary>Sets <see cref="Terms"/>, unless the surface's laws cannot make the function.</summary>
    public bool Run(Effort effort)
    {
        if (Complete([]) is not List<ulong[]> best)
            return false;
        long stopAt = _work.Spent + MostImprovementWork;
        while (effort != Effort.Fast && ChooseForSamples(best, stopAt) is List<ulong[]> choice && Cost(choice) < Cost(best))
        {
            int knownSamples = Samples.All.Count;
            if (Complete(choice.FindAll(IsImplicant)) is not List<ulong[]> candidate)
                break;
            if (Cost(candidate) < Cost(best))
                best = candidate;
            else if (Samples.All.Count == knownSamples)
                break;
        }

        Terms = best;
        return true;
    }

    /// <summary>The terms, shortest first, as indices of the output's laws.</summary>
    public int[][] LawsOfTerms()
    {
        Terms!.Sort((a, b) => Bits.Count(a) != Bits.Count(b) ? Bits.Count(a) - Bits.Count(b) : Bits.Compare(a, b));
        return [.. Terms.Select(term => Array.ConvertAll(Bits.ToArray(term), law => Surface.LawNumbers[law]))];
    }

    private static int Cost(ulong[] term) => (LiteralCost * Bits.Count(term)) + 1;

    private static long Cost(List<ulong[]> terms) => terms.Sum(term => (long)Cost(term));

    /// <summary>The cheapest form that the samples cannot refute, or null when the budget does not reach.</summary>
    private List<ulong[]>? ChooseForSamples(List<ulong[]> proven, long stopAt)
    {
        if (PrimePool.Build(Samples.All, Samples.All, proven, PoolLimits, stopAt, _work) is not PrimePool pool)
            return null;
        int[] chosen = SetCover.Solve(pool.Rows, [.. pool.Terms.Select(Cost)], CoverEffort, _work);
        return [.. chosen.Select(column => pool.Terms[column])];
    }

    /// <summary>Where a term is none, the points that show it become samples.</summary>
    public bool IsImplicant(ulong[] term)
    {
        List<Sample> counterexamples = Prover.FindExcess(term, CounterexamplesPerTry);
        if (counterexamples.Exists(sample => Bits.Overlap(sample.Below, term)))
            throw Prover.TooSteep(0);
        counterexamples.ForEach(Samples.Add);
        return counterexamples.Count == 0;
    }

    /// <summary>Adds primes until every piece is covered, then drops the terms that the others make needless (Corollary 1).</summary>
    private List<ulong[]>? Complete(List<ulong[]> terms)
    {
        var usedIn = new List<ulong[]>[Surface.Pieces.Count];
        for (int piece = 0; piece < usedIn.Length; piece++)
        {
            Report("Finding terms", piece, usedIn.Length);
            if (Prover.Cover(piece, terms, AddPrime) is not List<ulong[]> used)
                return null;
            usedIn[piece] = used;
        }

        ulong[][] candidates = [.. terms.OrderByDescending(Cost)];
        for (int i = 0; i < candidates.Length; i++)
        {
            Report("Dropping terms", i, candidates.Length);
            terms.Remove(candidates[i]);
            if (terms.Count == 0 || IsAloneAtSomeSample(candidates[i], terms) || !CoverWithout(candidates[i], terms, usedIn))
                terms.Add(candidates[i]);
        }

        return terms;

        ulong[]? AddPrime(Sample sample)
        {
            Samples.Add(sample);
            if (PrimeAt(sample) is not ulong[] prime)
                return null;
            terms.Add(prime);
            return prime;
        }
    }

    private void Report(string stage, int done, int total)
    {
        if (_title is not null)
            _work.Report($"{stage} for {_title}", done, total);
    }

    /// <summary>
    /// A prime implicant that reaches the function at a sample (Theorem 2). It is prime because each of its laws
    /// is the only one that keeps it down at some sample.
    /// </summary>
    private ulong[]? PrimeAt(Sample sample)
    {
        while (true)
        {
            // Laws that stay above the function on the whole piece let one term cover it, where others would leave shards.
            if (Samples.FindTerm(sample.Above, Surface.StayingAbove(sample.Piece, sample.Above), out Sample? obstacle) is ulong[] term)
            {
                if (IsImplicant(term))
                    return term;
            }
            else if (Surface.Bridge(sample, obstacle!))
            {
                Surface.Compare(sample, Surface.LawNumbers.Count - 1);
                Samples.AddLaw(Surface.LawNumbers.Count - 1, Surface);
            }
            else
            {
                Obstruction = new Obstruction(sample.Point, obstacle!.Point);
                return null;
            }
        }
    }

    private bool IsAloneAtSomeSample(ulong[] term, List<ulong[]> others)
    {
        _work.Spend(3L * Samples.All.Count);
        foreach (Sample sample in Samples.All)
        {
            if (!Bits.IsSubset(term, sample.Above))
                continue;
            _work.Spend(2L * others.Count);
            if (!others.Exists(other => Bits.IsSubset(other, sample.Above)))
                return true;
        }

        return false;
    }

    /// <summary>Proves again, with the other terms, the pieces whose proof used this one.</summary>
    private bool CoverWithout(ulong[] term, List<ulong[]> others, List<ulong[]>[] usedIn)
    {
        _work.Spend(8L * usedIn.Length);
        for (int piece = 0; piece < usedIn.Length; piece++)
        {
            if (!usedIn[piece].Contains(term))
                continue;
            if (Prover.Cover(piece, others, KeepAsSample) is not List<ulong[]> used)
                return false;
            usedIn[piece] = used;
        }

        return true;

        ulong[]? KeepAsSample(Sample sample)
        {
            Samples.Add(sample);
            return null;
        }
    }
}
