using Latte.Model;

namespace Latte.Geometry;

/// <summary>A partition's regions, cleaned, clipped to the inputs' bounds and measured in a common frame.</summary>
internal sealed class CellComplex
{
    /// <summary>A region whose largest ball is smaller than this has no volume to speak of.</summary>
    private const double Thinnest = 1e-10;

    /// <summary>A facet this much smaller than the region's largest, constant included, is a row of zeros with noise.</summary>
    private const double NoiseRatio = 1e-14;

    public CellComplex(Partition partition, WorkMeter work)
    {
        Partition = partition;
        Work = work;
        int inputCount = partition.Inputs.Length;
        Bounds = [.. partition.Inputs.SelectMany(BoundsOf)];
        double[][][] cleaned = [.. partition.Regions.Select(region => WithoutNoise(region.Facets))];
        double[][][] polyhedra = [.. cleaned.Select(facets => Bounds.Concat(facets).ToArray())];

        // The second fit is more accurate, and leaves out flat regions, which may lie anywhere.
        Frame rough = FrameFinder.Fit(polyhedra, FrameFinder.Guess([.. cleaned.SelectMany(facets => facets), .. Bounds], inputCount), work);
        var roughSolver = new PolyhedronSolver(rough.Dimension, 1, work);
        int[] solid = [.. Enumerable.Range(0, polyhedra.Length).Where(region => FindCenter(region, Convert(polyhedra[region], rough), rough, roughSolver) is not null)];
        Frame = FrameFinder.Fit(solid.Select(region => polyhedra[region]), rough, work);
        Solver = new PolyhedronSolver(Frame.Dimension, 1, work);

        // The facet w >= 0 stands for no constraint in the file's units.
        double[][] unstated = Frame.IsHomogeneous ? [Affine.Axis(inputCount, 0, 0, -1)] : [];
        foreach (int region in solid)
        {
            double[][] facets = Convert(polyhedra[region], Frame);
            if (FindCenter(region, facets, Frame, Solver) is double[] center)
                Cells.Add(Cell.Measure(Cells.Count, region, [.. polyhedra[region], .. unstated], facets, center, Solver));
        }

        if (Cells.Count == 0)
        {
            throw new ProblemException(
                ProblemKind.EmptyDomain,
                partition.Regions[0].Position,
                $"No region has any volume within the inputs' bounds. Check 'min' and 'max', and that each row of 'A' and 'b' means A x <= b.");
        }

        IEnumerable<double[]> BoundsOf(PartitionInput input, int i) =>
            new[] { Affine.Axis(inputCount, i, -1, input.Min), Affine.Axis(inputCount, i, 1, -input.Max) }.Where(bound => Numbers.IsFinite(bound[^1]));
    }

    public Partition Partition { get; }

    /// <summary>The inputs' declared bounds, as facets in the file's units.</summary>
    public double[][] Bounds { get; }

    public Frame Frame { get; }

    public PolyhedronSolver Solver { get; }

    public WorkMeter Work { get; }

    /// <summary>The regions that have volume, in the file's order.</summary>
    public List<Cell> Cells { get; } = [];

    /// <summary>For each input, the values that it takes in the regions.</summary>
    public Interval[] FindExtents() => [.. Partition.Inputs.Select((_, i) => RangeFinder.Find(this, _ => Affine.Axis(Partition.Inputs.Length, i, 1)))];

    /// <summary>Some points, in the file's units, of each region that has points but no volume.</summary>
    public List<(int Region, double[] Inputs)> FlatPoints { get; } = [];

    private static double[][] WithoutNoise(double[][] facets)
    {
        double largest = facets.Select(Affine.Steepness).DefaultIfEmpty(0).Max();
        return [.. facets.Where(facet => Affine.Steepness(facet) + Math.Abs(facet[^1]) > NoiseRatio * largest && (facet[^1] > 0 || !Affine.IsConstant(facet)))];
    }

    private static double[][] Convert(double[][] facets, Frame frame)
    {
        IEnumerable<double[]> converted = facets.Select(frame.ConvertFacet);
        return [.. frame.IsHomogeneous ? converted.Append(Affine.Scaled(frame.One(), -1)) : converted];
    }

    /// <summary>The centre of a region that has volume. One that has only points is noted in <see cref="FlatPoints"/>.</summary>
    private double[]? FindCenter(int region, double[][] facets, Frame frame, PolyhedronSolver solver)
    {
        Optimum ball = solver.LargestBall(facets);
        if (ball.Value > Thinnest)
            return ball.Point;

        // In homogeneous coordinates even an empty region has the point w = 0.
        double[][] widened = [.. facets.Select(facet => Affine.Scaled(facet, 1, Math.Min(ball.Value, 0) - (2 * LinearProgram.FeasibilityTolerance)))];
        if (ball.Value > -Thinnest && solver.Maximize(widened, frame.One()) is { Value: > 1e-8 } inside)
        {
            double[][] extremes = Cell.Extremes(widened, inside.Point, solver);
            FlatPoints.AddRange(extremes.Select(extreme => (region, frame.ToInputs(Line.Between(inside.Point, extreme).At(0.5)))));
        }

        return null;
    }
}
