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
        Fill(flipped.DontCare, dontCare.WithOutputs(others), CubeSubtraction.ClearOf(dontCare.WithOutputs(outputs), off, work));
        Fill(flipped.Off, off.WithOutputs(others));
        if (table.Unlisted == Unlisted.On)
            Fill(flipped.On, CheckedComplement(off, others, work), off.WithOutputs(outputs));
        else
            Fill(flipped.On, on.WithOutputs(others), off.WithOutputs(outputs), CheckedComplement(on.Concat(dontCare), outputs, work));
        return flipped;
    }

    private static void Fill(RowSet rows, params Cover[] covers) => Array.ForEach(covers, cover => rows.Add(cover, SourcePosition.Start));

    private static Cover CheckedComplement(Cover cover, int[] outputs, WorkMeter work) => CubeSubtraction.CheckedComplement(cover, outputs, work)
        ?? throw new ProblemException(ProblemKind.LimitExceeded, SourcePosition.Start, $"The complement that '.phase' asks for takes too many cubes. Remove '.phase'; the outputs stay the same.");
}
