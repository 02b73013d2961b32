namespace Latte.Cli.Tests.Reporting;

public sealed class ReportCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Fact]
    public void AFaultyFileLeavesTheOldPage()
    {
        string page = _folder.Write("page.html", "old");
        Tool.Run("report", _folder.Write("bad.pla", ".i 1\n.o 1\nx 1\n"), "--out", page).AssertFails(1, "bad.pla(3,1): error LATTE012");
        Assert.Equal("old", File.ReadAllText(page));
    }

    [Fact]
    public void ThePageNeverReplacesItsInput()
    {
        string input = _folder.Write("a.pla", ".i 1\n.o 1\n1 1\n");
        Tool.Run("report", input, "--out", input).AssertFails(2, "would overwrite the input");
    }

    [Theory]
    [InlineData(".i 0\n.o 1\n1\n", "<b>y0</b> = <span")]
    [InlineData(".i 2\n.o 1\n.p 0\n", "<b>y0</b> = 0")]
    [InlineData(".i 2\n.o 1\n.type r\n11 0\n", "inputs that no row lists")]
    [InlineData(".i 2\n.o 1\n.phase 0\n1- 1\n", "<b>!y0</b>")]
    public void UnusualTablesGetAPage(string pla, string part) => Assert.Contains(part, Tool.Run("report", _folder.Write("a.pla", pla)).Checked());

    [Fact]
    public void ALongTableSaysWhatItLeavesOut()
    {
        string input = _folder.Write("long.pla", RandomTables.Create(inputs: 24, outputs: 1, "fr", rowCount: 3400, dashShare: 0, seed: 1).ToString());
        string page = Tool.Run("report", input).Checked();
        Assert.Matches(@"and [\d,]+ more rows", page);
        Assert.DoesNotContain("Karnaugh", page);
        Assert.Equal(page, Tool.Run("report", input).Checked());
    }

    public void Dispose() => _folder.Dispose();
}
