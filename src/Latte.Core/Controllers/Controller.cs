using Latte.Geometry;
using Latte.Model;

namespace Latte.Controllers;

/// <summary>A partition, and the form that was found for it.</summary>
/// <param name="Source">The partition.</param>
/// <param name="Form">The form.</param>
/// <param name="Frame">The box in which error bounds hold.</param>
/// <param name="Extents">For each input, the values that it takes in the regions.</param>
/// <param name="SkippedWidth">The file leaves gaps up to about this share of the domain's half-width that count as inside; 0 for none.</param>
internal sealed record Controller(Partition Source, ControllerForm Form, Frame Frame, Interval[] Extents, double SkippedWidth)
{
    public string[] Inputs => [.. Source.Inputs.Select(input => input.Name)];

    public string[] Outputs => Source.OutputNames;

    public string SizeBefore => $"{Wording.Count(Source.Regions.Length, "region")}, {Wording.Count(Source.ParameterCount, "parameter")}";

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
