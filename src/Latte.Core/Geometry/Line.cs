using Latte.Model;

namespace Latte.Geometry;

/// <summary>The points <c>Start + t * Direction</c>.</summary>
internal sealed record Line(double[] Start, double[] Direction)
{
    public static Line Between(double[] from, double[] to) => new(from, Affine.Difference(to, from));

    public double[] At(double t)
    {
        var point = new double[Start.Length];
        for (int i = 0; i < point.Length; i++)
            point[i] = Start[i] + (t * Direction[i]);
        return point;
    }

    /// <summary>The values of t, from 0 to <paramref name="last"/>, at which no facet exceeds a slack. May be empty.</summary>
    public (double Enter, double Leave) Clip(IEnumerable<double[]> facets, double slack, double last)
    {
        (double enter, double leave) = (0, last);
        foreach (double[] facet in facets)
        {
            double room = slack - Affine.At(facet, Start);
            double slope = Affine.At(facet, Direction) - facet[^1];
            if (slope > 0)
                leave = Math.Min(leave, room / slope);
            else if (slope < 0)
                enter = Math.Max(enter, room / slope);
            else if (room < 0)
                leave = double.NegativeInfinity;
        }

        return (enter, leave);
    }
}
