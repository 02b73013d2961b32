using System.Runtime.CompilerServices;
using Latte.Model;

namespace Latte.Logic;

/// <summary>
/// The working memory of the recursive searches: lists of single-output cubes, each a cofactor of the list below it.
/// A list runs from its start to <see cref="Top"/>. An entry is a cube's input words, then a tag.
/// To <em>assign</em> a part is to give its input the value that the part excludes.
/// </summary>
internal sealed class CofactorStack(CubeSpace space, WorkMeter work)
{
    /// <summary>The tag of a cube that is always there. Other tags number cubes that may be left out.</summary>
    public const int Fixed = -1;

    private readonly int _width = space.InputWords;
    private readonly int _stride = space.InputWords + 1;
    private readonly int[] _counts = new int[space.InputWords << 6];
    private readonly ulong[] _used = new ulong[space.InputWords];
    private readonly ulong[] _forced = new ulong[space.InputWords];
    private readonly ulong[] _assignment = new ulong[space.InputWords];
    private readonly List<ulong[]> _assignedAtDepth = [];
    private ulong[] _entries = new ulong[256];

    public int Top { get; set; }

    /// <summary>Pushes those of some cubes that have an output and meet a subspace, as they look from inside it.</summary>
    /// <param name="cubes">The cover.</param>
    /// <param name="candidates">The cubes to consider.</param>
    /// <param name="subspace">The cube to take the cofactor by.</param>
    /// <param name="output">The output.</param>
    /// <param name="tags">A tag for each cube of the cover; null when all are fixed.</param>
    public void Push(Cover cubes, List<int> candidates, ReadOnlySpan<ulong> subspace, int output, int[]? tags)
    {
        Reserve(candidates.Count * _stride);
        work.Spend(3 * candidates.Count);
        ulong[] entries = _entries;
        int outputPart = space.OutputPart(output);
        int top = Top;
        for (int i = 0; i < candidates.Count; i++)
        {
            ReadOnlySpan<ulong> cube = cubes[candidates[i]];

            // Which cubes stay is hard to predict, so each is written and only the top moves on a condition.
            ulong apart = (cube[outputPart >> 6] >> outputPart) & 1;
            for (int w = 0; w < _width; w++)
            {
                apart |= cube[w] & CubeSpace.Opposite(subspace[w]);
                entries[top + w] = cube[w] & ~subspace[w];
            }

            if (space.MultiValued.Length > 0 && !space.InputsMeet(cube, subspace))
                continue;
            entries[top + _width] = (ulong)(tags is null ? Fixed : tags[candidates[i]]);
            top += _stride & Bits.AllIfZero(apart);
        }

        Top = top;
    }

    /// <summary>Pushes what is left of the list from start to end when a part is assigned.</summary>
    public void PushCofactor(int start, int end, int part)
    {
        Reserve(end - start);
        work.Spend(end - start);
        ulong[] entries = _entries;
        ulong[]? values = space.OwnerOf(part)?.Parts;
        int word = part >> 6;
        int top = Top;
        for (int at = start; at < end; at += _stride)
        {
            for (int w = 0; w <= _width; w++)
                entries[top + w] = entries[at + w];
            entries[top + word] &= ~(1UL << (part ^ 1));
            if (values is not null)
                Bits.AndNot(entries.AsSpan(top, _width), values);
            top += _stride & Bits.AllIfZero((entries[at + word] >> part) & 1);
        }

        Top = top;
    }

    /// <summary>
    /// Assigns the binary parts that cannot hide an uncovered point: those whose input appears in one polarity only,
    /// and those of fixed cubes of one literal. Optional cubes that come to cover everything leave the list.
    /// </summary>
    /// <param name="start">The start of the top list.</param>
    /// <param name="assigned">Receives the parts; empty when they are not wanted.</param>
    /// <param name="covering">Receives the tags of optional cubes that cover everything.</param>
    /// <returns>False when the fixed cubes cover everything.</returns>
    public bool Simplify(int start, Span<ulong> assigned, List<int>? covering)
    {
        (ulong[] assignment, ulong[] forced, ulong[] used) = (_assignment, _forced, _used);
        for (int w = 0; w < assignment.Length; w++)
            assignment[w] = forced[w] = used[w] = 0;

        while (_width == 1 ? ApplyToOneWord(start, covering) : Apply(start, covering))
        {
            ulong progress = 0;
            for (int w = 0; w < assignment.Length; w++)
            {
                if ((forced[w] & CubeSpace.Opposite(forced[w])) != 0)
                    return false;
                progress |= assignment[w] = (forced[w] | (used[w] & ~CubeSpace.Opposite(used[w]))) & space.BinaryParts[w];
                forced[w] = used[w] = 0;
            }

            if (progress == 0)
                return true;
            Bits.Or(assigned, assignment);
        }

        return false;
    }

    /// <summary>The parts to assign in turn, of an input from the top list's shortest cube. Other values cannot hide a gap.</summary>
    public Split ChooseSplit(int start)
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
        int most = 0;
        for (int w = 0; w < _width; w++)
        {
            ulong own = entries[shortest + w];
            for (int at = start; at < Top && own != 0; at += _stride)
            {
                for (ulong shared = (entries[at + w] | CubeSpace.Opposite(entries[at + w])) & own; shared != 0; shared &= shared - 1)
                    _counts[(w << 6) + Bits.Lowest(shared)]++;
            }

            for (; own != 0; own &= own - 1)
            {
                int part = (w << 6) + Bits.Lowest(own);
                if (_counts[part] > most)
                    (best, most) = (part, _counts[part]);
                _counts[part] = 0;
            }
        }

        work.Spend(3 * (Top - start));
        return new Split(best, space.OwnerOf(best) is MultiValuedInput input ? HardestValues(start, input) : null);
    }

    /// <summary>Tests the whole stack, one list of fixed cubes, for a tautology, and uses it up.</summary>
    /// <param name="subspace">The cube that the list is a cofactor by; narrowed to a gap when there is one.</param>
    /// <returns>True when the list leaves a gap.</returns>
    public bool FindGap(Span<ulong> subspace) => Top == 0 || FindGap(0, subspace, depth: 0);

    private bool FindGap(int start, Span<ulong> subspace, int depth)
    {
        if (depth == _assignedAtDepth.Count)
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            _assignedAtDepth.Add(new ulong[_width]);
        }

        ulong[] assigned = _assignedAtDepth[depth];
        for (int w = 0; w < assigned.Length; w++)
            assigned[w] = 0;
        bool found = Simplify(start, assigned, null) && (Top == start || FindGapInBranches(start, subspace, depth));
        for (int w = 0; found && w < assigned.Length; w++)
            subspace[w] |= CubeSpace.Opposite(assigned[w]);
        Top = start;
        return found;
    }

    private bool FindGapInBranches(int start, Span<ulong> subspace, int depth)
    {
        int end = Top;
        Split split = ChooseSplit(start);
        for (int branch = 0; branch < split.Count; branch++)
        {
            PushCofactor(start, end, split[branch]);
            if (FindGap(end, subspace, depth + 1))
            {
                space.SetOnly(subspace, split[branch]);
                return true;
            }
        }

        return false;
    }

    /// <summary>Applies the assignment to the top list, and gathers the parts that are used and forced after it.</summary>
    private bool Apply(int start, List<int>? covering)
    {
        (ulong[] entries, ulong[] assignment) = (_entries, _assignment);
        work.Spend((3 * (Top - start)) + 16);
        int top = start;
        for (int at = start; at < Top; at += _stride)
        {
            if (Bits.Overlap(assignment, entries.AsSpan(at)))
                continue;

            int literals = 0;
            for (int w = 0; w < assignment.Length; w++)
            {
                ulong word = entries[top + w] = entries[at + w] & ~CubeSpace.Opposite(assignment[w]);
                _used[w] |= word;
                literals += word == 0 ? 0 : (word & (word - 1)) == 0 ? 1 : 2;
            }

            int tag = (int)(entries[top + _width] = entries[at + _width]);
            if (literals == 0 && tag == Fixed)
                return false;
            if (literals == 1 && tag == Fixed)
                Bits.Or(_forced, entries.AsSpan(top));
            if (literals == 0)
                covering!.Add(tag);
            else
                top += _stride;
        }

        Top = top;
        return true;
    }

    /// <summary><see cref="Apply"/> for up to 32 columns, which is most tables and most of their time.</summary>
    private bool ApplyToOneWord(int start, List<int>? covering)
    {
        ulong[] entries = _entries;
        work.Spend((2 * (Top - start)) + 16);
        (ulong assignment, ulong unsettled) = (_assignment[0], ~CubeSpace.Opposite(_assignment[0]));
        (ulong used, ulong forced) = (0, 0);
        int top = start;
        for (int at = start, end = Top; at < end; at += 2)
        {
            (ulong word, ulong tag) = (entries[at] & unsettled, entries[at + 1]);
            if (word == 0)
            {
                if ((int)tag == Fixed)
                    return false;
                covering!.Add((int)tag);
                continue;
            }

            long stays = Bits.AllIfZero(word & assignment);
            used |= word & (ulong)stays;
            forced |= word & (ulong)(stays & Bits.AllIfZero(word & (word - 1)) & ((long)tag >> 63));
            (entries[top], entries[top + 1]) = (word, tag);
            top += 2 & (int)stays;
        }

        (Top, _used[0], _forced[0]) = (top, used, forced);
        return true;
    }

    /// <summary>A value need not be tried when another is excluded by all the same cubes, and perhaps more.</summary>
    private int[] HardestValues(int start, MultiValuedInput input)
    {
        var hardest = new List<(int Part, ulong[] Excluding)>();
        foreach (int part in Bits.Members(input.Parts))
        {
            var excluding = new ulong[Bits.WordsFor((Top - start) / _stride)];
            for (int at = start, cube = 0; at < Top; at += _stride, cube++)
            {
                if (Bits.Has(_entries.AsSpan(at), part))
                    Bits.Set(excluding, cube);
            }

            work.Spend((Top - start) + (4 * hardest.Count));
            if (Bits.IsEmpty(excluding) || hardest.Exists(other => Bits.IsSubset(excluding, other.Excluding)))
                continue;
            hardest.RemoveAll(other => Bits.IsSubset(other.Excluding, excluding));
            hardest.Add((part, excluding));
        }

        return [.. hardest.Select(value => value.Part)];
    }

    private void Reserve(int words)
    {
        if (Top + words > _entries.Length)
            Array.Resize(ref _entries, 2 * (Top + words));
    }

    /// <summary>The branches of a split: a binary part and its opposite, or some values of a multi-valued input.</summary>
    public readonly struct Split(int part, int[]? values)
    {
        public int Count => values?.Length ?? 2;

        public int this[int branch] => values?[branch] ?? (part ^ branch);
    }
}
