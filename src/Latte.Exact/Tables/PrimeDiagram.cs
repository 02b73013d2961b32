using System.Runtime.CompilerServices;

namespace Latte.Exact.Tables;

/// <summary>
/// All prime implicants of a function at once, by the recursion of Coudert and Madre. The function is given by a binary
/// decision diagram of where it is 0. Its primes are a zero-suppressed diagram over literals: twice the level, plus the value.
/// </summary>
internal sealed class PrimeDiagram(WorkMeter work)
{
    public const int False = 0;
    public const int True = 1;

    private readonly NodeStore _functions = new(work);
    private readonly NodeStore _families = new(work);
    private readonly Dictionary<int, int> _primesOf = new() { [False] = True, [True] = False };

    /// <summary>The function that is one or the other, as the variable at a level above both is 0 or 1.</summary>
    public int Choose(int level, int low, int high) => low == high ? low : _functions.Add(level, low, high);

    public int Or(int a, int b)
    {
        (a, b) = (Math.Min(a, b), Math.Max(a, b));
        if (a == b || a <= True)
            return a == True ? a : b;
        if (_functions.Recall(a, b) is int known and >= 0)
            return known;

        RuntimeHelpers.EnsureSufficientExecutionStack();
        (NodeStore.Node x, NodeStore.Node y) = (_functions[a], _functions[b]);
        int level = Math.Min(x.Level, y.Level);
        int low = Or(x.Level == level ? x.Low : a, y.Level == level ? y.Low : b);
        return _functions.Remember(a, b, Choose(level, low, Or(x.Level == level ? x.High : a, y.Level == level ? y.High : b)));
    }

    /// <summary>Passes on the literals of each prime of a function's complement. False, with none passed, when they are too many.</summary>
    public bool ListPrimesOutside(int off, int most, Action<List<int>> take)
    {
        int primes = Primes(off);
        var counts = new double[_families.Count];
        counts[True] = 1;
        for (int node = 2; node <= primes; node++)
            counts[node] = counts[_families[node].Low] + counts[_families[node].High];
        if (counts[primes] > most)
            return false;
        List(primes, [], take);
        return true;
    }

    /// <summary>A prime without the top variable is a prime of both halves together. Every other prime of a half needs that half's literal.</summary>
    private int Primes(int off)
    {
        if (_primesOf.TryGetValue(off, out int known))
            return known;

        RuntimeHelpers.EnsureSufficientExecutionStack();
        (int level, int low, int high) = _functions[off];
        int shared = Primes(Or(low, high));
        return _primesOf[off] = Family(2 * level, Family((2 * level) + 1, shared, Except(Primes(high), shared)), Except(Primes(low), shared));
    }

    private int Family(int literal, int without, int with) => with == False ? without : _families.Add(literal, without, with);

    private int Except(int a, int b)
    {
        if (a == False || a == b || b == False)
            return b == False ? a : False;
        if (_families.Recall(a, b) is int known and >= 0)
            return known;

        RuntimeHelpers.EnsureSufficientExecutionStack();
        (NodeStore.Node x, NodeStore.Node y) = (_families[a], _families[b]);
        return _families.Remember(a, b, x.Level > y.Level ? Except(a, y.Low)
            : x.Level < y.Level ? Family(x.Level, Except(x.Low, b), x.High)
            : Family(x.Level, Except(x.Low, y.Low), Except(x.High, y.High)));
    }

    private void List(int family, List<int> literals, Action<List<int>> take)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        for (; family > True; family = _families[family].Low)
        {
            work.Spend(16);
            literals.Add(_families[family].Level);
            List(_families[family].High, literals, take);
            literals.RemoveAt(literals.Count - 1);
        }

        if (family == True)
            take(literals);
    }
}
