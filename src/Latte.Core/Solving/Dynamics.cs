using Latte.Model;

namespace Latte.Solving;

/// <summary>Sampling, stability and the Riccati equation, for matrices of moderate scale.</summary>
internal static class Dynamics
{
    /// <summary>Each round doubles the steps that are looked ahead.</summary>
    private const int MostDoublings = 60;

    /// <summary>The discrete model of a continuous one whose controls are held over each step.</summary>
    public static (Matrix A, Matrix B) Sample(Matrix a, Matrix b, double time)
    {
        int size = a.Rows + b.Columns;
        Matrix small = time * a.Beside(b).Block(0, 0, size, size);
        int halvings = 0;
        for (; size * small.Largest > 0.5 && halvings < 2000; halvings++)
            small = 0.5 * small;

        // The series leaves out the identity, which would swallow the slow modes of a stiff model.
        (Matrix change, Matrix term) = (small, small);
        for (int order = 2; order <= 18; order++)
            change += term = 1.0 / order * (term * small);
        for (; halvings > 0; halvings--)
            change = (2 * change) + (change * change);
        return (change.Block(0, 0, a.Rows, a.Rows) + Matrix.Identity(a.Rows), change.Block(0, a.Rows, a.Rows, b.Columns));
    }

    /// <summary>Whether every mode decays, within about a billion steps.</summary>
    public static bool IsStable(Matrix a)
    {
        for (int round = 0; round < 30 && a.Largest is > 1e-6 and < 1e100; round++)
            a *= a;
        return a.Largest <= 1e-6;
    }

    /// <summary>
    /// The cost to go P and the gain K of the control <c>u = -K x</c> that is best for the cost
    /// <c>[x; u]' weight [x; u]</c> at every step, by structure-preserving doubling. Null when that does not stabilize the plant.
    /// </summary>
    public static (Matrix P, Matrix K)? Regulator(Matrix a, Matrix b, Matrix weight, WorkMeter work)
    {
        (int n, int m) = (a.Rows, b.Columns);
        (Matrix r, Matrix cross) = (weight.Block(n, n, m, m), weight.Block(n, 0, m, n));
        Matrix direct = r.Solve(cross);
        (Matrix step, Matrix reach, Matrix cost) = (a - (b * direct), b * r.Solve(b.Transposed), weight.Block(0, 0, n, n) - (cross.Transposed * direct));
        for (int round = 0; round < MostDoublings && step.Largest is > 1e-30 and < 1e100; round++)
        {
            work.Spend(40L * n * n * n);
            Matrix both = (Matrix.Identity(n) + (reach * cost)).Solve(step.Beside(reach));
            Matrix damped = both.Block(0, 0, n, n);
            (step, reach, cost) = (step * damped, Symmetric(reach + (step * both.Block(0, n, n, n) * step.Transposed)), Symmetric(cost + (step.Transposed * cost * damped)));
        }

        Matrix gain = (r + (b.Transposed * cost * b)).Solve((b.Transposed * cost * a) + cross);
        return step.Largest <= 1e-30 && IsStable(a - (b * gain)) ? (cost, gain) : null;
    }

    public static Matrix Symmetric(Matrix a) => 0.5 * (a + a.Transposed);
}
