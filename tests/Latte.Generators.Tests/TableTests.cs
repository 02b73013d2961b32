using CsCheck;

namespace Latte.Generators.Tests;

public class TableTests
{
    public static TheoryData<Framework> Frameworks => [.. Enum.GetValues<Framework>()];

    [Fact]
    public void SmallTablesMatchTheirRows() => Gen.Select(RandomTables.Small, Gen.Enum<Framework>()).ForAll(60, test => Compile(test.Item1, test.Item2).AssertMatches(test.Item1));

    [Fact]
    public void WideTablesMatchTheirRows() => Gen.Select(RandomTables.Wide, Gen.Enum<Framework>()).ForAll(25, test => Compile(test.Item1, test.Item2).AssertMatches(test.Item1));

    [Theory]
    [MemberData(nameof(Frameworks))]
    public void TablesTooLargeForStraightLineCodeMatchTheirRows(Framework framework)
    {
        foreach (SourceTable source in new[] { RandomTables.Create(24, 6, "f", 400, 0.3, seed: 1), RandomTables.Create(300, 270, "f", 20, 0.98, seed: 2) })
            Compile(source, framework).AssertMatches(source);
    }

    [Theory]
    [InlineData("fr", "00 10 / 11 11")]
    [InlineData("fr", "0 0- / 1 0-")]
    [InlineData("fd", "-- 1")]
    [InlineData("fd", "-- 0")]
    public void ConstantOutputsCompile(string type, string rows) => Compile(SourceTable.Of(type, rows)).AssertMatches(SourceTable.Of(type, rows));

    [Fact]
    public void ParametersAndOutputsHaveTheFilesNames() => Assert.Equal("True False True", RunUserCode(
        ".i 2\n.o 3\n.ilb z a\n.ob a A lock\n10 101\n01 010",
        """
        var result = Logic.Evaluate(a: false, z: true);
        var (first, _, _) = result;
        return $"{first} {result.A} {result.@lock}";
        """));

    [Fact]
    public void BusesAreUnsignedIntegersIndexedByTheirNames() => Assert.Equal("264 True 0 False 8", RunUserCode(
        ".i 5\n.o 3\n.ilb op<0> op<1> en op<4> high[31]\n.ob y[8] ok y[3]\n10111 111\n11--- 001",
        """
        ushort y = Logic.Evaluate(op: (byte)0b1001_0001, en: true, high_31: true).y;
        var miss = Logic.Evaluate(0b1_0010, true, true);
        return $"{y} {Logic.Evaluate(0b1_0001, true, true).ok} {miss.y} {miss.ok} {Logic.Evaluate(3, false, false).y}";
        """));

    [Fact]
    public void ABusMayCrossAWordBoundary()
    {
        string names = string.Join(' ', Enumerable.Range(0, 64).Select(bit => $"v[{63 - bit}]"));
        string rows = string.Concat(Enumerable.Range(0, 64).Select(bit => $"{OneAt(bit, '-')}-- {OneAt(bit, '0')}0\n"));
        Assert.Equal("FEDCBA9876543211", RunUserCode($".i 66\n.o 65\n.ilb {names} p q\n.ob {names} r\n{rows}", """return Logic.Evaluate(0xFEDCBA9876543211, true, true).v.ToString("X");"""));

        static string OneAt(int place, char others) => new string(others, place) + "1" + new string(others, 63 - place);
    }

    [Fact]
    public void ASingleBusIsReturnedAsItIs() => Assert.Equal("2", RunUserCode(
        ".i 2\n.o 2\n.ilb n[1] n[0]\n.ob gray[1] gray[0]\n01 01\n10 11\n11 10",
        "byte gray = Logic.Evaluate(3); return gray.ToString();"));

    [Fact]
    public void SpansOfTheWrongLengthThrow()
    {
        CompiledTable table = Compile(SourceTable.Of("f", "101 11"));
        ulong[] shared = new ulong[8];
        Assert.Throws<ArgumentException>("inputs", () => table.Spans(new bool[2], new bool[2]));
        Assert.Throws<ArgumentException>("outputs", () => table.Spans(new bool[3], new bool[3]));
        Assert.Throws<ArgumentException>("inputs", () => table.Sliced(new ulong[7], new ulong[4]));
        Assert.Throws<ArgumentException>("outputs", () => table.Sliced(new ulong[6], new ulong[5]));
        Assert.Throws<ArgumentException>("outputs", () => table.Sliced(shared.AsSpan(0, 6), shared.AsSpan(4)));
        table.Sliced([], []);
    }

    [CorpusFact]
    public void TheRiscVDecoderDecodesEveryRowInAtMost69Cubes() => AssertDecoder("veer_rv32_decode.pla", 69);

    [CorpusFact]
    public void TheControlRegisterDecoderDecodesEveryRow() => AssertDecoder("veer_csr_decode.pla", 65);

    [CorpusFact]
    public void TheSevenSegmentTableNeedsAtMost9Cubes() => AssertDecoder("7seg.pla", 9);

    private static void AssertDecoder(string name, int mostCubes)
    {
        string pla = File.ReadAllText(Path.Combine(Repository.Corpus, "decoders", name));
        string[] inputNames = pla.Split('\n').Single(line => line.StartsWith(".ilb", StringComparison.Ordinal)).Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..];
        new CompiledTable(Generation.Class(new InputFile(name, pla))).AssertMatches(SourceTable.Parse(pla), inputNames);
        Assert.InRange(((MinimizedTable)Minimizer.Minimize(pla, Reading.InputFormat.Pla).Function).CubeCount, 1, mostCubes);
    }

    private static CompiledTable Compile(SourceTable source, Framework framework = Framework.Net10) => new(Generation.Class(new InputFile("Logic.pla", source), framework));

    private static object RunUserCode(string pla, string body) =>
        new Generation([new InputFile("Logic.pla", pla)], userCode: $"namespace App {{ static class User {{ public static string Run() {{ {body} }} }} }}")
            .Load().GetType("App.User").GetMethod("Run").Invoke(null, null);
}
