using Microsoft.CodeAnalysis;

namespace Latte.Generators.Tests;

public class IncrementalTests
{
    private const string And = ".i 2\n.o 1\n11 1";

    private readonly InputFile _table = new("And.pla", And);
    private readonly InputFile _faulty = new("Faulty.pla", ".i 2\n.o 1\n1x 1");
    private readonly GeneratorDriver _warm;

    public IncrementalTests() =>
        _warm = Generation.CreateDriver([_table, InputFile.FromData("paper-example-1.pwa.json"), _faulty]).RunGenerators(Compiler.Create(Framework.Net10));

    [Fact]
    public void EditingCSharpRedoesNothing() => AssertRedone(_warm, minimized: 0, emitted: 0);

    [Fact]
    public void EditingOneInputRedoesOnlyThatOne() =>
        AssertRedone(_warm.ReplaceAdditionalText(_table, new InputFile("And.pla", ".i 2\n.o 1\n1- 1")), minimized: 1, emitted: 1);

    [Fact]
    public void SavingAnInputUnchangedRedoesNothing() => AssertRedone(_warm.ReplaceAdditionalText(_table, new InputFile("And.pla", And)), minimized: 0, emitted: 0);

    [Fact]
    public void AddingAnInputLeavesTheOthersAlone() => AssertRedone(_warm.AddAdditionalTexts([new InputFile("Or.pla", ".i 2\n.o 1\n1- 1\n-1 1")]), minimized: 1, emitted: 1);

    [Fact]
    public void RemovingAnInputLeavesTheOthersAlone() => AssertRedone(_warm.RemoveAdditionalTexts([_table]), minimized: 0, emitted: 0);

    [Fact]
    public void ReloadingTheProjectsOptionsRedoesNothing() => AssertRedone(_warm.WithUpdatedAnalyzerConfigOptions(new ProjectOptions()), minimized: 0, emitted: 0);

    [Fact]
    public void RenamingAClassDoesNotMinimizeAgain()
    {
        AssertRedone(_warm.ReplaceAdditionalText(_table, new InputFile("And.pla", And, ("ClassName", "Both"))), minimized: 0, emitted: 1);
        AssertRedone(_warm.WithUpdatedAnalyzerConfigOptions(new ProjectOptions("Other")), minimized: 0, emitted: 3);
    }

    [Fact]
    public void AnOptionOfTheMinimizerRedoesOnlyItsFile()
    {
        AssertRedone(_warm.ReplaceAdditionalText(_table, new InputFile("And.pla", And, ("Strategy", "cover"))), minimized: 1, emitted: 1);
        AssertRedone(_warm.ReplaceAdditionalText(_table, new InputFile("And.pla", And, ("Effort", "fast"))), minimized: 1, emitted: 1);
    }

    private static void AssertRedone(GeneratorDriver driver, int minimized, int emitted)
    {
        GeneratorRunResult result = driver.RunGenerators(Compiler.Create(Framework.Net10, "class Edited { }")).GetRunResult().Results[0];
        Assert.Equal((minimized, emitted), (Runs("Minimize"), Runs("Emit")));
        Assert.Equal("LATTE012", Assert.Single(result.Diagnostics).Id);

        // "Unchanged" would mean that the step ran and gave the same result, so it counts as redone.
        int Runs(string step) => result.TrackedSteps[step].SelectMany(run => run.Outputs)
            .Count(output => output.Reason is not (IncrementalStepRunReason.Cached or IncrementalStepRunReason.Removed));
    }
}
