using Latte.Model;

namespace Latte.Logic;

/// <summary>Takes cubes away from cubes, for tables that must be rewritten before they can be minimized.</summary>
internal static class CubeSubtraction
{
    /// <summary>The final check sees only the rewritten table, so a complement that goes into it is checked here. Null when it is too large.</summary>
    public static Cover? CheckedComplement(Cover cover, int[] outputs, WorkMeter work)
    {
        Cover complement = Complement.Of(cover, outputs, ComplementBudget.Needed, work, out List<int> failed);
        if (failed.Count > 0)
            return null;

        var original = new TruthTable(cover.Space, Unlisted.On);
        var everything = new Cover(cover.Space);
        everything.Add(new ulong[cover.Space.Words]);
        original.Off.Add(cover.Concat(everything.WithOutputs(Enumerable.Range(0, cover.Space.OutputCount).Except(outputs))), SourcePosition.Start);
        CoverCheck.Require(original, complement, work);
        return complement;
    }

    /// <summary>What some obstacles leave of a cube, output by output. Null when that takes too many cubes.</summary>
    public static Cover? Subtract(ulong[] cube, Cover obstacles, WorkMeter work)
    {
        CubeSpace space = obstacles.Space;
        var inside = new Cover(space);
        for (int i = 0; i < obstacles.Count; i++)
        {
            if (space.InputsMeet(cube, obstacles[i]))
                Bits.AndNot(inside.Add(obstacles[i])[..space.InputWords], cube);
        }

        var rest = new Cover(space);
        if (inside.Count == 0)
        {
            rest.Add(cube);
            return rest;
        }

        if (CheckedComplement(inside, space.Outputs(cube), work) is not Cover outside)
            return null;
        for (int i = 0; i < outside.Count; i++)
        {
            if (space.InputsMeet(cube, outside[i]))
                Bits.Or(rest.Add(outside[i]), cube);
        }

        return rest;
    }

    /// <summary>The cubes, each without the outputs on which it meets an obstacle. It changes the cover that it is given.</summary>
    public static Cover ClearOf(Cover cubes, Cover obstacles, WorkMeter work)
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
}
