using Latte.Reading;

namespace Latte.Core.Tests.Reading;

/// <summary>Every small file here is the ramp that is x on [0, 1] and 1 on [1, 2].</summary>
public class ExportTests
{
    private const string Sizes = "#define MPT_NR 2\n#define MPT_DOMAIN 1\n#define MPT_RANGE 1\n";
    private const string Facets = "double MPT_A[] = {-1, 1, -1, 1};\ndouble MPT_B[] = {0, 1, -1, 2};\nint MPT_NC[] = {2, 2};\n";
    private const string Laws = "double MPT_F[] = {1, 0};\ndouble MPT_G[] = {0, 1};\n";
    private const string Costs = "double MPT_FTB[] = {0, 0};\ndouble MPT_GTB[] = {1, 0};\n";
    private const string Horizon = "#define MPT_NR 2\n#define MPT_DOMAIN 1\n#define MPT_RANGE 2\n" + Facets + "double MPT_F[] = {1, 0, 0, 0};\ndouble MPT_G[] = {0, 7, 1, 9};\n";

    [Theory]
    [InlineData(InputFormat.Mpt, Sizes + Facets + Laws + Costs + "int f(double *x) { if (MPT_NC[0] == 2) return MPT_A[1] * x[0] >= MPT_B[0]; /* MPT_F[] = {5} */ }")]
    [InlineData(InputFormat.Mpt, Sizes + "const float MPT_A[4] PROGMEM =\n{-1.0e+00f, 1.f, // \uFFFD\n-1, 1,};\nfloat MPT_B[] = {0, 1, -1, 2}; int MPT_NC[] = {2, 2};" + Laws)]
    [InlineData(InputFormat.Mpt, "MPT_NR = 2\nMPT_DOMAIN = 1\nMPT_RANGE = 1 # u\nMPT_A = [-1, 1, -1, 1]\nMPT_B = np.array([0, 1, -1, 2])\nMPT_NC = [2, 2]\nMPT_F = [1, 0]\nMPT_G = [0, 1]")]
    [InlineData(InputFormat.Mpt, "#define MPT_NR 2\n#define MPT_NX 1\n#define MPT_NU 1\n#define MPT_TRACKING 0\nfloat MPT_H[] = {-1, 1, -1, 1};\nfloat MPT_K[] = {0, 1, -1, 2};\nint MPT_NC[] = {2, 2};" + Laws)]
    [InlineData(InputFormat.Mpt, "function z = law(x)\n% H = [9]\nH=[-1,0;1,1;...\n-1,-1;1,2];\nni=[1;3;5];\nfF=[1;0];\nfg=[0;1];\nif all(H(ni(i):ni(i+1)-1,:)*[x;-1]<=1e-8)\nz=fF(i,:)*x+fg(i);")]
    [InlineData(InputFormat.Mpt, "#define MPT_DOMAIN 1\n#define MPT_RANGE 1\nfloat MPT_ST[] = {1, 1, 2, 3,  1, 0, 0, -1,  1, 2, -2, 0, };" + Laws)]
    [InlineData(InputFormat.Pwa, """[{"H": [-1, 1], "K": [0, 1], "F": 1, "G": 0}, {"H": [-1, 1], "K": [-1, 2], "F": 0, "G": 1}]""")]
    [InlineData(InputFormat.Pwa, """{"inputs": {"name": "x", "min": 0, "max": 2}, "outputs": "u", "regions": [{"A": 1, "b": 1, "F": 1, "g": 0, "Ae": []}, {"A": -1, "b": -1, "F": 0, "g": 1}]}""")]
    [InlineData(InputFormat.Pwa, """{"critical_regions": [{"E": [[-1], [1]], "f": [[0], [1]], "A": [[1]], "b": [[0]], "C": [], "d": []}, {"E": [[-1], [1]], "f": [[-1], [2]], "A": [[0]], "b": [[1]]}]}""")]
    public void ReadsEveryVariantAlike(InputFormat format, string text)
    {
        var ramp = (MinimizedController)Run.Clean(text, format);
        Assert.Equal([null, [0.25], [1], null], [ramp.At(-0.1), ramp.At(0.25), ramp.At(1.75), ramp.At(2.1)]);
    }

    [Theory]
    [InlineData("""{"H": [1, 1], "K": 9, "F": [2, 3], "G": 1}""", new[] { 1.0, 2 }, new[] { 9.0 })]
    [InlineData("""{"H": 1, "K": 9, "F": [2, 3], "G": [1, 1]}""", new[] { 2.0 }, new[] { 5.0, 7 })]
    public void AFlatListIsARowOrAColumnAsTheConstantsSay(string json, double[] point, double[] outputs) => Assert.Equal(outputs, Run.Controller(json).At(point));

    [Theory]
    [InlineData("double-integrator-n10.matlab.pwa.json", 1e-6)]
    [InlineData("double-integrator-n10.ppopt.pwa.json", 1e-6)]
    [InlineData("double-integrator-n10.six-decimals.pwa.json", 1e-5)]
    [InlineData("two-tanks-2d.mpt.c", 1e-6)]
    [InlineData("servo-3d.mpt.h", 1e-4)]
    public void AnExportMatchesTheOnlineSolution(string name, double tolerance)
    {
        var controller = (MinimizedController)Run.Clean(Repository.Data(name), InputFormats.FromPath(name) ?? InputFormat.Mpt);
        string stem = name.Split('.')[0];
        foreach ((double[] point, double[] expected) in SourcePartition.Parse(Repository.Data(stem + ".pwa.json")).ReadPoints(Repository.Data(stem + ".points.csv")))
            Assert.Equal(expected, controller.At(point), (a, b) => Math.Abs(a - b) < tolerance);
    }

    [Fact]
    public void OptionsKeepTheLeadingOutputsAndNameAndBoundTheRest()
    {
        var ramp = (MinimizedController)Run.Clean(Horizon, InputFormat.Mpt, new() { OutputCount = 1, InputNames = "level", OutputNames = " pump ", InputBounds = "..1.5" });
        Assert.Equal(["level", "pump"], [.. ramp.InputNames, .. ramp.OutputNames]);
        Assert.Equal([[0.5], null], [ramp.At(0.5), ramp.At(1.6)]);
        Assert.Contains("Set OutputCount", Run.Error(Horizon, InputFormat.Mpt, new() { OutputNames = "pump" }).Message);
        Assert.Equal("LATTE002(1,1)", Run.Error(Horizon, InputFormat.Mpt, new() { OutputCount = 3 }).Where());
        Assert.Throws<ArgumentException>(() => new MinimizerOptions { InputBounds = "0,5..2" });
    }

    [Fact]
    public void AnOverlapThatCostsDecideIsRefusedByName()
    {
        string export = Sizes + Facets.Replace("{0, 1, -1, 2}", "{0, 2, -0.5, 2}") + Laws + Costs;
        var problem = Run.Error(export, InputFormat.Mpt);
        Assert.Equal("LATTE028(4,26)", problem.Where());
        Assert.Contains("MPT_FTB", problem.Message);
        Assert.Equal([1.5], ((MinimizedController)Minimizer.Minimize(export, InputFormat.Mpt, new() { Overlap = RowOverlap.First }).Function).At(1.5));
        Assert.Equal("LATTE023", Run.Warned(Horizon + Costs, InputFormat.Mpt).Warning.Kind.Id);
    }

    [Theory]
    [InlineData("int main() { return 0; }", "LATTE027(1,1)", "no numbers for MPT_A")]
    [InlineData(Sizes + Facets + "double MPT_F[] = {1, 0,", "LATTE027(7,8)", "never ends")]
    [InlineData(Sizes + Facets + "double MPT_F[] = {1, Inf};", "LATTE027(7,22)", "'Inf'")]
    [InlineData(Sizes + Facets + "double MPT_F[] = {1};\ndouble MPT_G[] = {0, 1};", "LATTE027(7,8)", "needs 2")]
    [InlineData(Sizes + Facets + Laws + "double MPT_H[] = {1, 1};", "LATTE027(9,8)", "quadratic")]
    [InlineData(Sizes + Facets + Laws + "double MPT_G[] = {1, 1};", "LATTE027(9,8)", "on line 8 already")]
    [InlineData("#define MPT_NR 2000000000\n" + Facets + Laws, "LATTE027(1,16)", "whole number")]
    [InlineData(Sizes + Laws + "float MPT_ST[] = {1, 1, 1, -1};", "LATTE027(6,25)", "no tree")]
    public void LocatesFaults(string text, string where, string cause)
    {
        var problem = Run.Error(text, InputFormat.Mpt);
        Assert.Equal(where, problem.Where());
        Assert.Contains(cause, problem.Message);
    }
}
