using System.Reflection;
using System.Reflection.Emit;
using CsCheck;
using static Latte.Testing.SourcePartition;

namespace Latte.Generators.Tests;

public class ControllerTests
{
    private const double Infinity = double.PositiveInfinity;

    public static TheoryData<Framework> Frameworks => [.. Enum.GetValues<Framework>()];

    [Theory]
    [InlineData("double-integrator-n2", Framework.Net10)]
    [InlineData("double-integrator-n6", Framework.Net10)]
    [InlineData("double-integrator-n10", Framework.Net10)]
    [InlineData("double-integrator-n14", Framework.Net10)]
    [InlineData("double-integrator-n18", Framework.Net10)]
    [InlineData("double-integrator-n20", Framework.Net10)]
    [InlineData("servo-3d", Framework.Net10)]
    [InlineData("two-tanks-2d", Framework.Net10)]
    [InlineData("two-tanks-2d", Framework.Net9)]
    [InlineData("two-tanks-2d", Framework.Net8)]
    [InlineData("two-tanks-2d", Framework.NetStandard21)]
    public void MatchesTheOnlineSolutionAndARegionScan(string name, Framework framework)
    {
        SourcePartition source = Parse(Repository.Data(name + ".pwa.json"));
        var controller = new CompiledController(Generation.Class(InputFile.FromData(name + ".pwa.json"), framework));
        controller.AssertMatches(source.ReadPoints(Repository.Data(name + ".points.csv")));
        controller.AssertMatches(source.Scan(999), share: 1e-9);
    }

    [Fact]
    public void RandomFunctionsMatchARegionScan() =>
        Gen.Select(Gen.OneOf(RandomPartitions.Grids, RandomPartitions.Folds), Gen.Enum<Framework>())
            .ForAll(40, test => Compile(test.Item1, test.Item2).AssertMatches(test.Item1.Scan(303)));

    [Fact]
    public void ALatticeTooLongForOneMethodIsSplit()
    {
        SourcePartition source = RandomPartitions.Grid(dimension: 2, boxesPerAxis: 9, heights: 1000, outputs: 1, seed: 1);
        Assert.Contains("ComputeU0Part2(", new Generation([new InputFile("Plant.pwa.json", source, ("Strategy", "lattice"))]).Sources[0]);
        Compile(source).AssertMatches(source.Scan(1003));
    }

    [Fact]
    public void OneLongTermIsSplit()
    {
        SourcePartition dome = OfIntervals([.. Enumerable.Range(0, 300).Select(k => ((double)k, k + 1.0, -(2.0 * k) - 1, k * (k + 1.0)))]) with { Inputs = [new("x", 0, 300)] };
        Compile(dome).AssertMatches(dome.Scan(1003));
    }

    [Fact]
    public void ADomainOfManyFacetsIsExact()
    {
        double[][] normals = [.. Enumerable.Range(0, 150).Select(k => new[] { Math.Cos(k * Math.Tau / 150), Math.Sin(k * Math.Tau / 150) })];
        var disc = new SourcePartition([new(normals, [.. normals.Select(_ => 1.0)], [[1, 2]], [0])], [new("x", -1.1, 1.1), new("y", -1.1, 1.1)]);
        IEnumerable<double[]> rim = normals.SelectMany(normal => new[] { 1 - 1e-6, 1 + 1e-6 }, (normal, radius) => new[] { radius * normal[0], radius * normal[1] });
        Compile(disc).AssertMatches(rim.Select(point => (point, disc.At(point))));
    }

    [Theory]
    [MemberData(nameof(Frameworks))]
    public void OutsideTheDomainOutputsStayInRange(Framework framework)
    {
        var controller = new CompiledController(Generation.Class(InputFile.FromData("double-integrator-n10.pwa.json"), framework));
        double[] far = [double.MinValue, -1e308, -1e20, -3, 0, 400, 1e200, double.MaxValue];
        double[][] points = [.. far.SelectMany(_ => far, (position, velocity) => new[] { position, velocity }).Skip(1)];
        Assert.All(points.Select(controller.Evaluate).Concat(controller.EvaluateBatch(points)), force => Assert.True(force[0] is >= -1 and <= 1, $"{force[0]}"));

        CompiledController ramp = Compile(OfIntervals((0, 1, 2, 0)), framework);
        Assert.Null(ramp.TryEvaluate(400));
        Assert.Equal([2, 0], new[] { ramp.Evaluate(400)[0], ramp.Evaluate(-400)[0] });
    }

    [Theory]
    [MemberData(nameof(Frameworks))]
    public void AFailedSensorIsOutsideEveryDomain(Framework framework)
    {
        CompiledController bounded = Compile(Parse(Repository.Data("two-tanks-2d.pwa.json")), framework);
        CompiledController open = Compile(new SourcePartition([new([[1, 0]], [5], [[1, 0]], [0])]), framework);
        foreach (double fault in new[] { double.NaN, Infinity, -Infinity })
            Assert.All(new[] { bounded, open }, controller => Assert.Null(controller.TryEvaluate(fault, 0) ?? controller.TryEvaluate(0, fault) ?? controller.TryEvaluate(fault, -fault)));
        Assert.Equal([-1e300], open.TryEvaluate(-1e300, double.MaxValue));
    }

    [Theory]
    [MemberData(nameof(Frameworks))]
    public void AConstantOutputCompiles(Framework framework)
    {
        CompiledController controller = Compile(OfIntervals((0, 1, 0, 7)), framework);
        Assert.Equal([7.0], controller.TryEvaluate(0.5));
        Assert.All(controller.EvaluateBatch([.. Enumerable.Range(0, 15).Select(x => new double[] { x })]), outputs => Assert.Equal([7.0], outputs));
    }

    [Fact]
    public void TheBoundaryIsInside()
    {
        var controller = new CompiledController(Generation.Class(InputFile.FromData("double-integrator-n10.pwa.json")));
        Assert.NotNull(controller.TryEvaluate(-1, Math.BitIncrement(0.5)));
        Assert.Null(controller.TryEvaluate(-1, 0.5 + 1e-8));
    }

    [Fact]
    public void BatchesOfEveryLengthHandleTheirTail()
    {
        SourcePartition source = Parse(Repository.Data("two-tanks-2d.pwa.json"));
        CompiledController controller = Compile(source);
        for (int count = 0; count <= 33; count++)
        {
            double[][] points = [.. source.Scan(count).Select(entry => entry.Point)];
            Assert.Equal(points.SelectMany(controller.Evaluate), controller.EvaluateBatch(points).SelectMany(outputs => outputs), (a, b) => Math.Abs(a - b) < 1e-14);
        }
    }

    [Fact]
    public void SpansOfTheWrongLengthThrow()
    {
        CompiledController controller = Compile(Parse(Repository.Data("two-tanks-2d.pwa.json")));
        double[] shared = new double[12];
        Assert.Throws<ArgumentException>("inputs", () => controller.TrySpans(new double[3], new double[2]));
        Assert.Throws<ArgumentException>("outputs", () => controller.TrySpans(new double[2], new double[1]));
        Assert.Throws<ArgumentException>("inputs", () => controller.Batch(new double[9], new double[8]));
        Assert.Throws<ArgumentException>("outputs", () => controller.Batch(new double[8], new double[9]));
        Assert.Throws<ArgumentException>("outputs", () => controller.Batch(shared.AsSpan(0, 8), shared.AsSpan(4)));
    }

    [Theory]
    [InlineData(Framework.Net10)]
    [InlineData(Framework.Net8)]
    public void TheScalarLatticeHasNoBranch(Framework framework)
    {
        Type kernel = Generation.Class(InputFile.FromData("double-integrator-n10.pwa.json"), framework).GetNestedType("Kernel", BindingFlags.NonPublic);
        MethodInfo[] scalar = [.. kernel.GetMethods().Where(method => method.ReturnType == typeof(double))];
        Assert.Contains(scalar, method => method.Name == "ComputeForce");
        Assert.All(scalar.SelectMany(Instructions), instruction => Assert.NotEqual(FlowControl.Cond_Branch, instruction.FlowControl));
    }

    private static CompiledController Compile(SourcePartition source, Framework framework = Framework.Net10) =>
        new(Generation.Class(new InputFile("Plant.pwa.json", source, ("Strategy", "lattice")), framework));

    private static IEnumerable<OpCode> Instructions(MethodInfo method)
    {
        var codes = typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)).ToDictionary(code => (ushort)code.Value);
        byte[] body = method.GetMethodBody().GetILAsByteArray();
        for (int at = 0; at < body.Length;)
        {
            OpCode code = codes[body[at] == 0xFE ? (ushort)(0xFE00 | body[at + 1]) : body[at]];
            yield return code;
            at += code.Size + code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineVar or OperandType.ShortInlineI or OperandType.ShortInlineBrTarget => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineR or OperandType.InlineI8 => 8,
                _ => 4,
            };
        }
    }
}
