using Latte.Geometry;
using Latte.Model;

namespace Latte.Lattice;

/// <summary>The range of one output, and its laws in units of that range.</summary>
internal sealed class OutputScale
{
    public OutputScale(CellComplex complex, int output)
    {
        Complex = complex;
        Output = output;
        Range = RangeFinder.Find(complex, SourceLaw);
        double[] level = Affine.Scaled(complex.Frame.One(), Affine.At(SourceLaw(0), complex.Frame.ToInputs(complex.Cells[0].Center)));
        double[][] centered = [.. complex.Cells.Select((_, cell) => Affine.Difference(complex.Frame.Convert(SourceLaw(cell)), level))];
        double spread = Range.IsBounded ? Range.High - Range.Low : SpreadInBox(centered);

        // A constant output has no range to measure by, and a nearly constant one has less than its own rounding.
        Span = Math.Max(spread, Math.Max(1e-7 * Math.Abs(level[complex.Frame.Centers.Length]), 1e-100));
        CellLaws = [.. centered.Select(law => Affine.Scaled(law, 1 / Span))];
    }

    public CellComplex Complex { get; }

    public int Output { get; }

    public string Name => Complex.Partition.OutputNames[Output];

    /// <summary>The values that the output takes on the domain.</summary>
    public Interval Range { get; }

    /// <summary>What tolerances are shares of: the width of the range or, where that is unbounded, of its part in the frame's box.</summary>
    public double Span { get; }

    /// <summary>For each cell its law in the frame's coordinates, in units of <see cref="Span"/>, less a common constant.</summary>
    public double[][] CellLaws { get; }

    /// <summary>The law that the file gives a cell.</summary>
    public double[] SourceLaw(int cell) => Complex.Partition.Regions[Complex.Cells[cell].Region].Laws[Output];

    private double SpreadInBox(double[][] laws) =>
        Complex.Cells.Select((cell, i) => cell.Maximize(laws[i], Complex.Solver).Value).Max()
        + Complex.Cells.Select((cell, i) => cell.Maximize(Affine.Scaled(laws[i], -1), Complex.Solver).Value).Max();
}
