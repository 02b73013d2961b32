namespace Latte;

/// <summary>How to minimize a file, and what code to prepare for it.</summary>
public sealed record MinimizerOptions
{
    /// <summary>Below this, the linear programs' own rounding would decide.</summary>
    private const double SmallestTolerance = 1e-10;

    private const double LargestTolerance = 0.1;
    private const double DefaultBudget = 30;
    private const double LargestBudget = 1e6;

    /// <summary>How hard to look for a small form.</summary>
    public Effort Effort { get; init; }

    /// <summary>The shape of the generated code.</summary>
    public Strategy Strategy { get; init; }

    /// <summary>For a controller: the type in the generated signatures.</summary>
    public Precision Precision { get; init; }

    /// <summary>
    /// For a controller: how far an output may be from the file's, as a share of its range, from 1e-10 to 0.1.
    /// Null stands for 1e-6, widened to what the file's printed digits explain.
    /// </summary>
    /// <exception cref="ArgumentException">The value is out of range.</exception>
    public double? Tolerance
    {
        get;
        init => field = value is null or (>= SmallestTolerance and <= LargestTolerance) ? value : throw InvalidTolerance(Numbers.Exact(value.Value));
    }

    /// <summary>The steps after which a file is refused.</summary>
    internal long WorkLimit { get; init; } = WorkMeter.DefaultLimit;

    /// <summary>The work that exact effort may add, in units of about a second.</summary>
    internal double Budget { get; init; } = DefaultBudget;

    /// <summary>Does the work of exact effort.</summary>
    internal IExactSearch? Exact { get; init; }

    /// <summary>Reads options as item metadata and flags spell them. Null stands for the default.</summary>
    /// <exception cref="ArgumentException">A value cannot be used. The message says why.</exception>
    internal static MinimizerOptions Parse(string? effort, string? strategy, string? precision, string? tolerance, string? budget, long workLimit = WorkMeter.DefaultLimit) => new()
    {
        WorkLimit = workLimit,
        Effort = OptionNames.Parse<Effort>(effort),
        Strategy = OptionNames.Parse<Strategy>(strategy),
        Precision = OptionNames.Parse<Precision>(precision),
        Tolerance = tolerance is null ? null : Numbers.TryParse(tolerance, out double share) ? share : throw InvalidTolerance(tolerance),
        Budget = budget is null ? DefaultBudget : ParseBudget(budget, OptionNames.Parse<Effort>(effort)),
    };

    private static double ParseBudget(string given, Effort effort)
    {
        if (effort != Effort.Exact)
            throw new ArgumentException("A budget applies to the effort 'exact' only. Set that effort, or remove the budget.");
        return Numbers.TryParse(given, out double units) && units is > 0 and <= LargestBudget
            ? units
            : throw new ArgumentException($"The budget {Wording.Quote(given)} is not valid. Give a number above 0 and up to 1e6, in units of about a second, such as 120.");
    }

    private static ArgumentException InvalidTolerance(string given) =>
        new($"The tolerance {Wording.Quote(given)} is not valid. Give a share of the output's range from 1e-10 to 0.1, with a decimal point, such as 1e-4.");
}
