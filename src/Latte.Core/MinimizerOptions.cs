using System.Globalization;
using Latte.Reading.Partitions;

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

    /// <summary>For a decision table: what holds where rows disagree.</summary>
    public RowOverlap Overlap { get; init; }

    /// <summary>For a decision table: what holds where no row matches.</summary>
    public UnlistedInputs Unlisted { get; init; }

    /// <summary>For a controller: how many of the leading outputs to keep. Null keeps all.</summary>
    /// <exception cref="ArgumentException">The value is below 1.</exception>
    public int? OutputCount { get; init => field = Positive(value, "output count"); }

    /// <summary>For a controller: a name for each input, separated by commas.</summary>
    public string? InputNames { get; init; }

    /// <summary>For a controller: a name for each output that is kept, separated by commas.</summary>
    public string? OutputNames { get; init; }

    /// <summary>For a controller: a range for each input, separated by commas, as in <c>-1..1, 0.., ..</c>. They clip the domain.</summary>
    /// <exception cref="ArgumentException">The value is not such a list.</exception>
    public string? InputBounds
    {
        get;
        init
        {
            _ = PartitionOptions.ParseBounds(value);
            field = value;
        }
    }

    /// <summary>For an MPC problem: the count of regions at which the solver gives up. Null stands for 100,000.</summary>
    /// <exception cref="ArgumentException">The value is below 1.</exception>
    public int? MaxRegions { get; init => field = Positive(value, "region limit"); }

    /// <summary>The steps after which a file is refused.</summary>
    internal long WorkLimit { get; init; } = WorkMeter.DefaultLimit;

    /// <summary>The part of those that a controller's lattices may take. The rest is kept for a tree of its regions.</summary>
    internal double LatticeShare { get; init; } = 0.7;

    /// <summary>The work that exact effort may add, in units of about a second.</summary>
    internal double Budget { get; init; } = DefaultBudget;

    /// <summary>Does the work of exact effort.</summary>
    internal IExactSearch? Exact { get; init; }

    /// <summary>The options' names as item metadata. A flag is such a name in kebab case.</summary>
    internal static string[] Names { get; } =
    [
        nameof(Effort), nameof(Budget), nameof(Strategy), nameof(Precision), nameof(Tolerance), nameof(Overlap), nameof(Unlisted),
        nameof(OutputCount), nameof(InputNames), nameof(OutputNames), nameof(InputBounds), nameof(MaxRegions),
    ];

    /// <summary>Reads options as item metadata and flags spell them.</summary>
    /// <param name="read">Gives the text for one of the <see cref="Names"/>, or null for the default.</param>
    /// <param name="workLimit">The steps after which a file is refused.</param>
    /// <exception cref="ArgumentException">A value cannot be used. The message says why.</exception>
    internal static MinimizerOptions Parse(Func<string, string?> read, long workLimit = WorkMeter.DefaultLimit) => new()
    {
        WorkLimit = workLimit,
        Effort = OptionNames.Parse<Effort>(read(nameof(Effort))),
        Strategy = OptionNames.Parse<Strategy>(read(nameof(Strategy))),
        Precision = OptionNames.Parse<Precision>(read(nameof(Precision))),
        Tolerance = read(nameof(Tolerance)) is not string tolerance ? null : Numbers.TryParse(tolerance, out double share) ? share : throw InvalidTolerance(tolerance),
        Budget = read(nameof(Budget)) is string budget ? ParseBudget(budget, OptionNames.Parse<Effort>(read(nameof(Effort)))) : DefaultBudget,
        Overlap = OptionNames.Parse<RowOverlap>(read(nameof(Overlap)), "overlap"),
        Unlisted = OptionNames.Parse<UnlistedInputs>(read(nameof(Unlisted)), "rule for unlisted inputs"),
        OutputCount = ParseCount(read(nameof(OutputCount)), "output count"),
        InputNames = read(nameof(InputNames)),
        OutputNames = read(nameof(OutputNames)),
        InputBounds = read(nameof(InputBounds)),
        MaxRegions = ParseCount(read(nameof(MaxRegions)), "region limit"),
    };

    /// <summary>Everything that shapes a result, as text.</summary>
    internal string Describe() => Invariant(
        $"{Effort}\0{Numbers.Exact(Budget)}\0{Strategy}\0{Precision}\0{Numbers.Exact(Tolerance ?? 0)}\0{Overlap}\0{Unlisted}\0{OutputCount}\0{InputNames}\0{OutputNames}\0{InputBounds}\0{MaxRegions}");

    private static int? ParseCount(string? given, string what) =>
        given is null ? null : int.TryParse(given, NumberStyles.Integer, CultureInfo.InvariantCulture, out int count) ? count : throw InvalidCount(given, what);

    private static int? Positive(int? value, string what) => value < 1 ? throw InvalidCount(Invariant($"{value}"), what) : value;

    private static ArgumentException InvalidCount(string given, string what) => new($"The {what} {Wording.Quote(given)} is not valid. Give a whole number above 0, in digits alone.");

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
