namespace Latte.Geometry;

/// <summary>Finds the cells near a point. For each slice of each axis it keeps the set of cells whose box reaches it.</summary>
internal sealed class CellIndex
{
    private const int Slices = 64;

    private readonly List<Cell> _cells;
    private readonly WorkMeter _work;
    private readonly bool _isHomogeneous;
    private readonly ulong[][][] _reaching;

    public CellIndex(CellComplex complex, double margin)
    {
        (_cells, _work, _isHomogeneous) = (complex.Cells, complex.Work, complex.Frame.IsHomogeneous);
        _reaching = new ulong[complex.Frame.Dimension][][];
        for (int axis = 0; axis < _reaching.Length; axis++)
        {
            _reaching[axis] = [.. Enumerable.Range(0, Slices).Select(_ => new ulong[Bits.WordsFor(_cells.Count)])];
            for (int cell = 0; cell < _cells.Count; cell++)
            {
                Interval extent = _cells[cell].Box[axis];
                for (int slice = SliceOf(extent.Low - margin); slice <= SliceOf(extent.High + margin); slice++)
                    Bits.Set(_reaching[axis][slice], cell);
            }
        }
    }

    /// <summary>The cells, in order, that a point is less than a limit beyond, each with that distance.</summary>
    public List<(int Cell, double Excess)> Around(double[] point, double limit)
    {
        // In homogeneous coordinates a cell goes on beyond the box, and has there what it has nearer along the same ray.
        double shrink = _isHomogeneous ? 1 / Math.Max(1, point.Max(Math.Abs)) : 1;
        ulong[] near = [.. _reaching[0][SliceOf(shrink * point[0])]];
        for (int axis = 1; axis < point.Length; axis++)
            Bits.And(near, _reaching[axis][SliceOf(shrink * point[axis])]);
        _work.Spend((near.Length + (2L * Bits.Count(near))) * point.Length);

        var found = new List<(int, double)>();
        foreach (int cell in Bits.Members(near))
        {
            if (_cells[cell].Excess(point, limit) is double excess && excess < limit)
                found.Add((cell, excess));
        }

        return found;
    }

    private static int SliceOf(double coordinate) => (int)Math.Min(Math.Max((coordinate + 1) * (Slices / 2), 0), Slices - 1);
}
