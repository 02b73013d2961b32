using CsCheck;
using Latte.Emitting;
using Latte.Reading;

namespace Latte.Core.Tests.Reading;

public class MutationTests
{
    private const string Alphabet = "0123459-~|.#e \n\r\"[]{},:/*\\xé";

    [Fact]
    public void ADamagedTableGivesAResultOrALocatedError()
    {
        Mutate(".mv 4 1 3 -2 2\n.label var=1 a b c\n.phase 01\n1 110 on 10\n- 011 off 1-\n0 100 - 01\n.e\n", InputFormat.Pla, 2000);
        Mutate(".i 4\n.o 2\n.ilb a b[1] b[0] c\n.ob p q\n.type fr\n.p 3\n10-1 10\n0--0 0-\n1111 11\n.e\n", InputFormat.Pla, 2000);
    }

    [Fact]
    public void ADamagedPartitionGivesAResultOrALocatedError()
    {
        Mutate(Repository.Data("paper-example-1.pwa.json"), InputFormat.Pwa, 2000);
        Mutate(RandomPartitions.Grid(dimension: 2, boxesPerAxis: 1, heights: 5, outputs: 1, seed: 1).ToString(), InputFormat.Pwa, 2000);
    }

    private static void Mutate(string original, InputFormat format, int cases) =>
        Gen.Select(Gen.Int[0, original.Length - 8], Gen.Int[0, 2], Gen.String[Gen.Char[Alphabet], 0, 2]).Array[1, 2].ForAll(cases, edits =>
        {
            string text = edits.Aggregate(original, (edited, edit) => edited.Remove(edit.Item1, edit.Item2).Insert(edit.Item1, edit.Item3));
            MinimizationResult result = Minimizer.Minimize(text, format);
            Assert.Equal(result.Function is null, result.Problems.Any(problem => problem.IsError));
            Assert.All(result.Problems, problem => Assert.InRange(problem.Position.Offset, 0, text.Length));
            Assert.All(result.Problems, problem => Assert.DoesNotContain('\n', problem.Message));
            if (result.Function is not null)
                Assert.Contains("static partial class Damaged", result.Function.ToCSharp(ClassOptions.For("Damaged")));
        });
}
