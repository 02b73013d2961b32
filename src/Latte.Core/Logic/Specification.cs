using Latte.Model;

namespace Latte.Logic;

/// <summary>A table in the form that the minimizer works on: what a cover must hold, and what it must avoid.</summary>
internal sealed class Specification
{
    // A larger table earns a larger budget.
    private const int OffCubesPerRow = 8;
    private const long OffSetWorkPerLiteral = 20_000;
    private const long MostOffSetWork = 1_000_000_000;

    /// <summary>Past this an output's OFF-set costs more than it saves, and its implicants are tested by containment.</summary>
    private static readonly ComplementBudget OffSetBudget = new(MostCubes: 40_000, MostWork: 50_000_000);

    private readonly CubeIndex? _required;
    private CubeIndex? _dontCare;

    public Specification(TruthTable table, WorkMeter work)
    {
        Space = table.Space;
        Work = work;
        Cover dontCare = table.DontCare.Cubes.MergeOutputs();
        Cover off = table.Off.Cubes.MergeOutputs();
        On = table.Unlisted == Unlisted.On ? ImpliedOnSet(off) : table.On.Cubes.MergeOutputs();
        Implicants = table.Unlisted == Unlisted.Off ? TestAgainstComplement(On.Concat(dontCare), off) : new OffSetTest(off, work);
        _dontCare = dontCare.Count > 0 ? new CubeIndex(dontCare, work) : null;

        // Where unlisted points are don't-cares they may be too many to list, so the ON rows say what is needed.
        _required = table.Unlisted == Unlisted.DontCare ? new CubeIndex(On, work) : null;
    }

    public CubeSpace Space { get; }

    public WorkMeter Work { get; }

    /// <summary>A first cover, in an order that does not depend on the order of the rows.</summary>
    public Cover On { get; }

    public ImplicantTest Implicants { get; }

    /// <summary>Prepares to ask what a copy of a cover leaves open of this function.</summary>
    public Coverage CoverageBy(Cover cover) => new(new CubeIndex(cover.Copy(), Work), _dontCare, _required, Work);

    /// <summary>The same function, once some of its points are covered for good.</summary>
    public Specification WithDontCares(Cover settled)
    {
        var rest = (Specification)MemberwiseClone();
        rest._dontCare = new CubeIndex(_dontCare?.Cubes.Concat(settled) ?? settled, Work);
        return rest;
    }

    private Cover ImpliedOnSet(Cover off)
    {
        Cover on = Complement.Of(off, [.. Enumerable.Range(0, Space.OutputCount)], ComplementBudget.Needed, Work, out List<int> failed);
        return failed.Count == 0 ? on : throw new ProblemException(
            ProblemKind.LimitExceeded,
            SourcePosition.Start,
            $"The points that this table leaves ON are too many to write as cubes. List the same rows as ON in a table of type f, and negate the result.");
    }

    private ImplicantTest TestAgainstComplement(Cover allowed, Cover offRows)
    {
        var budget = new ComplementBudget(
            OffSetBudget.MostCubes + (OffCubesPerRow * allowed.Count),
            OffSetBudget.MostWork + Math.Min(OffSetWorkPerLiteral * allowed.LiteralCount, MostOffSetWork));
        Cover implied = Complement.Of(allowed, [.. Enumerable.Range(0, Space.OutputCount)], budget, Work, out List<int> failed);
        var listed = new OffSetTest(offRows.Count == 0 ? implied : implied.Concat(offRows).MergeOutputs(), Work);
        ulong[] unlisted = Space.OutputParts.ToArray();
        foreach (int output in failed)
            Bits.Clear(unlisted, Space.OutputPart(output));
        return failed.Count == 0 ? listed : new ContainmentTest(listed, unlisted, allowed, Work);
    }
}
