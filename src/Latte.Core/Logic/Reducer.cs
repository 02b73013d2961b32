using Latte.Model;

namespace Latte.Logic;

/// <summary>Espresso's REDUCE: shrinks cubes to what only they cover, so that they can grow in new directions.</summary>
internal static class Reducer
{
    /// <summary>Shrinks the cubes one after another. The result is still a cover.</summary>
    public static Cover Reduce(Specification function, Cover cover, int[] order)
    {
        Coverage coverage = function.CoverageBy(cover);
        Span<ulong> hull = stackalloc ulong[cover.Space.Words];
        foreach (int i in order)
        {
            coverage.Index.SetLive(i, false);
            if (coverage.FindHullOfGaps(cover[i], hull))
                coverage.Index.Replace(i, hull);
        }

        return coverage.Index.LiveCubes();
    }

    /// <summary>REDUCE_GASP: shrinks each cube as if it went first, and returns those that shrank. They are no cover.</summary>
    public static Cover ReduceEach(Specification function, Cover cover)
    {
        Coverage coverage = function.CoverageBy(cover);
        var reduced = new Cover(cover.Space);
        Span<ulong> hull = stackalloc ulong[cover.Space.Words];
        for (int i = 0; i < cover.Count; i++)
        {
            coverage.Index.SetLive(i, false);
            if (coverage.FindHullOfGaps(cover[i], hull) && !hull.SequenceEqual(cover[i]))
                reduced.Add(hull);
            coverage.Index.SetLive(i, true);
        }

        return reduced;
    }

    /// <summary>Takes from each cube the outputs that the other cubes cover for it.</summary>
    public static Cover DropSpareOutputs(Specification function, Cover cover)
    {
        CubeSpace space = cover.Space;
        Coverage coverage = function.CoverageBy(cover);
        Span<ulong> single = stackalloc ulong[space.Words];
        Span<ulong> lean = stackalloc ulong[space.Words];
        foreach (int i in CubeOrder.LoneliestFirst(cover))
        {
            coverage.Index.SetLive(i, false);
            cover[i].CopyTo(lean);
            cover[i].CopyTo(single);
            foreach (int output in space.Outputs(cover[i]))
            {
                space.SetOnlyOutput(single, output);
                if (coverage.Covers(single))
                    Bits.Set(lean, space.OutputPart(output));
            }

            if (space.HasAnyOutput(lean))
                coverage.Index.Replace(i, lean);
        }

        return coverage.Index.LiveCubes();
    }
}
