using CsCheck;

namespace Latte.Generators.Tests;

public class TableTests
{
    public static TheoryData<string> Strategies => ["auto", "cover", "lookup", "tree"];

    [Theory]
    [MemberData(nameof(Strategies))]
    public void SmallTablesMatchTheirRows(string strategy) =>
        Gen.Select(Gen.OneOf(RandomTables.Small, RandomTables.MultiValued, RandomTables.Phased), Gen.Enum<Framework>())
            .ForAll(30, test => Compile(test.Item1, test.Item2, strategy).AssertMatches(test.Item1));

    [Theory]
    [InlineData("auto")]
    [InlineData("cover")]
    [InlineData("tree")]
    public void WideTablesMatchTheirRows(string strategy) =>
        Gen.Select(Gen.OneOf(RandomTables.Wide, RandomTables.WideMultiValued), Gen.Enum<Framework>())
            .ForAll(12, test => Compile(test.Item1, test.Item2, strategy).AssertMatches(test.Item1));

    [Theory]
    [InlineData(24, 6, 400, 0.3, "tree", "Slice512Part2", Framework.Net10)]
    [InlineData(24, 6, 400, 0.3, "cover", "Merge(", Framework.NetStandard21)]
    [InlineData(70, 66, 60, 0.8, "tree", "ComputePart2", Framework.Net9)]
    [InlineData(300, 270, 20, 0.98, "cover", "(Lists, next++)", Framework.Net10)]
    [InlineData(300, 270, 20, 0.98, "auto", "(Lists, next++)", Framework.NetStandard21)]
    [InlineData(200, 100, 20, 0.98, "cover", "Lists[next++]", Framework.Net8)]
    [InlineData(14, 40, 30, 0.3, "lookup", "Read64(", Framework.Net8)]
    [InlineData(100, 70, 2, 0.96, "lookup", "DiagramOutputs1", Framework.Net8)]
    public void LargeTablesMatchTheirRows(int inputs, int outputs, int rows, double dashShare, string strategy, string shape, Framework framework)
    {
        SourceTable source = RandomTables.Create(inputs, outputs, "f", rows, dashShare, seed: 1);

        // The first output has only the first row, so that its complement is small.
        source = source with { Phase = "0" + new string('1', outputs - 1), Rows = [.. source.Rows.Select((row, i) => row[..inputs] + (i == 0 ? '1' : '0') + row[(inputs + 1)..])] };
        var generation = new Generation([new InputFile("Logic.pla", source, ("Strategy", strategy), ("Effort", "fast"))], framework);
        Assert.Contains(shape, generation.Sources[0]);
        new CompiledTable(generation.Classes()[0]).AssertMatches(source);
    }

    [Fact]
    public void StrategiesAgreeAtDontCares()
    {
        SourceTable source = RandomTables.Create(inputs: 15, outputs: 4, "fr", rowCount: 120, dashShare: 0.1, seed: 1);
        ulong[][] answers = [.. ((string[])["cover", "lookup", "tree"]).Select(strategy => Compile(source, strategy: strategy).Packed)
            .Select(evaluate => Enumerable.Range(0, 1 << 15).Select(point => evaluate((ulong)point)).ToArray())];
        Assert.All(answers, others => Assert.Equal(answers[0], others));
    }

    [Theory]
    [InlineData(4, 12, 0.3, "Strategy: lookup. A point takes one shift of a constant.")]
    [InlineData(10, 100, 0.3, "Strategy: lookup. A point takes one table lookup")]
    [InlineData(24, 12, 0.3, "Strategy: tree.")]
    [InlineData(60, 100, 0.85, "Strategy: cover.")]
    public void ThePlannerFitsTheStrategyToTheTable(int inputs, int rows, double dashShare, string expected) =>
        Assert.Contains(expected, new Generation([new InputFile("Logic.pla", RandomTables.Create(inputs, 3, "f", rows, dashShare, seed: 1))]).Sources[0]);

    [Fact]
    public void SlicedCodeUsesTheComplementWhereThatIsSmaller()
    {
        // (a or b) and (c or d) and (e or f): eight products of three, against three of two.
        var source = new SourceTable(6, 1, "r", ["00----0", "--00--0", "----000"]);
        string code = new Generation([new InputFile("Logic.pla", source)]).Sources[0];
        Assert.Contains("outputs[at] = ~not_y0;", code);
        Compile(source).AssertMatches(source);
    }

    [Fact]
    public void AMultiValuedInputIsAnEnumThatRejectsOtherNumbers() => Assert.Equal("True False x1", RunUserCode(
        ".mv 3 1 3 1\n.ilb go\n.label var=1 red amber default\n1 110 1\n",
        """
        string answers = $"{Logic.Evaluate(go: true, Logic.X1.amber)} {Logic.Evaluate(true, Logic.X1.@default)}";
        try { return answers + Logic.Evaluate(true, (Logic.X1)3); }
        catch (System.ArgumentOutOfRangeException fault) { return $"{answers} {fault.ParamName}"; }
        """));

    [Fact]
    public void AStrategyThatCannotBeUsedIsAnError() => Assert.Equal(
        ["Wide.pla(1,1): LATTE004", "Table.pla(1,1): LATTE002", "Law.pwa.json(1,1): LATTE002"],
        new Generation([
            new InputFile("Wide.pla", RandomTables.Create(40, 1, "f", 9, 0, seed: 1), ("Strategy", "lookup")),
            new InputFile("Table.pla", SourceTable.Of("f", "11 1"), ("Strategy", "lattice")),
            new InputFile("Law.pwa.json", Repository.Data("paper-example-1.pwa.json"), ("Strategy", "cover")),
        ]).Diagnostics);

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

    [CorpusFact]
    public void EveryBenchmarkTableCompilesAndMatchesItsRows()
    {
        string[] files = Directory.GetFiles(Path.Combine(Repository.Corpus, "pla"), "*.pla");
        Assert.NotEmpty(files);
        Parallel.ForEach(files, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, file =>
        {
            // Without names every column is a parameter of its own, which is how the oracle passes them.
            string pla = string.Join('\n', File.ReadLines(file).Where(line => line.Split(' ')[0] is not (".ilb" or ".ob")));
            new CompiledTable(Generation.Class(new InputFile(file, pla))).AssertMatches(SourceTable.Parse(pla));
        });
    }

    private static void AssertDecoder(string name, int mostCubes)
    {
        string pla = File.ReadAllText(Path.Combine(Repository.Corpus, "decoders", name));
        string[] inputNames = pla.Split('\n').Single(line => line.StartsWith(".ilb", StringComparison.Ordinal)).Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..];
        new CompiledTable(Generation.Class(new InputFile(name, pla))).AssertMatches(SourceTable.Parse(pla), inputNames);
        Assert.InRange(((MinimizedTable)Minimizer.Minimize(pla, Reading.InputFormat.Pla).Function).CubeCount, 1, mostCubes);
    }

    private static CompiledTable Compile(SourceTable source, Framework framework = Framework.Net10, string strategy = "auto") =>
        new(Generation.Class(new InputFile("Logic.pla", source, ("Strategy", strategy)), framework));

    private static object RunUserCode(string pla, string body) =>
        new Generation([new InputFile("Logic.pla", pla)], userCode: $"namespace App {{ static class User {{ public static string Run() {{ {body} }} }} }}")
            .Load().GetType("App.User").GetMethod("Run").Invoke(null, null);
}
