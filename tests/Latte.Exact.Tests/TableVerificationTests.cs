using CsCheck;
using Latte.Diagnostics;
using Latte.Exact.Verification;
using Latte.Exact.Verification.Tables;
using Latte.Planning.Tables;
using Latte.Reading;

namespace Latte.Exact.Tests;

public class TableVerificationTests
{
    private static readonly Gen<SourceTable> Small = Gen.OneOf(RandomTables.Small, RandomTables.MultiValued, RandomTables.Phased);

    [Fact]
    public void EveryStrategyVerifies() => Gen.Select(Small, Seeded.AnyOf(Strategy.Auto, Strategy.Cover, Strategy.Lookup, Strategy.Tree)).ForAll(150, test =>
        Assert.Null(Run.Refutation(() => Verifier.Check(Run.Table(test.Item1, new() { Strategy = test.Item2 }), null, default))));

    [Fact]
    public void WideTablesVerify() => Gen.OneOf(RandomTables.Wide, RandomTables.WideMultiValued).ForAll(30, source =>
        Assert.Null(Run.Refutation(() => Verifier.Check(Run.Table(source, new()), null, default))));

    [Fact]
    public void DecisionTablesVerifyAgainstTheirRows() => Gen.Select(SourceDecisions.Random, Gen.Enum<RowOverlap>(), Seeded.AnyOf(UnlistedInputs.False, UnlistedInputs.Any)).ForAll(300, test =>
    {
        MinimizationResult result = Minimizer.Minimize(test.Item1.ToString(), InputFormat.Table, new() { Overlap = test.Item2, Unlisted = test.Item3 });
        if (result.Function is null)
            Assert.Equal(ProblemKind.ConflictingRows, result.Problems[^1].Kind);
        else
            Assert.Null(Run.Refutation(() => Verifier.Check(result.Function, null, default)));
    });

    [Fact]
    public void ACounterexampleToADecisionTableIsInItsTerms() => Assert.Equal(
        "t(3,1): error LATTE008: For the input gear = drive, the minimized table makes 'y' 1, but this row makes it 0.",
        Run.Against("gear,,y\npark,,1\ndrive,,0", InputFormat.Table, ".mv 2 0 2 1\n11 1").Format("t"));

    [Fact]
    public void DamageToACoverIsCaughtExactlyWhenItChangesTheFunction() => Gen.Select(Small, Gen.Int).ForAll(300, test =>
    {
        (SourceTable source, var random) = (test.Item1 with { Phase = null }, new Random(test.Item2));
        SourceTable cover = SourceTable.Parse(Run.Table(source, new()).ToText());
        Assert.Null(Run.Against(source, InputFormat.Pla, cover));
        if (cover.Rows.Length == 0)
            return;

        // A dropped cube, a dropped literal, or a changed output.
        (int row, int column) = (random.Next(cover.Rows.Length), random.Next(-1, cover.Inputs + cover.Outputs));
        string Damage(string cube) => cube[..column] + (column < cover.Inputs ? '-' : cube[column] == '1' ? '0' : '1') + cube[(column + 1)..];
        SourceTable damaged = cover with { Rows = [.. cover.Rows.Where((_, i) => column >= 0 || i != row).Select((cube, i) => column >= 0 && i == row ? Damage(cube) : cube)] };

        Problem found = Run.Against(source, InputFormat.Pla, damaged);
        Assert.Equal(source.TestPoints().Where(source.IsValid).Any(IsWrongAt), found is not null);
        Assert.True(found is null || IsWrongAt(found.Bits()));

        bool IsWrongAt(bool[] point) => !source.Accepts(point, damaged.At(point).Select(value => value.Value));
    });

    [Fact]
    public void SwappedBranchesOfADiagramAreCaught() => Gen.Int.ForAll(20, seed =>
    {
        SourceTable source = RandomTables.Create(inputs: 24, outputs: 3, "f", rowCount: 20, dashShare: 0.7, seed);
        MinimizedTable table = Run.Table(source, new() { Strategy = Strategy.Tree });
        var plan = (DiagramPlan)table.Plan(default).Packed;
        ulong[] branches = plan.Diagrams[0].Levels is [Level first, ..] ? first.Next : plan.Diagrams[0].Leaves[0].Entries;
        int other = Array.FindIndex(branches, branch => branch != branches[0]);
        (branches[0], branches[other]) = (branches[other], branches[0]);

        bool[] point = Run.Refutation(() => Verifier.Check(table, null, default)).Bits();
        Assert.NotEqual(SourceTable.Pack([.. source.At(point).Select(value => value.Value)]), Call(table, "EvaluatePacked", SourceTable.Pack(point)));
    });

    [Fact]
    public void ADroppedOperandOfASharedProductIsCaught()
    {
        SourceTable source = RandomTables.Create(inputs: 8, outputs: 4, "f", rowCount: 30, dashShare: 0.3, seed: 1);
        MinimizedTable table = Run.Table(source, new());
        TablePlans plans = table.Plan(default);
        plans.Sliced.Networks[0].Gates[0].Operands.RemoveAt(0);
        Assert.Contains("the sliced code makes", Run.Refutation(() => TableCheck.OfPlans(table.Table.Source, plans, [], Run.Work)).Message);
    }

    [Fact]
    public void ACounterexamplePointsAtTheRowThatItBreaks()
    {
        Problem found = Run.Against(".i 2\n.o 1\n.ob y\n1- 1\n01 1", InputFormat.Pla, ".i 2\n.o 1\n1- 1");
        Assert.Equal("t.pla(5,1): error LATTE008: For the input 01, the minimized table makes 'y' 0, but this row makes it 1.", found.Format("t.pla"));
    }

    private static ulong Call(MinimizedTable table, string method, ulong argument) => (ulong)Run.Compile(table).GetMethod(method).Invoke(null, [argument]);
}
