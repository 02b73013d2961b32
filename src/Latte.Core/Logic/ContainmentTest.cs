using Latte.Model;

namespace Latte.Logic;

/// <summary>
/// The <see cref="ImplicantTest"/> for functions with outputs whose OFF cubes are too many to list. For those outputs
/// a cube must lie inside the ON and don't-care rows.
/// </summary>
/// <param name="listed">The test against the OFF cubes that are listed.</param>
/// <param name="unlisted">The outputs whose OFF cubes are not, as a cube that has just those.</param>
/// <param name="allowed">The ON and don't-care rows.</param>
/// <param name="work">The meter to charge.</param>
internal sealed class ContainmentTest(OffSetTest listed, ulong[] unlisted, Cover allowed, WorkMeter work) : ImplicantTest
{
    private readonly CubeSpace _space = allowed.Space;
    private readonly Coverage _coverage = new(new CubeIndex(allowed, work), null, null, work);

    public override void Start(ReadOnlySpan<ulong> cube, Span<ulong> blocked)
    {
        listed.Start(cube, blocked);
        AddBlocked(cube, blocked);
    }

    public override void Advance(ReadOnlySpan<ulong> grown, Span<ulong> blocked)
    {
        listed.Advance(grown, blocked);
        AddBlocked(grown, blocked);
    }

    public override void LookAhead(ReadOnlySpan<ulong> grown, Span<ulong> blocked)
    {
        listed.LookAhead(grown, blocked);
        AddBlocked(grown, blocked);
    }

    public override bool Admits(ReadOnlySpan<ulong> grown)
    {
        Span<ulong> copy = stackalloc ulong[_space.Words];
        grown.CopyTo(copy);
        return listed.Admits(grown) && IsAllowed(copy);
    }

    private void AddBlocked(ReadOnlySpan<ulong> cube, Span<ulong> blocked)
    {
        Span<ulong> gained = stackalloc ulong[_space.Words];
        foreach (int part in Bits.Members(cube))
        {
            if (Bits.Has(blocked, part))
                continue;
            cube.CopyTo(gained);
            _space.SetOnly(gained, part);
            if (!IsAllowed(gained))
                Bits.Set(blocked, part);
        }
    }

    private bool IsAllowed(Span<ulong> cube)
    {
        Bits.Or(cube, unlisted);
        return !_space.HasAnyOutput(cube) || _coverage.Covers(cube);
    }
}
