using MathNet.Numerics.LinearAlgebra;
using Xunit;

namespace Latte.Testing;

/// <summary>A primal-dual path-following method for small convex QPs.</summary>
public static class InteriorPoint
{
    /// <summary>The x that minimizes <c>[x; 1]' cost [x; 1]</c> while each row times <c>[x; 1]</c> is at most 0.</summary>
    public static double[] Minimize(Matrix<double> cost, List<Vector<double>> rows)
    {
        int n = cost.RowCount - 1;
        Vector<double>[] moving = [.. rows.Where(row => row.SubVector(0, n).L2Norm() > 1e-9).Select(row => row / row.L2Norm())];
        Matrix<double> all = Matrix<double>.Build.DenseOfRowVectors([.. moving, Vector<double>.Build.Dense(n + 1, i => i == n ? -1 : 0)]);
        (Matrix<double> g, Vector<double> h) = (all.SubMatrix(0, all.RowCount, 0, n), all.Column(n));
        (Matrix<double> hessian, Vector<double> slope) = (cost.SubMatrix(0, n, 0, n), cost.Column(n).SubVector(0, n));
        (Vector<double> x, Vector<double> gaps, Vector<double> prices) = (0 * slope, (0 * h) + 10, (0 * h) + 10 + cost.L2Norm());
        for (int round = 0; round < 400 && (gaps * prices > 1e-13 * (1 + prices.Maximum()) || ((g * x) + h + gaps).InfinityNorm() > 1e-11); round++)
        {
            Vector<double> miss = (g * x) + h + gaps;
            Vector<double> pull = ((0.3 * (gaps * prices) / gaps.Count) + prices.PointwiseMultiply(miss)).PointwiseDivide(gaps);
            Vector<double> stiffness = prices.PointwiseDivide(gaps);
            Vector<double> dx = (hessian + g.TransposeThisAndMultiply(g.MapIndexed((i, _, value) => stiffness[i] * value))).LU().Solve(-(hessian * x) - slope - (pull * g));
            if (!double.IsFinite(dx.Sum()))
                break;
            (Vector<double> dGaps, Vector<double> dPrices) = (-miss - (g * dx), pull - prices + stiffness.PointwiseMultiply(g * dx));
            double length = 0.99 / Math.Max(0.99, -Math.Min(dGaps.PointwiseDivide(gaps).Minimum(), dPrices.PointwiseDivide(prices).Minimum()));
            (x, gaps, prices) = (x + (length * dx), gaps + (length * dGaps), prices + (length * dPrices));
        }

        Assert.True(gaps * prices < 1e-9 * (1 + prices.Maximum()), "The oracle did not converge.");
        return [.. x];
    }
}
