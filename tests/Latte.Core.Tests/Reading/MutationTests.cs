using CsCheck;
using Latte.Emitting;
using Latte.Reading;

namespace Latte.Core.Tests.Reading;

public class MutationTests
{
    private const string Alphabet = "0123459-~|.#e \n\r\"[]{},:/*\\xé<>=!;()";

    [Fact]
    public void ADamagedTableGivesAResultOrALocatedError()
    {
        Mutate(".mv 4 1 3 -2 2\n.label var=1 a b c\n.phase 01\n1 110 on 10\n- 011 off 1-\n0 100 - 01\n.e\n", InputFormat.Pla, 2000);
        Mutate(".i 4\n.o 2\n.ilb a b[1] b[0] c\n.ob p q\n.type fr\n.p 3\n10-1 10\n0--0 0-\n1111 11\n.e\n", InputFormat.Pla, 2000);
    }

    [Fact]
    public void ADamagedDecisionTableGivesAResultOrALocatedError()
    {
        Mutate("gear{p|d},n:int,v,op[1..0],,tone,gain,y\np,<2,-,1-,,low,1.5,no\n!p,-,5..20,!01,,high,-,yes\nd,3,>=20,00|11,,\"mid\",2,1\n", InputFormat.Table, 4000, new() { Overlap = RowOverlap.First, Unlisted = UnlistedInputs.Any });
        Mutate("# note\nen sel[4..0] | y[1..0]\n~~~~\n0 -- | 00\n1 1x | 01\n1 0---- | 1-\n", InputFormat.Table, 2000);
    }

    [Fact]
    public void ADamagedExportGivesAResultOrALocatedError()
    {
        const string Laws = "#define MPT_DOMAIN 1\n#define MPT_RANGE 1\nMPT_F[] = {1, 0}; MPT_G[] = {0, 1}; MPT_GTB[] = {1, 0};\n";
        Mutate(Laws + "#define MPT_NR 2\nMPT_A[] = {-1, 1, -1, 1}; MPT_B[] = {0, 1, -1, 2}; MPT_NC[] = {2, 2}; // the end", InputFormat.Mpt, 2000);
        Mutate(Laws + "MPT_ST[] = {1, 1, 2, 3, 1, 0, 0, -1, 1, 2, -2, 0}; // the end", InputFormat.Mpt, 2000);
    }

    [Fact]
    public void ADamagedPartitionGivesAResultOrALocatedError()
    {
        Mutate(Repository.Data("paper-example-1.pwa.json"), InputFormat.Pwa, 2000);
        Mutate(RandomPartitions.Grid(dimension: 2, boxesPerAxis: 1, heights: 5, outputs: 1, seed: 1).ToString(), InputFormat.Pwa, 2000);
    }

    [Fact]
    public void ADamagedProblemGivesAResultOrALocatedError() => Mutate(
        """{"states":[{"min":-3,"max":3},{}],"controls":[{"min":-1,"max":1}],"outputs":[{"max":2,"soft":9}],"A":[[1,0.3],[0,1]],"B":[0.1,0.3],"C":[1,0],"Q":[1,0],"R":1,"horizon":1,"sampleTime":0.5,"terminalSet":"lqr"}""",
        InputFormat.Mpc,
        1500,
        new() { MaxRegions = 100 });

    private static void Mutate(string original, InputFormat format, int cases, MinimizerOptions options = null) =>
        Gen.Select(Gen.Int[0, original.Length - 8], Gen.Int[0, 2], Gen.String[Gen.Char[Alphabet], 0, 2]).Array[1, 2].ForAll(cases, edits =>
        {
            string text = edits.Aggregate(original, (edited, edit) => edited.Remove(edit.Item1, edit.Item2).Insert(edit.Item1, edit.Item3));
            MinimizationResult result = Minimizer.Minimize(text, format, options);
            Assert.Equal(result.Function is null, result.Problems.Any(problem => problem.IsError));
            Assert.All(result.Problems, problem => Assert.InRange(problem.Position.Offset, 0, text.Length));
            Assert.All(result.Problems, problem => Assert.DoesNotContain('\n', problem.Message));
            if (result.Function is not null)
                Assert.Contains("static partial class Damaged", result.Function.ToCSharp(ClassOptions.For("Damaged")));
        });
}
