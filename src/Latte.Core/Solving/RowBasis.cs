namespace Latte.Solving;

/// <summary>Some independent rows, kept as an orthonormal basis and the triangle that gives them from it.</summary>
internal sealed class RowBasis(int width)
{
    /// <summary>A row with less than this share of its length outside the span depends on the others.</summary>
    public const double Dependent = 1e-9;

    private readonly List<double[]> _basis = [];

    /// <summary>For each row, its coordinates in the basis up to its own place.</summary>
    private readonly List<double[]> _triangle = [];

    public int Count => _basis.Count;

    public static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    public static double Length(double[] row) => Math.Sqrt(Dot(row, row));

    public static void AddMultiple(double[] target, double factor, double[] source)
    {
        for (int i = 0; i < target.Length; i++)
            target[i] += factor * source[i];
    }

    public bool TryAdd(double[] row)
    {
        (double[] coordinates, double[] rest) = Split(row);
        double length = coordinates[^1] = Length(rest);
        if (!(length > Dependent * Length(row)))
            return false;
        for (int i = 0; i < rest.Length; i++)
            rest[i] /= length;
        _basis.Add(rest);
        _triangle.Add(coordinates);
        return true;
    }

    /// <summary>A row as a multiple of each of these rows, and a rest that is perpendicular to all.</summary>
    public (double[] Multiples, double[] Remainder) Express(double[] row)
    {
        (double[] multiples, double[] rest) = Split(row);
        for (int i = Count - 1; i >= 0; i--)
        {
            multiples[i] /= _triangle[i][i];
            for (int k = 0; k < i; k++)
                multiples[k] -= multiples[i] * _triangle[i][k];
        }

        return (multiples, rest);
    }

    /// <summary>The shortest vector that gives each row its value. Values and entries are vectors themselves, such as affine functions.</summary>
    public double[][] Shortest(double[][] values, int length) => Combine(Coordinates(values), length);

    /// <summary>The same, and that vector as a multiple of each row, with the size of the terms that were added up to each multiple.</summary>
    public (double[][] Shortest, double[][] Multiples, double[] Sizes) ShortestWithMultiples(double[][] values, int length)
    {
        double[][] multiples = Coordinates(values);
        double[][] shortest = Combine(multiples, length);
        double[] sizes = [.. multiples.Select((coordinate, i) => Length(coordinate) + (Length(values[i]) / _triangle[i][i]))];
        for (int i = Count - 1; i >= 0; i--)
        {
            Divide(multiples[i], _triangle[i][i]);
            sizes[i] /= _triangle[i][i];
            for (int k = 0; k < i; k++)
            {
                AddMultiple(multiples[k], -_triangle[i][k], multiples[i]);
                sizes[k] += Math.Abs(_triangle[i][k]) * Length(multiples[i]);
            }
        }

        return (shortest, multiples, sizes);
    }

    private static void Divide(double[] row, double divisor)
    {
        for (int i = 0; i < row.Length; i++)
            row[i] /= divisor;
    }

    private double[][] Coordinates(double[][] values)
    {
        var coordinates = new double[Count][];
        for (int i = 0; i < Count; i++)
        {
            coordinates[i] = [.. values[i]];
            for (int k = 0; k < i; k++)
                AddMultiple(coordinates[i], -_triangle[i][k], coordinates[k]);
            Divide(coordinates[i], _triangle[i][i]);
        }

        return coordinates;
    }

    private double[][] Combine(double[][] coordinates, int length)
    {
        var vector = new double[width][];
        for (int entry = 0; entry < width; entry++)
        {
            vector[entry] = new double[length];
            for (int i = 0; i < Count; i++)
                AddMultiple(vector[entry], _basis[i][entry], coordinates[i]);
        }

        return vector;
    }

    /// <summary>Gram-Schmidt, twice, since once leaves a nearly dependent row askew. The coordinates have a spare place at their end.</summary>
    private (double[] Coordinates, double[] Remainder) Split(double[] row)
    {
        (double[] coordinates, double[] rest) = (new double[Count + 1], [.. row]);
        for (int step = 0; step < 2 * Count; step++)
        {
            double part = Dot(rest, _basis[step % Count]);
            coordinates[step % Count] += part;
            AddMultiple(rest, -part, _basis[step % Count]);
        }

        return (coordinates, rest);
    }
}
