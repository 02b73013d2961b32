namespace Latte.Lattice;

/// <summary>How far <see cref="PrimePool"/> goes for each row.</summary>
/// <param name="Primes">The most primes to list.</param>
/// <param name="Nodes">The most steps of the search for them.</param>
/// <param name="ExtraLength">By how many laws they may be longer than the proven term that serves the row.</param>
internal sealed record PrimeLimits(int Primes, int Nodes, int ExtraLength);

/// <summary>
/// The covering table of a lattice, as far as samples show it. The columns are short primes: minimal sets of laws that
/// meet every sample's <c>Below</c>. The rows are the samples that are hardest to reach.
/// </summary>
internal sealed class PrimePool
{
    private readonly HashSet<ulong[]> _known = new(ArrayComparer<ulong>.Instance);
    private readonly WorkMeter _work;
    private ulong[][] _obstacles = [];
    private int _primesLeft;
    private int _nodesLeft;
    private bool _hasLonger;

    private PrimePool(WorkMeter work) => _work = work;

    public List<ulong[]> Terms { get; } = [];

    /// <summary>For each sample that matters, the terms that reach the function there.</summary>
    public int[][] Rows { get; private set; } = [];

    /// <summary>The rows that list every prime. Any form pays at least what it takes to cover them.</summary>
    public int[][] CompleteRows { get; private set; } = [];

    /// <summary>Builds the table around proven terms, which come first in it. Null when the work meter passes <paramref name="stopAt"/> first.</summary>
    /// <param name="samples">The samples at which no term may exceed the function.</param>
    /// <param name="wanted">Those at which some term must reach it.</param>
    /// <param name="proven">Terms that do so.</param>
    /// <param name="limits">How far to go for each row.</param>
    /// <param name="stopAt">The reading of the work meter at which to give up.</param>
    /// <param name="work">The meter to charge.</param>
    public static PrimePool? Build(List<Sample> samples, List<Sample> wanted, List<ulong[]> proven, PrimeLimits limits, long stopAt, WorkMeter work)
    {
        if (work.Spent + ((long)samples.Count * wanted.Count * samples[0].Above.Length) > stopAt)
            return null;

        var pool = new PrimePool(work);
        proven.ForEach(pool.Add);
        ulong[][] obstacles = pool.MinimalSets(samples.Select(sample => sample.Below));
        ulong[][] targets = pool.MinimalSets(wanted.Select(sample => sample.Above));
        var isComplete = new List<bool>();
        foreach (ulong[] allowed in targets)
        {
            if (work.Spent + ((long)pool.Terms.Count * targets.Length) > stopAt)
                return null;

            int serving = proven.Where(term => Bits.IsSubset(term, allowed)).Select(term => Bits.Count(term)).DefaultIfEmpty(0).Min();
            isComplete.Add(pool.AddPrimesWithin(allowed, obstacles, serving + limits.ExtraLength, limits));
        }

        work.Spend((long)pool.Terms.Count * targets.Length);
        int[][] rows = Array.ConvertAll(targets, pool.TermsWithin);
        pool.Rows = Array.FindAll(rows, row => row.Length > 0);
        pool.CompleteRows = [.. rows.Where((row, i) => row.Length > 0 && isComplete[i])];
        return pool;
    }

    private void Add(ulong[] term)
    {
        if (_known.Add(term))
            Terms.Add(term);
    }

    private int[] TermsWithin(ulong[] allowed) => [.. Enumerable.Range(0, Terms.Count).Where(i => Bits.IsSubset(Terms[i], allowed))];

    /// <summary>The sets that hold no other, smallest first.</summary>
    private ulong[][] MinimalSets(IEnumerable<ulong[]> sets)
    {
        var minimal = new List<ulong[]>();
        foreach (ulong[] set in sets.OrderBy(set => Bits.Count(set)))
        {
            _work.Spend(16 + minimal.Count);
            if (!minimal.Exists(smaller => Bits.IsSubset(smaller, set)))
                minimal.Add(set);
        }

        return [.. minimal];
    }

    /// <summary>Goes length by length, so that a row that runs out of budget has its shortest primes. True when it has all.</summary>
    private bool AddPrimesWithin(ulong[] allowed, ulong[][] obstacles, int longest, PrimeLimits limits)
    {
        _obstacles = MinimalSets(obstacles.Select(obstacle =>
        {
            ulong[] usable = [.. obstacle];
            Bits.And(usable, allowed);
            return usable;
        }));
        (_primesLeft, _nodesLeft, _hasLonger) = (limits.Primes, limits.Nodes, true);
        for (int length = 1; length <= longest && _hasLonger; length++)
        {
            _hasLonger = false;
            Extend(new ulong[allowed.Length], [.. allowed], length);
        }

        return !_hasLonger && _primesLeft > 0 && _nodesLeft > 0;
    }

    /// <summary>Branches on the laws of the unmet obstacle that has the fewest left, barring each from the later branches.</summary>
    private void Extend(ulong[] term, ulong[] candidates, int lawsToAdd)
    {
        if (_primesLeft <= 0 || _nodesLeft-- <= 0)
            return;

        _work.Spend(32 + (4L * _obstacles.Length * term.Length));
        var needed = new ulong[term.Length];
        ulong[]? tightest = null;
        int fewest = int.MaxValue;
        foreach (ulong[] obstacle in _obstacles)
        {
            int met = CountShared(obstacle, term);
            for (int w = 0; met == 1 && w < term.Length; w++)
                needed[w] |= obstacle[w] & term[w];
            if (met == 0 && CountShared(obstacle, candidates) is int choices && choices < fewest)
                (tightest, fewest) = (obstacle, choices);
        }

        if (!Bits.IsSubset(term, needed))
            return;
        _hasLonger |= tightest is not null && lawsToAdd == 0;
        if ((tightest is null) != (lawsToAdd == 0))
            return;
        if (tightest is null)
        {
            _primesLeft--;
            Add([.. term]);
            return;
        }

        ulong[] rest = [.. candidates];
        foreach (int law in Bits.Members(tightest))
        {
            if (!Bits.Has(rest, law))
                continue;
            Bits.Clear(rest, law);
            Bits.Set(term, law);
            Extend(term, rest, lawsToAdd - 1);
            Bits.Clear(term, law);
        }
    }

    private static int CountShared(ulong[] a, ulong[] b)
    {
        int count = 0;
        for (int w = 0; w < a.Length; w++)
            count += Bits.Count(a[w] & b[w]);
        return count;
    }
}
