namespace Latte.Logic;

/// <summary>
/// Tells how far a cube may grow before it takes in an OFF point. It follows one cube at a time, from
/// <see cref="Start"/> on: a part that is blocked stays blocked, so questions get cheaper as the cube grows.
/// </summary>
internal abstract class ImplicantTest
{
    /// <summary>Begins with an implicant, and sets the excluded parts that it cannot take in, even one at a time.</summary>
    public abstract void Start(ReadOnlySpan<ulong> cube, Span<ulong> blocked);

    /// <summary>Moves on to a larger implicant, and adds the parts that are blocked now.</summary>
    public abstract void Advance(ReadOnlySpan<ulong> grown, Span<ulong> blocked);

    /// <summary>Adds the parts that would be blocked for a larger implicant, without moving on.</summary>
    public abstract void LookAhead(ReadOnlySpan<ulong> grown, Span<ulong> blocked);

    /// <summary>Whether a larger cube, which still excludes all blocked parts, holds no OFF point.</summary>
    public abstract bool Admits(ReadOnlySpan<ulong> grown);
}
