using Latte.Model;

namespace Latte.Logic;

/// <summary>Rewrites a table so that some outputs are complemented, for <c>.phase</c>.</summary>
internal static class Phase
{
    public static TruthTable Flip(TruthTable table, int[] outputs, WorkMeter work)
    {
        CubeSpace space = table.Space;
        int[] others = [.. Enumerable.Range(0, space.OutputCount).Except(outputs)];
        (Cover on, Cover off) = (table.On.Cubes, table.Off.Cubes);
        var flipped = new TruthTable(space, table.Unlisted == Unlisted.DontCare ? Unlisted.DontCare : Unlisted.Off);
        if (table.Unlisted == Unlisted.DontCare)
        {
            Fill(flipped.On, on.WithOutputs(others), off.WithOutputs(outputs));
            Fill(flipped.Off, off.WithOutputs(others), on.WithOutputs(outputs));
            return flipped;
        }

        // OFF wins over don't-care, but the ON that it turns into would not, so overlapping don't-cares must go.
        Cover dontCare = table.DontCare.Cubes;
        Fill(flipped.DontCare, dontCare.WithOutputs(others), ClearOf(dontCare.WithOutputs(outputs), off, work));
        Fill(flipped.Off, off.WithOutputs(others));
        if (table.Unlisted == Unlisted.On)
            Fill(flipped.On, CheckedComplement(off, others, work), off.WithOutputs(outputs));
        else
            Fill(flipped.On, on.WithOutputs(others), off.WithOutputs(outputs), CheckedComplement(on.Concat(dontCare), outputs, work));
        return flipped;
    }

    private static void Fill(RowSet rows, params Cover[] covers)
    {
        foreach (Cover cover in covers)
        {
            for (int i = 0; i < cover.Count; i++)
            {
                rows.Cubes.Add(cover[i]);
                rows.Positions.Add(SourcePosition.Start);
            }
        }
    }

    /// <summary>The cubes, each without the outputs on which it meets an obstacle.</summary>
    private static Cover ClearOf(Cover cubes, Cover obstacles, WorkMeter work)
    {
        var index = new CubeIndex(obstacles, work);
        var meeting = new List<int>();
        for (int i = 0; i < cubes.Count; i++)
        {
            index.FindMeeting(cubes[i], meeting);
            foreach (int output in meeting.SelectMany(obstacle => cubes.Space.Outputs(obstacles[obstacle])))
                Bits.Set(cubes[i], cubes.Space.OutputPart(output));
        }

        return cubes.Select(Enumerable.Range(0, cubes.Count).Where(i => cubes.Space.HasAnyOutput(cubes[i])));
    }

    /// <summary>The final check sees only the rewritten table, so the complement that goes into it is checked here.</summary>
    private static Cover CheckedComplement(Cover cover, int[] outputs, WorkMeter work)
    {
        Cover complement = Complement.Of(cover, outputs, ComplementBudget.Needed, work, out List<int> failed);
        if (failed.Count > 0)
            throw new ProblemException(ProblemKind.LimitExceeded, SourcePosition.Start, $"The complement that '.phase' asks for takes too many cubes. Remove '.phase'; the outputs stay the same.");

        var original = new TruthTable(cover.Space, Unlisted.On);
        var everything = new Cover(cover.Space);
        everything.Add(new ulong[cover.Space.Words]);
        Fill(original.Off, cover, everything.WithOutputs(Enumerable.Range(0, cover.Space.OutputCount).Except(outputs)));
        CoverCheck.Require(original, complement, work);
        return complement;
    }
}
