using Google.OrTools.LinearSolver;
using Xunit;

namespace Latte.Testing;

/// <summary>OR-Tools' simplex solver, as a second opinion.</summary>
public static class Glop
{
    /// <summary>Maximizes within a box, where each row (gains, then a constant) is at most 0. Null when infeasible.</summary>
    public static (double Value, double[] Point)? Maximize(double[] objective, IEnumerable<double[]> rows, double bound)
    {
        using Solver solver = Solver.CreateSolver("GLOP");

        // With presolve, GLOP can misreport why an LP has no optimum.
        solver.SetSolverSpecificParametersAsString("use_preprocessing:false");
        Variable[] variables = solver.MakeNumVarArray(objective.Length, -bound, bound);
        foreach (double[] row in rows)
        {
            Constraint constraint = solver.MakeConstraint(double.NegativeInfinity, -row[^1]);
            for (int i = 0; i < variables.Length; i++)
                constraint.SetCoefficient(variables[i], WithoutNoise(row[i]));
        }

        for (int i = 0; i < variables.Length; i++)
            solver.Objective().SetCoefficient(variables[i], WithoutNoise(objective[i]));
        solver.Objective().SetMaximization();

        Solver.ResultStatus status = solver.Solve();
        Assert.True(status is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.INFEASIBLE, $"GLOP ended with {status}.");
        return status == Solver.ResultStatus.OPTIMAL ? (solver.Objective().Value(), [.. variables.Select(variable => variable.SolutionValue())]) : null;
    }

    /// <summary>A coefficient such as 1e-17 derails GLOP's scaling.</summary>
    private static double WithoutNoise(double coefficient) => Math.Abs(coefficient) < 1e-11 ? 0 : coefficient;
}
