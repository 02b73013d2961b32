using Latte.Covering;
using Latte.Geometry;
using Latte.Model;

namespace Latte.Controllers;

/// <summary>A partition, and the form that was found for it.</summary>
/// <param name="Source">The partition.</param>
/// <param name="Form">The form.</param>
/// <param name="Frame">The box in which error bounds hold.</param>
/// <param name="Extents">For each input, the values that it takes in the regions.</param>
/// <param name="Gap">Gaps of a few times this share of the domain's half-width count as inside.</param>
/// <param name="SkipsSlivers">Whether those gaps are thin regions that the file leaves out, and not just cracks.</param>
/// <param name="Effort">How hard the form was looked for.</param>
internal sealed record Controller(Partition Source, ControllerForm Form, Frame Frame, Interval[] Extents, double Gap, bool SkipsSlivers, Effort Effort)
{
    /// <summary>Why it has this form, as a sentence.</summary>
    public required string Reason { get; init; }

    public string[] Inputs => [.. Source.Inputs.Select(input => input.Name)];

    public string[] Outputs => Source.OutputNames;

    public string SizeBefore => Source.Size;

    public string SizeAfter => Effort == Effort.Exact ? $"{Form.Size} ({Minimality?.ToString() ?? "not proven: a tree has no known lower bound"})" : Form.Size;

    /// <summary>Known for flat lattices after exact effort.</summary>
    public Minimality? Minimality => Form is FlatLattices { Lattices: [{ LowerBound: not null }, ..] lattices }
        ? new Minimality("literal", lattices.Sum(lattice => lattice.LiteralCount), lattices.Sum(lattice => lattice.LowerBound!.Value))
        : null;

    public bool TryEvaluate(ReadOnlySpan<double> point, Span<double> outputs)
    {
        foreach (double value in point)
        {
            if (!Numbers.IsFinite(value))
                return false;
        }

        return Form.TryEvaluate(point, outputs);
    }
}
