using System.Runtime.CompilerServices;
using Latte.Model;

namespace Latte.Logic;

/// <summary>
/// The working memory of the recursive searches: lists of single-output cubes, each a cofactor of the list below it.
/// A list runs from its start to <see cref="Top"/>. An entry is a cube's input words, then a tag.
/// An <em>assignment</em> is a set of parts, each standing for its input having the value that the part excludes.
/// </summary>
internal sealed class CofactorStack(CubeSpace space, WorkMeter work)
{
    /// <summary>The tag of a cube that is always there. Other tags number cubes that may be left out.</summary>
    public const int Fixed = -1;

    private readonly int _width = space.InputWords;
    private readonly int _stride = space.InputWords + 1;
    private readonly ulong[] _used = new ulong[space.InputWords];
    private readonly int[] _counts = new int[space.InputWords << 6];
    private readonly List<ulong[]> _assignedAtDepth = [];
    private ulong[] _entries = new ulong[256];

    public int Top { get; set; }

    /// <summary>Pushes a cube as it looks from inside a subspace that it meets.</summary>
    public void Push(ReadOnlySpan<ulong> cube, ReadOnlySpan<ulong> subspace, int tag)
    {
        Reserve(_stride);
        for (int w = 0; w < _width; w++)
            _entries[Top + w] = cube[w] & ~subspace[w];
        _entries[Top + _width] = (ulong)tag;
        Top += _stride;
    }

    /// <summary>Pushes what is left of the list from start to end under a one-part assignment.</summary>
    public void PushCofactor(int start, int end, int part)
    {
        Reserve(end - start);
        ulong[] entries = _entries;
        int word = part >> 6;
        ulong missed = 1UL << part;
        ulong satisfied = CubeSpace.Opposite(missed);
        int top = Top;
        for (int at = start; at < end; at += _stride)
        {
            if ((entries[at + word] & missed) != 0)
                continue;
            for (int w = 0; w <= _width; w++)
                entries[top + w] = entries[at + w];
            entries[top + word] &= ~satisfied;
            top += _stride;
        }

        Top = top;
        work.Spend(end - start);
    }

    /// <summary>
    /// Makes every assignment that cannot hide an uncovered point: against inputs that appear in one polarity only,
    /// and against fixed cubes of one literal. Optional cubes that come to cover everything leave the list.
    /// </summary>
    /// <param name="start">The start of the top list.</param>
    /// <param name="assigned">Receives the assignments; empty when they are not wanted.</param>
    /// <param name="covering">Receives the tags of optional cubes that cover everything.</param>
    /// <returns>False when the fixed cubes cover everything.</returns>
    public bool Simplify(int start, Span<ulong> assigned, List<int>? covering)
    {
        Span<ulong> assignment = stackalloc ulong[_width];
        Span<ulong> forced = stackalloc ulong[_width];
        Span<ulong> used = _used;
        ulong[] entries = _entries;
        while (true)
        {
            work.Spend(2 * (Top - start) + 8);
            used.Clear();
            forced.Clear();
            int top = start;
            for (int at = start; at < Top; at += _stride)
            {
                ulong missed = 0;
                for (int w = 0; w < _width; w++)
                    missed |= entries[at + w] & assignment[w];
                if (missed != 0)
                    continue;

                int literals = 0;
                for (int w = 0; w < _width; w++)
                {
                    ulong word = entries[at + w] & ~CubeSpace.Opposite(assignment[w]);
                    entries[top + w] = word;
                    used[w] |= word;
                    literals += word == 0 ? 0 : (word & (word - 1)) == 0 ? 1 : 2;
                }

                int tag = (int)(entries[top + _width] = entries[at + _width]);
                if (literals == 0)
                {
                    if (tag == Fixed)
                        return false;
                    covering!.Add(tag);
                    continue;
                }

                if (literals == 1 && tag == Fixed)
                    Bits.Or(forced, entries.AsSpan(top, _width));
                top += _stride;
            }

            Top = top;
            for (int w = 0; w < _width; w++)
            {
                if ((forced[w] & CubeSpace.Opposite(forced[w])) != 0)
                    return false;
                assignment[w] = forced[w] | (used[w] & ~CubeSpace.Opposite(used[w]));
            }

            if (Bits.IsEmpty(assignment))
                return true;
            Bits.Or(assigned, assignment);
        }
    }

    /// <summary>A part of the top list's shortest cube, from the input that most cubes depend on.</summary>
    public int ChooseSplit(int start)
    {
        ulong[] entries = _entries;
        int shortest = start;
        int fewest = int.MaxValue;
        for (int at = start; at < Top; at += _stride)
        {
            int literals = Bits.Count(entries.AsSpan(at, _width));
            if (literals < fewest)
                (shortest, fewest) = (at, literals);
        }

        int best = -1;
        for (int w = 0; w < _width; w++)
        {
            ulong own = entries[shortest + w];
            for (int at = start; at < Top && own != 0; at += _stride)
            {
                for (ulong shared = (entries[at + w] | CubeSpace.Opposite(entries[at + w])) & own; shared != 0; shared &= shared - 1)
                    _counts[(w << 6) + Bits.Lowest(shared)]++;
            }
        }

        foreach (int part in Bits.Members(entries.AsSpan(shortest, _width)))
            best = best < 0 || _counts[part] > _counts[best] ? part : best;
        foreach (int part in Bits.Members(entries.AsSpan(shortest, _width)))
            _counts[part] = 0;
        work.Spend(2 * (Top - start));
        return best;
    }

    /// <summary>Tests the top list, all fixed, for a tautology, and uses it up.</summary>
    /// <param name="start">The start of the top list.</param>
    /// <param name="subspace">The cube that the list is a cofactor by; narrowed to a gap when there is one.</param>
    /// <returns>True when the list leaves a gap.</returns>
    public bool FindGap(int start, Span<ulong> subspace) => FindGap(start, subspace, depth: 0);

    private bool FindGap(int start, Span<ulong> subspace, int depth)
    {
        if (depth == _assignedAtDepth.Count)
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            _assignedAtDepth.Add(new ulong[_width]);
        }

        Span<ulong> assigned = _assignedAtDepth[depth];
        assigned.Clear();
        bool found = Simplify(start, assigned, null);
        if (found && Top > start)
        {
            int end = Top;
            int part = ChooseSplit(start);
            PushCofactor(start, end, part);
            if (!FindGap(end, subspace, depth + 1))
            {
                part ^= 1;
                PushCofactor(start, end, part);
                found = FindGap(end, subspace, depth + 1);
            }

            Bits.Set(assigned, part);
        }

        for (int w = 0; found && w < _width; w++)
            subspace[w] |= CubeSpace.Opposite(assigned[w]);
        Top = start;
        return found;
    }

    private void Reserve(int words)
    {
        if (Top + words > _entries.Length)
            Array.Resize(ref _entries, 2 * (Top + words));
    }
}
