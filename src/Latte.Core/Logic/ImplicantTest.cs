using Latte.Model;

namespace Latte.Logic;

/// <summary>Tells how far a cube may grow before it takes in an OFF point.</summary>
internal abstract class ImplicantTest
{
    /// <summary>Whether a cube holds no OFF point.</summary>
    public abstract bool Admits(ReadOnlySpan<ulong> cube);

    /// <summary>For an implicant, sets the excluded parts that it cannot take in, even one at a time.</summary>
    public abstract void FindBlockedParts(ReadOnlySpan<ulong> cube, Span<ulong> blocked);
}

/// <summary>The fast test, against a list of the OFF cubes.</summary>
internal sealed class OffSetTest(CubeIndex off) : ImplicantTest
{
    public override bool Admits(ReadOnlySpan<ulong> cube) => off.FirstMeeting(cube) < 0;

    public override void FindBlockedParts(ReadOnlySpan<ulong> cube, Span<ulong> blocked) => off.FindBlockedParts(cube, blocked);
}

/// <summary>The test for functions whose OFF cubes are too many to list: the cube must lie inside the ON and don't-care rows.</summary>
internal sealed class ContainmentTest(Cover allowed, CubeIndex offRows, WorkMeter work) : ImplicantTest
{
    private readonly Coverage _coverage = new(new CubeIndex(allowed, work), null, null, work);

    public override bool Admits(ReadOnlySpan<ulong> cube) => offRows.FirstMeeting(cube) < 0 && _coverage.Covers(cube);

    public override void FindBlockedParts(ReadOnlySpan<ulong> cube, Span<ulong> blocked)
    {
        CubeSpace space = allowed.Space;
        Span<ulong> gained = stackalloc ulong[space.Words];
        blocked.Clear();
        foreach (int part in Bits.Members(cube))
        {
            cube.CopyTo(gained);
            if (part >= space.OutputPart(0))
                Bits.Or(gained, space.OutputParts);
            else
                Bits.Set(gained, part ^ 1);
            Bits.Clear(gained, part);
            if (!Admits(gained))
                Bits.Set(blocked, part);
        }
    }
}
