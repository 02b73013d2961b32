using CsCheck;
using Latte.Covering;
using Latte.Support;

namespace Latte.Core.Tests.Covering;

public class SetCoverTests
{
    private const int Columns = 12;

    private static readonly Gen<(int[][] Rows, int[] Costs)> Tables = Gen.Select(
        Gen.Int[0, Columns - 1].Array[2, 5].Select(row => row.Distinct().Order().ToArray()).Array[1, 30],
        Gen.Int[1, 4].Array[Columns]);

    [Fact]
    public void NearlyAlwaysFindsTheCheapestCoverOfSmallTables()
    {
        var isCheapest = new List<bool>();
        Tables.ForAll(300, table =>
        {
            int cheapest = Enumerable.Range(0, 1 << Columns)
                .Select(subset => Enumerable.Range(0, Columns).Where(column => ((subset >> column) & 1) != 0).ToArray())
                .Where(columns => Covers(table.Rows, columns))
                .Min(columns => columns.Sum(column => table.Costs[column]));
            int[] chosen = SetCover.Solve(table.Rows, table.Costs, new SearchEffort(200, 10_000_000), new WorkMeter(default));
            Assert.True(Covers(table.Rows, chosen));
            isCheapest.Add(chosen.Sum(column => table.Costs[column]) == cheapest);
        });
        Assert.InRange(isCheapest.Count(found => !found), 0, isCheapest.Count / 300);
    }

    [Fact]
    public void WithNoEffortTheCoverIsStillIrredundant() => Tables.ForAll(300, table =>
    {
        int[] chosen = SetCover.Solve(table.Rows, table.Costs, default, new WorkMeter(default));
        Assert.True(Covers(table.Rows, chosen));
        Assert.All(chosen, column => Assert.False(Covers(table.Rows, [.. chosen.Where(other => other != column)])));
    });

    private static bool Covers(int[][] rows, int[] columns) => rows.All(row => row.Any(columns.Contains));
}
