using System.Runtime.CompilerServices;
using Latte.Model;

namespace Latte.Logic;

/// <summary>Answers what the live cubes of a cover, helped by the don't-cares, leave open of a given cube.</summary>
internal sealed class Coverage
{
    private readonly CubeSpace _space;
    private readonly CubeIndex? _dontCare;
    private readonly CubeIndex? _required;
    private readonly CofactorStack _stack;
    private readonly WorkMeter _work;
    private readonly Cover _pieces;
    private readonly List<int> _nearCubes = [];
    private readonly List<int> _nearDontCares = [];
    private readonly List<int> _nearRequired = [];

    /// <param name="cover">The cubes that do the covering.</param>
    /// <param name="dontCare">Points that need no cover.</param>
    /// <param name="required">When given, only these points need a cover.</param>
    /// <param name="work">The meter to charge.</param>
    public Coverage(CubeIndex cover, CubeIndex? dontCare, CubeIndex? required, WorkMeter work)
    {
        Index = cover;
        _space = cover.Cubes.Space;
        _dontCare = dontCare;
        _required = required;
        _work = work;
        _stack = new CofactorStack(_space, work);
        _pieces = new Cover(_space);
    }

    public CubeIndex Index { get; }

    public bool Covers(ReadOnlySpan<ulong> cube) => !FindGap(cube, stackalloc ulong[_space.Words]);

    /// <summary>Looks for a one-output cube inside the given one that needs a cover and has none.</summary>
    public bool FindGap(ReadOnlySpan<ulong> cube, Span<ulong> gap)
    {
        Span<ulong> outputs = stackalloc ulong[_space.Words - _space.InputWords];
        SplitIntoPieces(cube);
        for (int i = 0; i < _pieces.Count; i++)
        {
            FindNeighbours(_pieces[i], outputs);
            foreach (int output in Bits.Members(outputs))
            {
                _pieces[i].CopyTo(gap);
                if (NarrowToGap(gap, output))
                    return true;
            }
        }

        return false;
    }

    /// <summary>Finds the smallest cube around all that is left open of a cube. False when nothing is.</summary>
    public bool FindHullOfGaps(ReadOnlySpan<ulong> cube, Span<ulong> hull)
    {
        Span<ulong> outputs = stackalloc ulong[_space.Words - _space.InputWords];
        Span<ulong> gap = stackalloc ulong[_space.Words];
        bool found = false;
        SplitIntoPieces(cube);
        for (int i = 0; i < _pieces.Count; i++)
        {
            ReadOnlySpan<ulong> piece = _pieces[i];
            if (found && Bits.IsSubset(hull, piece))
                continue;
            FindNeighbours(piece, outputs);
            foreach (int output in Bits.Members(outputs))
            {
                piece.CopyTo(gap);
                if (!NarrowToGap(gap, output))
                    continue;
                if (!found)
                    gap.CopyTo(hull);
                found = true;
                Bits.And(hull, gap);
                WidenHull(piece, output, hull, gap);
            }
        }

        return found;
    }

    /// <summary>
    /// The covering table: sets of optional cubes, such that a selection keeps the needed cubes covered exactly when it
    /// takes one from each set. Null once the meter passes <paramref name="stopAt"/>.
    /// </summary>
    /// <param name="optional">The cubes that may be left out. The sets hold places in this list, rising.</param>
    /// <param name="needed">This many of the first optional cubes must stay covered.</param>
    /// <param name="stopAt">The reading of the work meter at which to give up.</param>
    public int[][]? Tabulate(List<int> optional, int needed, long stopAt)
    {
        var tags = new int[Index.Cubes.Count];
        tags.AsSpan().Fill(CofactorStack.Fixed);
        for (int column = 0; column < optional.Count; column++)
            tags[optional[column]] = column;

        var rows = new List<int[]>();
        var seen = new HashSet<int[]>(ArrayComparer<int>.Instance);
        for (int column = 0; column < needed; column++)
        {
            if (!ListCoveringSets(Index.Cubes[optional[column]], tags, AddRow, stopAt))
                return null;
        }

        return [.. rows];

        void AddRow(int[] row)
        {
            if (seen.Add(row))
                rows.Add(row);
        }
    }

    private bool ListCoveringSets(ReadOnlySpan<ulong> cube, int[] tags, Action<int[]> rows, long stopAt)
    {
        Span<ulong> outputs = stackalloc ulong[_space.Words - _space.InputWords];
        var covering = new List<int>();
        SplitIntoPieces(cube);
        for (int i = 0; i < _pieces.Count; i++)
        {
            FindNeighbours(_pieces[i], outputs);
            foreach (int output in Bits.Members(outputs))
            {
                Load(_pieces[i], output, tags);
                ListCoveringSets(0, covering, rows, stopAt);
            }
        }

        return _work.Spent < stopAt;
    }

    private void ListCoveringSets(int start, List<int> covering, Action<int[]> rows, long stopAt)
    {
        int depth = covering.Count;
        if (_work.Spent < stopAt && _stack.Simplify(start, [], covering))
        {
            int end = _stack.Top;
            if (end == start)
            {
                int[] row = [.. covering];
                Array.Sort(row);
                _work.Spend(32 + (8 * row.Length));
                rows(row);
            }
            else
            {
                RuntimeHelpers.EnsureSufficientExecutionStack();
                CofactorStack.Split split = _stack.ChooseSplit(start);
                for (int branch = 0; branch < split.Count; branch++)
                {
                    _stack.PushCofactor(start, end, split[branch]);
                    ListCoveringSets(end, covering, rows, stopAt);
                }
            }
        }

        covering.RemoveRange(depth, covering.Count - depth);
        _stack.Top = start;
    }

    /// <summary>Looks beyond each literal that the hull has and the piece has not.</summary>
    private void WidenHull(ReadOnlySpan<ulong> piece, int output, Span<ulong> hull, Span<ulong> gap)
    {
        for (int w = 0; w < _space.InputWords; w++)
        {
            for (ulong open = hull[w] & ~piece[w]; open != 0; open &= (open - 1) & hull[w])
            {
                piece.CopyTo(gap);
                _space.SetOnly(gap, (w << 6) + Bits.Lowest(open));
                if (NarrowToGap(gap, output))
                    Bits.And(hull, gap);
            }
        }
    }

    private bool NarrowToGap(Span<ulong> subspace, int output)
    {
        Load(subspace, output, null);
        _space.SetOnlyOutput(subspace, output);
        return _stack.FindGap(subspace);
    }

    private void SplitIntoPieces(ReadOnlySpan<ulong> cube)
    {
        _pieces.Truncate(0);
        if (_required is null)
        {
            _pieces.Add(cube);
            return;
        }

        _required.FindMeeting(cube, _nearRequired);
        foreach (int row in _nearRequired)
            Bits.Or(_pieces.Add(cube), _required.Cubes[row]);
    }

    private void FindNeighbours(ReadOnlySpan<ulong> piece, Span<ulong> outputs)
    {
        Index.FindMeeting(piece, _nearCubes);
        _dontCare?.FindMeeting(piece, _nearDontCares);
        _space.GetOutputs(piece, outputs);
    }

    /// <summary>Puts on the stack the neighbours that have an output, as they look from inside a subspace.</summary>
    private void Load(ReadOnlySpan<ulong> subspace, int output, int[]? tags)
    {
        _stack.Top = 0;
        _stack.Push(Index.Cubes, _nearCubes, subspace, output, tags);
        if (_dontCare is not null)
            _stack.Push(_dontCare.Cubes, _nearDontCares, subspace, output, null);
    }
}
