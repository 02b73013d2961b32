using Latte.Model;

namespace Latte.Logic;

/// <summary>Checks a finished cover against the table's own rows, not against any complement made from them.</summary>
internal static class CoverCheck
{
    public static void Require(TruthTable table, Cover cover, WorkMeter work)
    {
        if (!AvoidsOff(table, cover, work) || !HoldsOn(table, cover, work))
        {
            throw new ProblemException(
                ProblemKind.Unproven,
                SourcePosition.Start,
                $"The minimized cover failed its check against the rows, so it was discarded. This is a fault in Latte; please report it with this file.");
        }
    }

    private static bool AvoidsOff(TruthTable table, Cover cover, WorkMeter work)
    {
        var off = new CubeIndex(table.Off.Cubes, work);
        return Enumerable.Range(0, cover.Count).All(i => off.FirstMeeting(cover[i]) < 0)
            && (table.Unlisted != Unlisted.Off || Contains(table.On.Cubes.Concat(table.DontCare.Cubes), cover, work));
    }

    private static bool HoldsOn(TruthTable table, Cover cover, WorkMeter work)
    {
        Cover settled = cover.Concat(table.DontCare.Cubes);
        if (table.Unlisted != Unlisted.On)
            return Contains(settled, table.On.Cubes, work);

        var everything = new Cover(table.Space);
        everything.Add(new ulong[table.Space.Words]);
        return Contains(settled.Concat(table.Off.Cubes), everything, work);
    }

    private static bool Contains(Cover outer, Cover inner, WorkMeter work)
    {
        var coverage = new Coverage(new CubeIndex(outer, work), null, null, work);
        return Enumerable.Range(0, inner.Count).All(i => coverage.Covers(inner[i]));
    }
}
