namespace Latte.Geometry;

/// <summary>A reason why a partition has no lattice form.</summary>
/// <param name="Kind">A jump, an overlap or a hole.</param>
/// <param name="Position">The region at which it is reported.</param>
/// <param name="Finding">The regions, a witness point and the size, as a sentence.</param>
/// <param name="Remedy">What to do about it, as a sentence.</param>
internal sealed record Fault(ProblemKind Kind, SourcePosition Position, string Finding, string Remedy)
{
    /// <summary>The witness point, in the file's units.</summary>
    public required double[] Point { get; init; }

    public Problem AsWarning() =>
        new(Kind, Position, $"{Finding} That leaves no lattice form, so each point gets the answer of the first region that holds it. {Remedy}") { IsError = false };

    public ProblemException AsError() =>
        new(Kind, Position, $"{Finding} That leaves no lattice form. {Remedy} The strategies 'auto' and 'tree' take the file as it is.");
}
