namespace Latte.Geometry;

internal static class DenseMatrix
{
    /// <summary>Inverts a square, row-major matrix by Gauss-Jordan elimination, and uses it up. False when it is singular.</summary>
    public static bool Invert(double[] matrix, double[] inverse, int size)
    {
        Array.Clear(inverse, 0, size * size);
        for (int i = 0; i < size; i++)
            inverse[(i * size) + i] = 1;

        for (int column = 0; column < size; column++)
        {
            int largest = column;
            for (int row = column + 1; row < size; row++)
            {
                if (Math.Abs(matrix[(row * size) + column]) > Math.Abs(matrix[(largest * size) + column]))
                    largest = row;
            }

            double pivot = matrix[(largest * size) + column];
            if (Math.Abs(pivot) < 1e-15)
                return false;
            for (int i = 0; i < size; i++)
            {
                (int from, int to) = ((largest * size) + i, (column * size) + i);
                (matrix[from], matrix[to]) = (matrix[to], matrix[from] / pivot);
                (inverse[from], inverse[to]) = (inverse[to], inverse[from] / pivot);
            }

            for (int row = 0; row < size; row++)
            {
                double factor = row == column ? 0 : matrix[(row * size) + column];
                for (int i = 0; i < size && factor != 0; i++)
                {
                    matrix[(row * size) + i] -= factor * matrix[(column * size) + i];
                    inverse[(row * size) + i] -= factor * inverse[(column * size) + i];
                }
            }
        }

        return true;
    }
}
