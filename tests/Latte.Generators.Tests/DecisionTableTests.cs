using System.Globalization;
using System.Reflection;
using System.Text;
using CsCheck;

namespace Latte.Generators.Tests;

public class DecisionTableTests
{
    private const string Chime = "gear,door,belted,,chime,lock\npark,-,-,,off,no\ndrive|reverse,open,-,,loud,no\n!park,shut,no,,soft,yes\n!park,shut,yes,,off,yes\n";

    [Fact]
    public void TheCallIsTypedAsTheColumnsAre()
    {
        const string UserCode = """
            using static App.Car;
            static class User
            {
                public static string Run()
                {
                    (Chime chime, bool locked) = Evaluate(Gear.reverse, Door.shut, belted: false);
                    return $"{chime} {locked} {Evaluate(Gear.drive, Door.open, true).chime} {Evaluate(Gear.park, Door.open, true).@lock}";
                }
            }
            """;
        Assert.All(Enum.GetValues<Framework>(), framework =>
            Assert.Equal("soft True loud False", new Generation([new InputFile("Car.truth.csv", Chime)], framework, userCode: UserCode).Load().GetType("User").GetMethod("Run").Invoke(null, null)));
    }

    [Fact]
    public void RandomTablesFollowTheirRowsUnderEveryRule() =>
        Gen.Select(SourceDecisions.Random, Seeded.AnyOf("error", "first", "first", "union"), Seeded.AnyOf("false", "false", "any", "any", "error")).ForAll(250, test =>
        {
            (SourceDecisions source, string overlap, string unlisted) = test;
            var generation = new Generation([new InputFile("T.truth.csv", source, ("Overlap", overlap), ("Unlisted", unlisted))]);
            if (overlap != "first" && source.Points.Select(source.At).Any(rows => Disagree(source, rows, overlap)))
            {
                Assert.EndsWith("LATTE013", Assert.Single(generation.Diagnostics));
                return;
            }

            // The points leave out some narrow intervals, in which rows may also clash or be missing.
            bool hasGap = unlisted == "error" && source.Points.Any(point => source.At(point).Length == 0);
            if (hasGap || generation.Sources.Length == 0)
            {
                Assert.Matches(source.Inputs.Contains("number") ? "LATTE01[36]" : hasGap ? "LATTE016" : "no error", generation.Diagnostics[^1]);
                return;
            }

            MethodInfo evaluate = new CompiledTable(Assert.Single(generation.Classes())).Named;
            foreach (string[] point in source.Points)
            {
                string[] actual = Call(evaluate, point);
                for (int output = 0; output < actual.Length; output++)
                    Assert.Matches(Expected(source.Outputs[output], [.. source.At(point).Select(row => row[output])], overlap, unlisted), actual[output]);
            }
        });

    [Theory]
    [InlineData("v,,band\n<5,,low\n5..20,,mid\n>=20,,high", "4.99=low 5=mid 19.99=mid 20=high Infinity=high -Infinity=low")]
    [InlineData("v,,band\n<5,,low\n5..20,,mid\n>20,,high", "20=mid 20.01=high")]
    [InlineData("v;=>;gain\n..-0,5;=>;1,25\n> -0,5;=>;-2", "-0.5=1.25 -0.49=-2")]
    [InlineData("n:int,,size\n<1,,none\n1..5,,few\n6..,,many", "0=none 5=few 6=many")]
    [InlineData("gear,,ratio\nR,,-3\n1,,4\n2,,2", "R=-3 _1=4 _2=2")]
    public void NumbersAreParametersAndResults(string table, string calls)
    {
        MethodInfo evaluate = new CompiledTable(Generation.Class(new InputFile("T.truth.csv", table))).Named;
        Assert.Equal(calls, string.Join(' ', calls.Split(' ').Select(call => call.Split('=')[0]).Select(argument => $"{argument}={Call(evaluate, [argument])[0]}")));
    }

    [Fact]
    public void ManyIntervalsAndWordsCrossWordBoundaries()
    {
        string table = "v,w,,n\n" + string.Concat(Enumerable.Range(0, 150).Select(i => $"{i}..<{i + 1},w{i % 70},,{i + 2}\n"));
        MethodInfo evaluate = new CompiledTable(Generation.Class(new InputFile("T.truth.csv", table, ("Unlisted", "false")))).Named;
        Assert.All(Enumerable.Range(0, 150), i => Assert.Equal([$"{i + 2}", "0"], [Call(evaluate, [$"{i}.5", $"w{i % 70}"])[0], Call(evaluate, [$"{i}", $"w{(i + 1) % 70}"])[0]]));
    }

    [Fact]
    public void AValueOutsideAnEnumOrNaNThrows()
    {
        MethodInfo evaluate = new CompiledTable(Generation.Class(new InputFile("T.truth.csv", "gear,v,,y\npark,<1,,1\ndrive,-,,0"))).Named;
        foreach ((string[] point, string name) in new (string[], string)[] { (["2", "0"], "gear"), (["-1", "0"], "gear"), (["park", "NaN"], "v") })
            Assert.Equal(name, Assert.IsType<ArgumentOutOfRangeException>(Assert.Throws<TargetInvocationException>(() => Call(evaluate, point)).InnerException).ParamName);
    }

    [Fact]
    public void AStateMachineGetsItsStateBackInTheSameEnum()
    {
        MethodInfo evaluate = new CompiledTable(Generation.Class(new InputFile("T.truth.csv", "state,go,,state\nidle,1,,run\nrun,0,,done\n-,-,,idle", ("Overlap", "first")))).Named;
        Assert.Equal(evaluate.GetParameters()[0].ParameterType, evaluate.ReturnType);
        Assert.Equal(["done", "idle"], [Call(evaluate, ["run", "0"])[0], Call(evaluate, ["done", "1"])[0]]);
    }

    [Fact]
    public void ATableOfBitsHasItsColumnsInEveryOverload() =>
        new CompiledTable(Generation.Class(new InputFile("T.truth.txt", "en sel[1..0] | p q\n0 -- | 0 0\n1 0- | 0 1\n1 1- | 1 -\n")))
            .AssertMatches(SourceTable.Of("fr", "0-- 00 / 10- 01 / 11- 1-"), ["en", "sel[1]", "sel[0]"]);

    [Fact]
    public void AnyNameWorksAsAColumnOrAWord() => Seeded.AnyOf([.. AwkwardNameTests.Names.Where(name => name != "?")]).ArrayUnique[6].ForAll(60, names =>
    {
        string[] quoted = Array.ConvertAll(names, name => $"\"{name.Replace("\"", "\"\"")}\"");
        string table = $"{quoted[0]},{quoted[1]},,{quoted[2]},{quoted[3]},{quoted[1]}\n{quoted[4]},<1,,{quoted[5]},7,0\nother,-,,{quoted[4]},8,1\n";
        MethodInfo evaluate = new CompiledTable(Generation.Class(new InputFile("Awkward.truth.csv", table, ("Unlisted", "any")))).Named;
        Assert.Equal(["7", "0", "8", "1"], [.. Call(evaluate, ["0", "0"])[1..], .. Call(evaluate, ["1", "0"])[1..]]);
    });

    [Theory]
    [InlineData("iso-8859-1")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void TextThatTheCompilerMisreadsIsDecodedAgain(string encoding)
    {
        const string Table = "t\u00FCr;;gr\u00F6\u00DFe\r\nge\u00F6ffnet;;1\r\nge\u00E4ffnet;;0\r\n";
        using var folder = new TempFolder();
        byte[] bytes = Encoding.GetEncoding(encoding).GetBytes(Table);
        File.WriteAllBytes(folder.PathOf("T.truth.csv"), bytes);
        Assert.Equal(new Generation([new InputFile("T.truth.csv", Table)]).Sources, new Generation([new InputFile(folder.PathOf("T.truth.csv"), Encoding.UTF8.GetString(bytes))]).Sources);
    }

    private static bool Disagree(SourceDecisions source, string[][] rows, string overlap) => source.Outputs
        .Where((kind, output) => (overlap != "union" || kind is "word" or "number") && rows.Select(row => row[output]).Where(value => value != "-").Distinct().Count() > 1).Any();

    /// <summary>A pattern for the result, given what the matching rows say.</summary>
    private static string Expected(string kind, string[] cells, string overlap, string unlisted)
    {
        string any = kind == "word" ? "^(red|amber|green)$" : ".";
        if (cells.Length == 0)
            return unlisted == "any" ? any : kind == "word" ? "^red$" : "^0+$";
        if (overlap == "union" && kind is "bool" or "bus")
            return string.Concat(Enumerable.Range(0, kind == "bus" ? 2 : 1).Select(bit => cells.Any(cell => cell != "-" && cell[bit] == '1') ? '1' : cells.Contains("-") ? '.' : '0'));
        return cells.Take(overlap == "first" ? 1 : cells.Length).FirstOrDefault(cell => cell != "-") is string value ? $"^{value}$" : any;
    }

    private static string[] Call(MethodInfo evaluate, string[] point)
    {
        object result = evaluate.Invoke(null, [.. evaluate.GetParameters().Zip(point, (parameter, text) => parameter.ParameterType switch
        {
            { IsEnum: true } words => Enum.Parse(words, text),
            { Name: nameof(Boolean) } => text == "1",
            { Name: nameof(Byte) } => Convert.ToByte(text, 2),
            var number => Convert.ChangeType(text, number, CultureInfo.InvariantCulture),
        })]);
        IEnumerable<object> outputs = result.GetType().Name == "Outputs" ? result.GetType().GetProperties().Select(property => property.GetValue(result)) : [result];
        return [.. outputs.Select(value => value switch { bool flag => flag ? "1" : "0", byte bus => $"{bus:B2}", _ => Convert.ToString(value, CultureInfo.InvariantCulture) })];
    }
}
