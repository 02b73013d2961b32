using Google.OrTools.Sat;

namespace Latte.Exact;

internal static class CpSat
{
    /// <summary>Solves on one thread, which makes the search repeat exactly, and stops when the token is cancelled.</summary>
    public static CpSolverResponse Solve(CpModel model, string parameters, CancellationToken cancellation)
    {
        // The solver's own handler would take Ctrl+C for the end of the budget, and the build would go on.
        using var solver = new CpSolver { StringParameters = $"num_workers:1 catch_sigint_signal:false {parameters}" };

        // A request to stop is lost if it comes before the search has started, so it is repeated.
        using (var nagging = new Timer(_ => solver.StopSearch()))
        using (cancellation.Register(() => nagging.Change(0, 50)))
            solver.Solve(model);
        cancellation.ThrowIfCancellationRequested();
        return solver.Response!;
    }
}
