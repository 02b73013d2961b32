namespace Latte.Cli.Tests;

public sealed class VerifyTests : IDisposable
{
    private const string Or = ".i 2\n.o 1\n.ilb a b\n.ob y\n1- 1\n01 1\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EachFileGetsAVerdict() => Assert.Matches(
        @"or\.pla: Verified: no input .*\n.*example-1\.pwa\.json: Verified in 5 regions, domain test included\. Largest deviation found: ",
        Tool.Run("verify", _folder.Write("or.pla", Or), Repository.DataPath("paper-example-1.pwa.json"), "--strategy", "tree").Checked());

    [Fact]
    public void ExactEffortSaysWhatItHasProven()
    {
        ProcessResult result = Tool.Run("minimize", _folder.Write("or.pla", Or), "--effort", "exact", "--budget", "1", "--verify");
        Assert.Equal(2, SourceTable.Parse(result.Checked()).LiteralCount);
        Assert.All(["Verified", "2 cubes, 2 literals (proven minimum)"], text => Assert.Contains(text, result.Error));
    }

    [Theory]
    [InlineData(".i 2\n.o 1\n1- 1\n-1 1", null)]
    [InlineData(".i 2\n.o 1\n.type r\n00 0", null)]
    [InlineData(".i 2\n.o 1\n#.phase 0\n00 1", null)]
    [InlineData(".i 2\n.o 1\n1- 1", "or.pla(6,1): error LATTE008: For the input 01,")]
    [InlineData(".i 3\n.o 1\n1-- 1", "other.pla(1,1): error LATTE009")]
    [InlineData(".i 2\n.o 1\n.ilb b a\n1- 1\n-1 1", "other.pla(1,1): error LATTE009")]
    [InlineData(".i 2\n.o 1\n1x 1", "other.pla(3,2): error LATTE012")]
    public void AnotherToolsTableIsChecked(string other, string error) => AssertOutcome(Tool.Run("verify", _folder.Write("or.pla", Or), "--against", _folder.Write("other.pla", other)), error);

    [Theory]
    [InlineData("[[1, 0], [0, 1]]", "[[0, 1]]", null)]
    [InlineData("[[1, 0], [0, 1]]", "[[0]]", "ramp.pwa.json(3,1): error LATTE008: At x = ")]
    [InlineData("[[1, 0], [0, 1]]", "[[0, 2]]", "error LATTE009: There is no law 2.")]
    [InlineData("[[1]]", "[[0]]", "error LATTE009: This law has 1 number")]
    public void AnotherToolsLatticeIsChecked(string laws, string terms, string error) => AssertOutcome(
        Tool.Run(
            "verify",
            _folder.Write("ramp.pwa.json", SourcePartition.OfIntervals((0, 1, 1, 0), (1, 2, 0, 1)).ToString()),
            "--against",
            _folder.Write("other.json", $$"""{"outputs": [{"form": "max-min", "laws": {{laws}}, "terms": {{terms}}}]}""")),
        error);

    [Theory]
    [InlineData("minimize", "a.pla", "--budget", "5")]
    [InlineData("minimize", "a.pla", "--effort", "exact", "--budget", "0")]
    [InlineData("verify", "a.pla", "b.pla", "--against", "c.pla")]
    [InlineData("verify", "a.pla", "--against", "c.pla", "--effort", "fast")]
    public void FlagsThatWouldDoNothingAreWrongUsage(params string[] arguments) => Tool.Run(arguments).AssertFails(2, "latte --help");

    private static void AssertOutcome(ProcessResult result, string error)
    {
        if (error is null)
            Assert.Contains("Verified", result.Checked());
        else
            result.AssertFails(1, error);
    }
}
