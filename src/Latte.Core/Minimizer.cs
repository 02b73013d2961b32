using Latte.Lattice;
using Latte.Logic;
using Latte.Reading;

namespace Latte;

/// <summary>Reads and minimizes truth tables and controllers. It keeps no state, so any thread may call it.</summary>
public static class Minimizer
{
    /// <summary>Minimizes the function that a file describes. The same text always gives the same result.</summary>
    /// <param name="text">The file's content.</param>
    /// <param name="format">Its format.</param>
    /// <param name="effort">How hard to look for a small form.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The function, or the error that stands in its way, and any warnings.</returns>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static MinimizationResult Minimize(string text, InputFormat format, Effort effort = Effort.Normal, CancellationToken cancellationToken = default)
    {
        var problems = new List<Problem>();
        var work = new WorkMeter(cancellationToken);
        try
        {
            MinimizedFunction function = format switch
            {
                InputFormat.Pla => new MinimizedTable(MinimalTable.Of(PlaReader.Read(text, problems, work), effort, work)),
                InputFormat.Pwa => new MinimizedController(LatticeMinimizer.Minimize(PwaReader.Read(text, problems, work), effort, problems, work)),
                _ => throw new ArgumentOutOfRangeException(nameof(format)),
            };
            return new MinimizationResult(function, problems);
        }
        catch (ProblemException failure)
        {
            problems.Add(failure.Problem);
        }
        catch (InsufficientExecutionStackException)
        {
            problems.Add(new Problem(ProblemKind.LimitExceeded, SourcePosition.Start, "The table chains too many inputs together for the thread's stack. Split it into smaller tables."));
        }

        return new MinimizationResult(null, problems);
    }
}
