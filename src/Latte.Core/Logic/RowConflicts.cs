using Latte.Model;

namespace Latte.Logic;

internal static class RowConflicts
{
    /// <summary>Refuses a table in which a point is both ON and OFF.</summary>
    public static void RequireNone(TruthTable table, WorkMeter work)
    {
        var offRows = new CubeIndex(table.Off.Cubes, work);
        for (int row = 0; row < table.On.Cubes.Count; row++)
        {
            int other = offRows.FirstMeeting(table.On.Cubes[row]);
            if (other < 0)
                continue;

            ulong[] shared = table.On.Cubes[row].ToArray();
            Bits.Or(shared, table.Off.Cubes[other]);
            table.Space.NarrowToPoint(shared);
            (SourcePosition on, SourcePosition off) = (table.On.Positions[row], table.Off.Positions[other]);
            string output = Wording.Quote(table.Names.Outputs[table.Space.Outputs(shared)[0]]);
            throw new ProblemException(
                ProblemKind.ConflictingRows,
                on.Offset > off.Offset ? on : off,
                $"For the input {table.Space.InputText(shared)}, line {on.Line} makes {output} 1 and line {off.Line} makes it 0. Row order gives no priority, so narrow one of the two rows.");
        }
    }
}
