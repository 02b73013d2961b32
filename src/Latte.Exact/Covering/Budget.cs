using System.Diagnostics;

namespace Latte.Exact.Covering;

/// <summary>
/// The work that one exact search may do, counted in the steps of a <see cref="WorkMeter"/>. The clock only moves the
/// progress display.
/// </summary>
internal sealed class Budget : IDisposable
{
    public const long StepsPerUnit = 600_000_000;

    private readonly long _start;
    private readonly Timer _ticker;
    private (long Since, long Most) _unmetered;

    public Budget(double units, WorkMeter work)
    {
        (Work, _start) = (work, work.Spent);
        End = _start + Math.Max(1, (long)(units * StepsPerUnit));
        _ticker = new Timer(_ => Report(), null, 200, 200);
    }

    public WorkMeter Work { get; }

    /// <summary>The reading of the meter at which the budget is used up.</summary>
    public long End { get; }

    /// <summary>What progress reports say is being done.</summary>
    public string Stage { get; set; } = "";

    /// <summary>The reading of the meter at which a share of what is left has been spent.</summary>
    public long After(double share) => After(share, End);

    /// <summary>The same, of what is left until some reading.</summary>
    public long After(double share, long end) => Work.Spent + (long)(share * Math.Max(0, end - Work.Spent));

    /// <summary>Tries something that must be broken off at a reading of the meter. Null when it was.</summary>
    public T? Until<T>(long stopAt, Func<WorkMeter, T?> attempt)
        where T : class
    {
        WorkMeter? used = null;
        T? result = Unmetered(stopAt - Work.Spent, () => WorkMeter.Within(stopAt - Work.Spent, work => attempt(used = work), Work.Cancellation));
        Work.Spend(used!.Spent);
        return result;
    }

    /// <summary>Runs something that is charged only when it ends, and keeps the display moving meanwhile.</summary>
    public T Unmetered<T>(long mostSteps, Func<T> run)
    {
        _unmetered = (Stopwatch.GetTimestamp(), Math.Max(0, mostSteps));
        T result = run();
        _unmetered = default;
        return result;
    }

    /// <summary>Waits for the last report, which must not come after the result.</summary>
    public void Dispose()
    {
        using var stopped = new ManualResetEvent(false);
        if (_ticker.Dispose(stopped))
            stopped.WaitOne();
    }

    private void Report()
    {
        (long since, long most) = _unmetered;
        Work.Report(Stage, Work.Spent - _start + Math.Min(most, Stopwatch.GetElapsedTime(since).TotalSeconds * StepsPerUnit / 2), End - _start);
    }
}
