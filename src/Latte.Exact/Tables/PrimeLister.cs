using Latte.Logic;
using Latte.Model;

namespace Latte.Exact.Tables;

/// <summary>
/// Lists the largest implicants of a table that lie inside a cube. Each output, and each value of a multi-valued input,
/// is a variable that says whether it is taken. That makes one Boolean function, whose primes exclude the right ones.
/// </summary>
internal sealed class PrimeLister
{
    /// <summary>The recursion goes a few calls deep for each variable, and must fit on any thread's stack.</summary>
    private const int MostVariables = 600;

    private readonly CubeSpace _space;
    private readonly PrimeDiagram _diagram;

    /// <summary>For each level, the part that a prime excludes by needing the variable to be 0.</summary>
    private readonly List<int> _parts = [];

    /// <summary>Where the levels of each multi-valued input start, then those of the outputs, and then their end.</summary>
    private readonly List<int> _groupStarts = [];

    private PrimeLister(Cover off, ulong[] within, WorkMeter work)
    {
        (_space, _diagram) = (off.Space, new PrimeDiagram(work));
        int[] uses = [.. Enumerable.Range(0, _space.BinaryCount).Select(column => Enumerable.Range(0, off.Count).Count(i => CubeSpace.Literal(off[i], column) is not null))];
        work.Spend(4L * off.Count * uses.Length);
        _parts.AddRange(Enumerable.Range(0, uses.Length)
            .Where(column => uses[column] > 0 && CubeSpace.Literal(within, column) is null)
            .OrderByDescending(column => uses[column])
            .Select(column => CubeSpace.LiteralPart(column, false)));
        foreach (ulong[] group in _space.MultiValued.Select(input => input.Parts).Append(_space.OutputParts.ToArray()))
        {
            _groupStarts.Add(_parts.Count);
            _parts.AddRange(Bits.ToArray(group).Where(part => !Bits.Has(within, part)));
        }

        _groupStarts.Add(_parts.Count);
    }

    /// <summary>Null when there are more than some number of them.</summary>
    public static Cover? Within(TruthTable table, ulong[] within, int most, WorkMeter work)
    {
        if (OffWithin(table, within, work) is not Cover off || new PrimeLister(off, within, work) is not { _parts.Count: <= MostVariables } lister)
            return null;

        var primes = new Cover(table.Space);
        return lister._diagram.ListPrimesOutside(lister.Union(off, 0, off.Count), most, Add) ? primes : null;

        void Add(List<int> literals)
        {
            Span<ulong> prime = primes.Add(within);
            foreach (int literal in literals)
                Bits.Set(prime, lister._parts[literal >> 1] ^ (literal & 1));

            // Excluding all values of a variable avoids every OFF point too.
            if (!table.Space.HasAnyOutput(prime) || !table.Space.InputsMeet(prime, prime))
                primes.Truncate(primes.Count - 1);
        }
    }

    private static Cover? OffWithin(TruthTable table, ulong[] within, WorkMeter work)
    {
        Cover off = Cofactor(table.Off.Cubes, within, work);
        if (table.Unlisted != Unlisted.Off)
            return off;
        Cover allowed = Cofactor(table.On.Cubes.Concat(table.DontCare.Cubes), within, work);
        Cover unlisted = Complement.Of(allowed, table.Space.Outputs(within), ComplementBudget.Needed, work, out List<int> failed);
        return failed.Count > 0 ? null : off.Concat(unlisted);
    }

    private static Cover Cofactor(Cover cover, ulong[] within, WorkMeter work)
    {
        work.Spend(8L * cover.Count * within.Length);
        var result = new Cover(cover.Space);
        for (int i = 0; i < cover.Count; i++)
        {
            if (cover.Space.InputsMeet(cover[i], within))
                Bits.AndNot(result.Add(cover[i]), within);
        }

        return result;
    }

    /// <summary>Joining halves keeps the diagrams on the way small.</summary>
    private int Union(Cover cubes, int start, int end) => (end - start) switch
    {
        0 => PrimeDiagram.False,
        1 => Function(cubes[start]),
        _ => _diagram.Or(Union(cubes, start, (start + end) / 2), Union(cubes, (start + end) / 2, end)),
    };

    /// <summary>True where the binary inputs lie in a cube, and one of its values is taken in each group.</summary>
    private int Function(ReadOnlySpan<ulong> cube)
    {
        int rest = PrimeDiagram.True;
        for (int group = _groupStarts.Count - 2; group >= 0; group--)
        {
            int any = PrimeDiagram.False;
            for (int level = _groupStarts[group + 1] - 1; level >= _groupStarts[group]; level--)
                any = Bits.Has(cube, _parts[level]) ? any : _diagram.Choose(level, any, rest);
            rest = any;
        }

        for (int level = _groupStarts[0] - 1; level >= 0; level--)
        {
            if (CubeSpace.Literal(cube, _parts[level] >> 1) is bool value)
                rest = value ? _diagram.Choose(level, PrimeDiagram.False, rest) : _diagram.Choose(level, rest, PrimeDiagram.False);
        }

        return rest;
    }
}
