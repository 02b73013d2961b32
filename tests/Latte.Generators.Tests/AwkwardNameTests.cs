using System.Globalization;
using CsCheck;

namespace Latte.Generators.Tests;

public class AwkwardNameTests
{
    /// <summary>Keywords, names that generated code uses, and text that could escape from a comment or an identifier.</summary>
    internal static readonly string[] Names =
    [
        "class", "in", "this", "value", "var", "_", "await", "nameof", "double", "@int", "1st", "a", "A", "a.b", "a_b", "a-b", "é", "温度", "😀", "?",
        "inputs", "outputs", "count", "at", "width", "words", "packed", "result", "bits", "_bits", "law0", "t0", "p0", "x0", "part1", "Min", "Max",
        "MulAdd", "Clamp", "Kernel", "Evaluate", "Contains", "Outputs", "Store", "Load512", "LoadT", "VectorT", "VectorTOps", "Vector512", "Math", "System", "global",
        "ComputeA", "InputCount", "Equals", "ToString", "Deconstruct", "get_a", "set_a", "</c>", "*/", "&amp", "\"", "\\", "a\u200Bb", "ab", "a\u202Eb", "{0}",
        "entry", "region", "FindLeaf", "Laws", "MemoryMarshal", "Span", "Awkward", new string('n', 2000),
    ];

    private static readonly Gen<(string[] Inputs, string[] Outputs, Framework Framework)> Choices =
        Gen.Select(Seeded.AnyOf(Names).Array[9], Seeded.AnyOf(Names).Array[6], Gen.Enum<Framework>());

    [Fact]
    public void AnyColumnNamesGiveAWorkingTable() => Choices.ForAll(40, choice => AssertTable(choice.Inputs, choice.Outputs, choice.Framework));

    [Fact]
    public void AllOfThemAtOnceDoToo()
    {
        AssertTable(Names, Names, Framework.Net10);
        foreach (string[] chunk in Names.Append("line\nbreak").Append("a\u2028b").Chunk(12))
            AssertController(chunk, chunk, Framework.Net10);
    }

    [Fact]
    public void AnyColumnNamesGiveAWorkingController() => Choices.ForAll(12, choice => AssertController(choice.Inputs, choice.Outputs, choice.Framework));

    [Fact]
    public void TheUsersOwnTypesAndMembersDoNotClash()
    {
        const string UserCode = """
            namespace App
            {
                class Vector { } class Vector<T> { } class Math { } class System { }
                static partial class Plant { public static double Min => 0; public static double Clamp() => Evaluate(1); }
            }
            """;
        InputFile[] files = [new("Plant.pwa.json", Repository.Data("paper-example-1.pwa.json")), new("Logic.pla", RandomTables.Create(8, 4, "f", 40, 0.2, seed: 1))];
        Assert.All(Enum.GetValues<Framework>(), framework => Assert.Equal(0.5, new Generation(files, framework, userCode: UserCode).Classes()[1].GetMethod("Clamp").Invoke(null, null)));
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    [InlineData("tr-TR")]
    public void TheCultureDoesNotChangeAByte(string culture)
    {
        InputFile[] files =
        [
            InputFile.FromData("two-tanks-2d.pwa.json"),
            new("PLANT.MPC.JSON", """{"CONTROLS": [{"NAME": "i", "MIN": -1.5, "MAXCHANGE": 0.5}], "A": 0.9, "B": -1, "Q": 1, "R": 1, "HORIZON": 2, "TERMINALSET": "LQR"}"""),
            new("interlock.pla", ".I 2\n.O 1\n.ILB i in\n11 1"),
            new("DIAL.TRUTH.CSV", "TITLE\nI;n:INT;mode;;gain\n< -0,5;1;IDLE;;-1,5\n>= -0,5;-2;idle;;2\n", ("Unlisted", "FALSE"), ("Overlap", "FIRST")),
            new("hole.pwa.json", SourcePartition.OfIntervals((-3, -2, 1, 0), (-1, 0, 1, 0))),
        ];
        Assert.Equal(Generate(CultureInfo.InvariantCulture), Generate(new CultureInfo(culture)));

        string[] Generate(CultureInfo current)
        {
            (CultureInfo before, CultureInfo.CurrentCulture) = (CultureInfo.CurrentCulture, current);
            try
            {
                var generation = new Generation(files);
                return [.. generation.Sources, .. generation.Driver.GetRunResult().Diagnostics.Select(diagnostic => diagnostic.GetMessage(current))];
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        }
    }

    private static void AssertTable(string[] inputs, string[] outputs, Framework framework)
    {
        SourceTable source = RandomTables.Create(inputs.Length, outputs.Length, "f", 8, 1 - (3.0 / inputs.Length), seed: 1);
        string pla = source.ToString().Replace(".type", $".ilb {string.Join(' ', inputs)}\n.ob {string.Join(' ', outputs)}\n.type");
        new CompiledTable(Generation.Class(new InputFile("Awkward.pla", pla), framework)).AssertMatches(source);
    }

    private static void AssertController(string[] inputs, string[] outputs, Framework framework)
    {
        double[] ramp = [.. inputs.Select((_, i) => i + 1.0)];
        var source = new SourcePartition(
            [Half(1), Half(-1)], [.. inputs.Select(name => new SourceColumn(name, -1, 1))], [.. outputs.Select(name => new SourceColumn(name))]);
        double[][] points = [.. inputs.Select((_, k) => inputs.Select((_, i) => i == k ? 0.5 : -0.05).ToArray())];
        SourcePartition jumping = source with { Regions = [source.Regions[0], Half(-1) with { Constants = [.. outputs.Select(_ => 100.0)] }] };
        foreach ((SourcePartition partition, string strategy) in new[] { (source, "lattice"), (source, "tree"), (jumping, "tree") })
        {
            Type type = Assert.Single(new Generation([new InputFile("Awkward.pwa.json", partition, ("Strategy", strategy))], framework).Classes());
            new CompiledController(type).AssertMatches(points.Select(point => (point, partition.At(point))));
        }

        SourceRegion Half(double sign) =>
            new([[.. ramp.Select(gain => -sign * gain)]], [0], [.. outputs.Select(_ => ramp.Select(gain => sign * gain).ToArray())], [.. outputs.Select((_, i) => (double)i)]);
    }
}
