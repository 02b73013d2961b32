using System.Globalization;

namespace Latte.Cli.Tests;

public sealed class EvalTests : IDisposable
{
    private const string Table = ".i 3\n.o 2\n.ilb on n[1] n[0]\n.ob odd big\n1-1 10\n11- 01\n";
    private const string Sum = """{"inputs": [{"name": "p", "max": 9}, {"name": "v"}], "outputs": [{"name": "u"}], "regions": [{"A": [], "b": [], "F": [[1, 10]], "g": [0]}]}""";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("double-integrator-n10", "force", "")]
    [InlineData("two-tanks-2d", "pump,valve", ",")]
    public void MatchesTheOnlineSolution(string name, string header, string outside)
    {
        string[] lines = Tool.Run("eval", Repository.DataPath(name + ".pwa.json"), Repository.DataPath(name + ".points.csv")).Checked().Split('\n')[..^1];
        var points = SourcePartition.Parse(Repository.Data(name + ".pwa.json")).ReadPoints(Repository.Data(name + ".points.csv")).ToList();
        Assert.Equal((header, points.Count + 1), (lines[0], lines.Length));
        foreach (((_, double[] expected), string line) in points.Zip(lines.Skip(1)))
        {
            if (expected is null)
                Assert.Equal(outside, line);
            else
                Assert.Equal(expected, line.Split(',').Select(field => double.Parse(field, CultureInfo.InvariantCulture)), (a, b) => Math.Abs(a - b) < 1e-7);
        }
    }

    [Theory]
    [InlineData("on,n[1],n[0]\n1,0,1\n1,1,0\n0,1,1\n")]
    [InlineData("n[0],note,ON,n[1]\r\n1,\"a, b\",true,0\r\n\r\n0,,TRUE,1\r\n1,,false,1")]
    [InlineData("n,on\n1,1\n0b10,1\n0x3,0\n")]
    [InlineData("1,0,1\n1,1,0\n0,1,1\n")]
    public void ReadsATablesPointsByNameByBusOrByPosition(string points) => Assert.Equal("odd,big\n1,0\n0,1\n0,0\n", Eval("t.pla", Table, points).Checked());

    [Theory]
    [InlineData("p,v\n0.5,2\n10,0\nnan,0\n")]
    [InlineData("\uFEFFsep=;\r\n\"v\";p\r\n2;0,5\r\n;\r\n0;1e1\r\n-inf;0\r\n")]
    [InlineData(" p \t v \n 0.5 \t 2 \n10\t0\nInfinity\t0")]
    public void ReadsAControllersPointsAsSpreadsheetsSaveThem(string points) => Assert.Equal("u\n20.5\n\n\n", Eval("c.pwa.json", Sum, points).Checked());

    [Theory]
    [InlineData("x1,go\namber,1\ngreen,1\n")]
    [InlineData("1,amber\n1,green\n")]
    public void ReadsAMultiValuedInputAsAWord(string points) =>
        Assert.Equal("y0\n1\n0\n", Eval("t.pla", ".mv 3 1 3 1\n.ilb go\n.label var=1 red amber green\n1 110 1\n", points).Checked());

    [Theory]
    [InlineData("gear,speed,op[1..0]\nPARK,3,10\ndrive,5.5,11\n")]
    [InlineData("Bench run 4\n\nop;speed;gear\n2;3;park\n3;5,5;drive\n")]
    public void ADecisionTableTakesAndGivesWordsAndNumbers(string points) => Assert.Equal(
        "tone,gain,on\n'@soft,-1.5,1\n\"very, loud\",2,0\n",
        Eval("t.truth.csv", "gear,speed,op[1..0],,tone,gain,on\npark,-,-,,@soft,-1.5,yes\ndrive,<5,-,,off,0,no\ndrive,>=5,-,,\"very, loud\",2,no\n", points).Checked());

    [Fact]
    public void AnExportTakesItsNamesFromFlags() => Assert.StartsWith("pump\n-0.4", Tool.Run(
        "eval", Repository.DataPath("two-tanks-2d.mpt.c"), Repository.DataPath("two-tanks-2d.points.csv"), "--format", "mpt",
        "--input-names", "upper,lower", "--output-count", "1", "--output-names", "pump", "--input-bounds", "-1..1,..").Checked());

    [Fact]
    public void AnUnknownHeaderIsTakenInOrderWithAWarning()
    {
        ProcessResult result = Eval("c.pwa.json", Sum, "x,y\n1,2\n");
        Assert.Equal("u\n21\n", result.Checked());
        Assert.Contains("(1,1): warning LATTE031", result.Error);
    }

    [Theory]
    [InlineData("", "(1,1): error LATTE030: The file is empty")]
    [InlineData("p,speed\n1,2\n", "(1,1): error LATTE030: The header has no column for the input 'v'")]
    [InlineData("p,v,p\n1,2,3\n", "(1,5): error LATTE030: The header names 'p' more than once")]
    [InlineData("p,v\n1,2\n\n1.5,two\n", "(4,5): error LATTE030: 'two' is not a number")]
    [InlineData("p,v\n1,2\n1\n", "(3,1): error LATTE030: This line has 1 field")]
    [InlineData("p,v\n1,5,2\n", "(2,1): error LATTE030: This line has 3 fields")]
    [InlineData("p;v\n1,5;1.000\n", "(2,5): error LATTE030: '1.000' has '.'")]
    public void FaultyPointsAreLocatedAndNothingIsPrinted(string points, string message) => Eval("c.pwa.json", Sum, points).AssertFails(1, "points.csv" + message);

    [Theory]
    [InlineData("on,n\n2,1\n", "'2' is not a truth value")]
    [InlineData("on,n\n1,4\n", "'4' is not a whole number of at most 2 bits")]
    [InlineData("on,n\n1,001\n", "'001' is not a whole number")]
    public void ATableTakesOnlyWhatFits(string points, string message) => Eval("t.pla", Table, points).AssertFails(1, message);

    [Fact]
    public void NamesDoNotBecomeFormulasOrColumns() =>
        Assert.Equal("'=A1,\"a,\"\"b\"\"\"\n1,0\n", Eval("t.pla", ".i 1\n.o 2\n.ob =A1 a,\"b\"\n1 10\n", "x0\n1\n").Checked());

    private ProcessResult Eval(string name, string function, string points) => Tool.Run("eval", _folder.Write(name, function), _folder.Write("points.csv", points));
}
