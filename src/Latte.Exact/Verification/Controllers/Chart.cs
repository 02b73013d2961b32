using Latte.Geometry;

namespace Latte.Exact.Verification.Controllers;

/// <summary>
/// The coordinates of the LPs, in which a claim's box runs from -1 to 1. For an unbounded domain a last coordinate
/// <c>w</c>, from 0 to 1, divides the others, so that all of space fits in the box and laws stay linear.
/// </summary>
internal sealed class Chart(Frame box)
{
    private readonly int _inputs = box.Centers.Length;

    public bool IsProjective => box.IsHomogeneous;

    public int Dimension => _inputs + (IsProjective ? 1 : 0);

    public Chart Projective => new(box with { IsHomogeneous = true });

    /// <summary>The function that is at most 0 where a function of the file's inputs is, scaled to give the distance.</summary>
    /// <param name="function">The gains and the constant.</param>
    /// <param name="sign">-1 for the function's negative.</param>
    /// <param name="absolute">Added as it is, which far out stands for a value that grows with the distance.</param>
    public double[] Row(double[] function, double sign = 1, double absolute = 0)
    {
        var row = new double[Dimension + 1];
        for (int i = 0; i < _inputs; i++)
            row[i] = sign * function[i] * box.Scales[i];
        row[_inputs] = sign * Formula.Value(function, box.Centers);
        row[^1] += absolute;

        double length = 0;
        for (int i = 0; i < Dimension; i++)
            length += row[i] * row[i];
        length = Math.Sqrt(length);

        // A plane far outside the box says the same from nearer, and keeps the LP's numbers small.
        double farthest = 2 * Dimension;
        bool isFar = Math.Abs(row[^1]) >= farthest * length;
        for (int i = 0; i < row.Length; i++)
            row[i] = !isFar ? row[i] / length : i < Dimension ? 0 : row[i] > 0 ? farthest : -farthest;
        return row;
    }

    public double[] ToInputs(double[] point) => [.. box.Centers.Select((center, i) => center + (box.Scales[i] * point[i] / (IsProjective ? point[^1] : 1)))];

    /// <summary>The factor by which an error bound has grown at a point of the file's inputs.</summary>
    public double Growth(double[] inputs) => inputs.Select((value, i) => Math.Abs(value - box.Centers[i]) / box.Scales[i]).Append(1).Max();
}
