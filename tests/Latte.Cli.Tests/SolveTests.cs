namespace Latte.Cli.Tests;

public class SolveTests
{
    [Fact]
    public void ThePartitionIsOneThatLatteReadsAndAScanConfirms()
    {
        using var folder = new TempFolder();
        ProcessResult solved = Tool.Run("solve", Repository.DataPath("two-tanks-2d.mpc.json"));
        var partition = SourcePartition.Parse(solved.Checked());
        foreach ((double[] point, double[] expected) in partition.ReadPoints(Repository.Data("two-tanks-2d.points.csv")))
            Assert.Equal(expected ?? [], partition.At(point) ?? [], (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Contains("Verified in 92 regions", Tool.Run("verify", folder.Write("tanks.pwa.json", solved.Output)).Checked());
    }

    [Fact]
    public void TheRegionLimitLeavesNoOutput() => Tool.Run("solve", Repository.DataPath("servo-3d.mpc.json"), "--max-regions", "50").AssertFails(1, "error LATTE044");

    [Fact]
    public void ATableCannotBeSolved() => Tool.Run("solve", "a.pla").AssertFails(2, "only an MPC problem");
}
