namespace Latte.Support;

/// <summary>
/// Counts work, in steps of roughly one word or one multiplication, so that budgets do not depend on the clock.
/// It is also where cancellation is noticed and progress is reported.
/// </summary>
internal sealed class WorkMeter(CancellationToken cancellation, long limit = WorkMeter.DefaultLimit, IProgress<MinimizerProgress>? progress = null)
{
    /// <summary>A few minutes' worth: past it a file is refused, rather than hang the compiler.</summary>
    public const long DefaultLimit = 100_000_000_000;

    private const long CheckInterval = 1 << 16;

    private long _nextCheck;
    private long _limit = limit;

    public long Spent { get; private set; }

    public CancellationToken Cancellation => cancellation;

    /// <summary>Tries something optional. Null when it would pass the limit.</summary>
    public static T? Within<T>(long limit, Func<WorkMeter, T?> attempt, CancellationToken cancellation)
        where T : class
    {
        try
        {
            return attempt(new WorkMeter(cancellation, limit));
        }
        catch (ProblemException failure) when (failure.Problem.Kind == ProblemKind.LimitExceeded)
        {
            return null;
        }
    }

    /// <summary>Tries something optional as part of this work. Null when it would take more than a share of what is left.</summary>
    public T? WithinShare<T>(double share, Func<T> attempt)
        where T : class
    {
        long whole = _limit;
        _limit = Spent + (long)(share * (whole - Spent));
        try
        {
            return attempt();
        }
        catch (ProblemException) when (Spent > _limit)
        {
            return null;
        }
        finally
        {
            _limit = whole;
        }
    }

    public void Spend(long steps)
    {
        Spent += steps;
        if (Spent >= _nextCheck)
            Check();
    }

    public void Report(string stage, double done, double total) => progress?.Report(new MinimizerProgress(stage, Math.Min(1, done / total)));

    private void Check()
    {
        _nextCheck = Spent + CheckInterval;
        cancellation.ThrowIfCancellationRequested();
        if (Spent > _limit)
        {
            throw new ProblemException(
                ProblemKind.LimitExceeded,
                SourcePosition.Start,
                $"Minimizing this file takes more than the limit of {_limit:N0} steps. Split it into smaller functions.");
        }
    }
}
