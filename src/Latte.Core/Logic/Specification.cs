using Latte.Model;

namespace Latte.Logic;

/// <summary>A table in the form that the minimizer works on: what a cover must hold, and what it must avoid.</summary>
internal sealed class Specification
{
    // Past these the OFF-set costs more than it saves, and implicants are tested by containment.
    private const int MostOffCubes = 100_000;
    private const long MostOffSetWork = 100_000_000;

    // A table that lists only OFF points has no such way out: its complement is the cover to start from.
    private const int MostOnCubes = 200_000;
    private const long MostOnSetWork = 4_000_000_000;

    private readonly CubeIndex? _required;
    private CubeIndex? _dontCare;

    public Specification(TruthTable table, WorkMeter work)
    {
        Space = table.Space;
        Work = work;
        var offRows = new CubeIndex(table.Off.Cubes, work);
        RejectConflicts(table, offRows);

        Cover dontCare = table.DontCare.Cubes.MergeOutputs();
        Cover off = table.Off.Cubes.MergeOutputs();
        On = table.Unlisted == Unlisted.On ? ImpliedOnSet(off) : table.On.Cubes.MergeOutputs();
        Cover? allowed = table.Unlisted == Unlisted.Off ? On.Concat(dontCare) : null;
        Cover? listedOff = allowed is null ? off : Complement.Of(allowed, MostOffCubes, MostOffSetWork, work)?.Concat(off).MergeOutputs();
        Implicants = listedOff is null ? new ContainmentTest(allowed!, offRows, work) : new OffSetTest(new CubeIndex(listedOff, work));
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

    private static void RejectConflicts(TruthTable table, CubeIndex offRows)
    {
        for (int row = 0; row < table.On.Cubes.Count; row++)
        {
            int other = offRows.FirstMeeting(table.On.Cubes[row]);
            if (other < 0)
                continue;

            ulong[] shared = table.On.Cubes[row].ToArray();
            Bits.Or(shared, table.Off.Cubes[other]);
            table.Space.NarrowToPoint(shared);
            (SourcePosition on, SourcePosition off) = (table.On.Positions[row], table.Off.Positions[other]);
            string output = Wording.Quote(table.OutputNames[table.Space.Outputs(shared)[0]]);
            throw new ProblemException(
                ProblemKind.ConflictingRows,
                on.Offset > off.Offset ? on : off,
                $"For the input {table.Space.InputText(shared)}, line {on.Line} makes {output} 1 and line {off.Line} makes it 0. Row order gives no priority, so narrow one of the two rows.");
        }
    }

    private Cover ImpliedOnSet(Cover off) => Complement.Of(off, MostOnCubes, MostOnSetWork, Work) ?? throw new ProblemException(
        ProblemKind.LimitExceeded,
        SourcePosition.Start,
        $"The points that this table leaves ON are too many to write as cubes. List the same rows as ON in a table of type f, and negate the result.");
}
