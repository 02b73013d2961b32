using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Latte.Exact.Verification;

internal static class InParallel
{
    /// <summary>Runs numbered checks on all cores. Of those that throw it is always the first that is reported.</summary>
    public static void For(int count, string stage, WorkMeter work, Action<int> check)
    {
        var faults = new Exception?[count];
        int done = 0;
        var options = new ParallelOptions { CancellationToken = work.Cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.ForEach(Partitioner.Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering), options, (i, loop) =>
        {
            try
            {
                check(i);
                lock (faults)
                    work.Report(stage, ++done, count);
            }
            catch (Exception fault)
            {
                faults[i] = fault;
                loop.Break();
            }
        });
        if (faults.OfType<Exception>().FirstOrDefault() is Exception first)
            ExceptionDispatchInfo.Throw(first);
    }
}
