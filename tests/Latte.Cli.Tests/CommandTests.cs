using Latte.Emitting;
using Latte.Reading;

namespace Latte.Cli.Tests;

public sealed class CommandTests : IDisposable
{
    private const string Mux = ".i 3\n.o 1\n.ilb s a b\n.ob y\n11- 1\n0-1 1\n-11 1\n";
    private const string MinimalMux = ".i 3\n.o 1\n.ilb s a b\n.ob y\n.p 2\n11- 1\n0-1 1\n.e\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void MinimizePrintsTheResultAndReportsTheSizesApart()
    {
        ProcessResult result = Tool.Run("minimize", _folder.Write("@mux.txt", Mux), "--format", "pla");
        Assert.Equal(MinimalMux, result.Checked());
        Assert.Contains("3 rows, 6 literals -> 2 cubes, 4 literals", result.Error);
    }

    [Fact]
    public void MinimizeWritesAFileForEachGoodInput()
    {
        string bad = _folder.Write("bad.pla", ".i 2\n.o 1\n1x 1\n");
        Tool.Run("minimize", bad, _folder.Write("mux.pla", Mux), Repository.DataPath("paper-example-1.pwa.json"), "--out", _folder.PathOf("out"))
            .AssertFails(1, $"{bad}(3,2): error LATTE012: 'x' is not an input symbol.");
        Assert.Equal(["mux.pla", "paper-example-1.lattice.json"], Directory.GetFiles(_folder.PathOf("out")).Select(Path.GetFileName).Order());
        Assert.Equal(MinimalMux, File.ReadAllText(_folder.PathOf("out/mux.pla")));
    }

    [Fact]
    public void MinimizeNeverOverwritesAnInputOrAnotherResult()
    {
        string mux = _folder.Write("a/mux.pla", Mux);
        Tool.Run("minimize", mux, "--out", _folder.PathOf("a/../a")).AssertFails(2, "would overwrite the input");
        Tool.Run("minimize", mux, _folder.Write("b/mux.pla", Mux), "--out", _folder.PathOf("out")).AssertFails(2, "would both be written");
        Tool.Run("minimize", mux, "--out", _folder.PathOf("b/mux.pla")).AssertFails(1, "error LATTE006");
        if (!OperatingSystem.IsWindows())
            Tool.Run("minimize", mux, "--out", Directory.CreateSymbolicLink(_folder.PathOf("link"), _folder.PathOf("a")).FullName).AssertFails(2, "would overwrite the input");
        Assert.Equal(Mux, File.ReadAllText(mux));
    }

    [Fact]
    public void GeneratePrintsAClassThatCompiles()
    {
        string code = Tool.Run("generate", _folder.Write("mux.pla", Mux), "--class-name", "Select", "--namespace", "A.B", "--accessibility", "public").Checked();
        Assert.Equal(Minimizer.Minimize(Mux, InputFormat.Pla).Function.ToCSharp(ClassOptions.For("mux.pla", "Select", "A.B", "public")), code);
        Type type = Compiler.Load(Compiler.Create(Framework.Net10, code)).GetType("A.B.Select");
        Assert.Equal(1UL, type.GetMethod("EvaluatePacked").Invoke(null, [0b110UL]));
    }

    [Fact]
    public void AJumpIsAWarningExceptWhereALatticeIsAskedFor()
    {
        string file = _folder.Write("step.pwa.json", SourcePartition.OfIntervals((0, 1, 1, 0), (1, 2, 0, 1.001)).ToString());
        ProcessResult evaluated = Tool.Run("eval", file, _folder.Write("x.csv", "x\n1\n1.5\n"));
        Assert.Equal("u0\n1\n1.001\n", evaluated.Checked());
        Assert.Contains("step.pwa.json(3,1): warning LATTE023", evaluated.Error);
        Tool.Run("minimize", file).AssertFails(1, "step.pwa.json(3,1): error LATTE023");
        Tool.Run("generate", file, "--strategy", "lattice").AssertFails(1, "error LATTE023");
        Assert.Contains("\"terms\"", Tool.Run("minimize", file, "--tolerance", "0.01").Checked());
        Assert.Contains("public static float Evaluate(float x)", Tool.Run("generate", file, "--precision", "float").Checked());
        Tool.Run("minimize", file, "--tolerance", "much").AssertFails(2, "The tolerance 'much' is not valid.");
    }

    [Theory]
    [InlineData(0, "[#####               ]  25% a.pwa.json: Working\nDone.\n")]
    [InlineData(30, "\r[#####               ]  25% a\r\r                             \rDone.\n")]
    public void ProgressIsALineInALogAndLeavesNoTraceOnAScreen(int screenWidth, string expected)
    {
        using var error = new StringWriter { NewLine = "\n" };
        var terminal = new Terminal(TextWriter.Null, error, screenWidth);
        using (var bar = new ProgressBar(terminal, "data/a.pwa.json", quietSeconds: 0))
            bar.Report(new MinimizerProgress("Working", 0.25));
        terminal.Say("Done.");
        Assert.Equal(expected, error.ToString());
    }

    [Fact]
    public void EffortAndStrategyAreFlags()
    {
        string pla = RandomTables.Create(inputs: 40, outputs: 3, "fr", rowCount: 200, dashShare: 0, seed: 1).ToString();
        string file = _folder.Write("random.pla", pla);
        Assert.Equal(Minimizer.Minimize(pla, InputFormat.Pla, new() { Effort = Effort.Fast }).Function.ToText(), Tool.Run("minimize", file, "--effort", "fast").Checked());
        Assert.NotEqual(Tool.Run("minimize", file).Checked(), Tool.Run("minimize", file, "--effort", "fast").Checked());
        Assert.Contains("Strategy: tree.", Tool.Run("generate", file, "--strategy", "tree").Checked());
        Tool.Run("generate", file, "--strategy", "lookup").AssertFails(1, "error LATTE004");
    }

    [Fact]
    public void BothBuildsOfCoreGiveTheSameBytes()
    {
        string portable = PortableTool.Assemble(typeof(LatteCommand).Assembly.Location, _folder);
        foreach (string file in new[] { Repository.DataPath("two-tanks-2d.pwa.json"), _folder.Write("random.pla", RandomTables.Create(20, 4, "fr", 300, 0.1, seed: 1).ToString()) })
            Assert.Equal(Tool.Run("generate", file).Checked(), Processes.Run("dotnet", [portable, "generate", file]).Checked());
    }

    [Fact]
    public void AnotherProcessGivesTheSameBytes()
    {
        foreach (string file in new[] { Repository.DataPath("servo-3d.pwa.json"), _folder.Write("random.pla", RandomTables.Create(9, 4, "fr", 200, 0.1, seed: 1).ToString()) })
        {
            ProcessResult other = Processes.Run("dotnet", [typeof(LatteCommand).Assembly.Location, "generate", file], environment: ("DOTNET_EnableHWIntrinsic", "0"));
            Assert.Equal(Tool.Run("generate", file).Checked(), other.Checked());
        }
    }

    [Fact]
    public void AMissingFileIsAFaultyInput() => Tool.Run("generate", "missing.pla").AssertFails(1, "missing.pla(1,1): error LATTE001");

    [Theory]
    [InlineData]
    [InlineData("brew")]
    [InlineData("minimize")]
    [InlineData("minimize", "a.pla", "b.pla")]
    [InlineData("minimize", "a.pla", "--fast")]
    [InlineData("minimize", "a.txt")]
    [InlineData("minimize", "a.pla", "--format", "blif")]
    [InlineData("generate", "a.pla", "--class-name", "no good")]
    [InlineData("eval", "a.pla")]
    public void WrongUsageExitsWith2(params string[] arguments) => Tool.Run(arguments).AssertFails(2, "latte --help");

    [Fact]
    public void HelpListsTheCommands() => Assert.All(["latte [command]", "minimize", "generate", "eval"], text => Assert.Contains(text, Tool.Run("--help").Checked()));
}
