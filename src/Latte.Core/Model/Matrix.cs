namespace Latte.Model;

/// <summary>A small dense matrix. Its arithmetic gives the same bits on every platform.</summary>
internal sealed class Matrix(int rows, int columns)
{
    private readonly double[] _entries = new double[rows * columns];

    public int Rows => rows;

    public int Columns => columns;

    public Matrix Transposed => Of(columns, rows, (i, j) => this[j, i]);

    /// <summary>The largest size of an entry; NaN if any is.</summary>
    public double Largest => _entries.Aggregate(0.0, (largest, entry) => Math.Max(largest, Math.Abs(entry)));

    public double this[int row, int column]
    {
        get => _entries[(row * columns) + column];
        set => _entries[(row * columns) + column] = value;
    }

    public static Matrix operator +(Matrix a, Matrix b) => Of(a.Rows, a.Columns, (i, j) => a[i, j] + b[i, j]);

    public static Matrix operator -(Matrix a, Matrix b) => Of(a.Rows, a.Columns, (i, j) => a[i, j] - b[i, j]);

    public static Matrix operator *(double factor, Matrix a) => Of(a.Rows, a.Columns, (i, j) => factor * a[i, j]);

    public static Matrix operator *(Matrix a, Matrix b)
    {
        var product = new Matrix(a.Rows, b.Columns);
        for (int i = 0; i < a.Rows; i++)
        {
            for (int k = 0; k < a.Columns; k++)
            {
                for (int j = 0; a[i, k] != 0 && j < b.Columns; j++)
                    product[i, j] += a[i, k] * b[k, j];
            }
        }

        return product;
    }

    public static Matrix Of(int rows, int columns, Func<int, int, double> entry)
    {
        var matrix = new Matrix(rows, columns);
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
                matrix[i, j] = entry(i, j);
        }

        return matrix;
    }

    public static Matrix OfRows(IReadOnlyList<double[]> rows, int columns) => Of(rows.Count, columns, (i, j) => rows[i][j]);

    public static Matrix Identity(int size) => Of(size, size, (i, j) => i == j ? 1 : 0);

    public double[] Row(int row) => _entries.AsSpan(row * columns, columns).ToArray();

    /// <summary>A block that starts at some entry, with zeros where it reaches beyond this matrix.</summary>
    public Matrix Block(int top, int left, int height, int width) =>
        Of(height, width, (i, j) => top + i >= 0 && top + i < rows && left + j >= 0 && left + j < columns ? this[top + i, left + j] : 0);

    /// <summary>This matrix above another.</summary>
    public Matrix Over(Matrix other) => Of(rows + other.Rows, columns, (i, j) => i < rows ? this[i, j] : other[i - rows, j]);

    public Matrix Beside(Matrix other) => Of(rows, columns + other.Columns, (i, j) => j < columns ? this[i, j] : other[i, j - columns]);

    /// <summary>The lower triangular L with L L' equal to this symmetric matrix. Null unless each pivot keeps more than a share of its diagonal entry.</summary>
    public Matrix? Cholesky(double leastShare = 1e-14)
    {
        var lower = new Matrix(rows, rows);
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double rest = this[i, j];
                for (int k = 0; k < j; k++)
                    rest -= lower[i, k] * lower[j, k];
                if (i == j && !(rest > leastShare * Math.Abs(this[i, i])))
                    return null;
                lower[i, j] = i == j ? Math.Sqrt(rest) : rest / lower[j, j];
            }
        }

        return lower;
    }

    /// <summary>The X for which this square matrix times X is another, by elimination. It is not finite where this one is singular.</summary>
    public Matrix Solve(Matrix right)
    {
        Matrix both = Beside(right);
        for (int column = 0; column < rows; column++)
        {
            int best = Enumerable.Range(column, rows - column).Aggregate((a, b) => Math.Abs(both[b, column]) > Math.Abs(both[a, column]) ? b : a);
            double pivot = both[best, column];
            for (int j = 0; j < both.Columns; j++)
                (both[best, j], both[column, j]) = (both[column, j], both[best, j] / pivot);
            for (int i = 0; i < rows; i++)
            {
                double factor = i == column ? 0 : both[i, column];
                for (int j = column; factor != 0 && j < both.Columns; j++)
                    both[i, j] -= factor * both[column, j];
            }
        }

        return both.Block(0, rows, rows, right.Columns);
    }
}
