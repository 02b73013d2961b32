namespace Latte.Diagnostics;

/// <summary>One of Latte's diagnostics. An id keeps its meaning in every release.</summary>
public sealed class ProblemKind
{
    private static readonly Dictionary<string, ProblemKind> ById = new(StringComparer.Ordinal);

    private ProblemKind(string id, string title, bool isError = true)
    {
        Id = id;
        Title = title;
        IsError = isError;
        ById.Add(id, this);
    }

    /// <summary>LATTE001: the file is missing or is not text.</summary>
    public static ProblemKind UnreadableFile { get; } = new("LATTE001", "The file cannot be read");

    /// <summary>LATTE002: item metadata or a flag has a value that cannot be used.</summary>
    public static ProblemKind InvalidOption { get; } = new("LATTE002", "An option is not valid");

    /// <summary>LATTE003: two files ask for the same class.</summary>
    public static ProblemKind DuplicateClass { get; } = new("LATTE003", "Two files generate the same class");

    /// <summary>LATTE004: the file is past a limit on size or work.</summary>
    public static ProblemKind LimitExceeded { get; } = new("LATTE004", "The input is past a limit");

    /// <summary>LATTE005: Latte could not prove its own result, so it gives none.</summary>
    public static ProblemKind Unproven { get; } = new("LATTE005", "The result could not be proven");

    /// <summary>LATTE006: the tool cannot write a result.</summary>
    public static ProblemKind UnwritableFile { get; } = new("LATTE006", "The result cannot be written");

    /// <summary>LATTE007: exact effort or verification was asked for, and OR-Tools is not there or did not run.</summary>
    public static ProblemKind SolverUnavailable { get; } = new("LATTE007", "OR-Tools is not available");

    /// <summary>LATTE008: verification found an input at which a result differs from its source.</summary>
    public static ProblemKind Counterexample { get; } = new("LATTE008", "The result differs from its source");

    /// <summary>LATTE009: the file given to <c>latte verify --against</c> is malformed or has another shape than the source.</summary>
    public static ProblemKind InvalidComparison { get; } = new("LATTE009", "The minimized file does not fit");

    /// <summary>LATTE010: a PLA directive is missing, misplaced or malformed.</summary>
    public static ProblemKind InvalidDirective { get; } = new("LATTE010", "A PLA directive is not valid");

    /// <summary>LATTE011: a PLA directive that Latte does not implement.</summary>
    public static ProblemKind UnsupportedDirective { get; } = new("LATTE011", "A PLA directive is not supported");

    /// <summary>LATTE012: a row has an illegal symbol or cell, or the wrong length.</summary>
    public static ProblemKind InvalidRow { get; } = new("LATTE012", "A row is not valid");

    /// <summary>LATTE013: two rows give one input different outputs.</summary>
    public static ProblemKind ConflictingRows { get; } = new("LATTE013", "Two rows disagree");

    /// <summary>LATTE014: the table has a meaning, but looks as if something was lost.</summary>
    public static ProblemKind SuspiciousTable { get; } = new("LATTE014", "The table may be incomplete", isError: false);

    /// <summary>LATTE015: a decision table's header is missing or malformed.</summary>
    public static ProblemKind InvalidHeader { get; } = new("LATTE015", "The table's header is not valid");

    /// <summary>LATTE016: no row of a decision table matches some input.</summary>
    public static ProblemKind MissingCombination { get; } = new("LATTE016", "No row matches an input");

    /// <summary>LATTE017: the rows above a row leave it no input.</summary>
    public static ProblemKind UnreachableRow { get; } = new("LATTE017", "A row can never match", isError: false);

    /// <summary>LATTE020: the text is not JSON.</summary>
    public static ProblemKind InvalidJson { get; } = new("LATTE020", "The JSON is not valid");

    /// <summary>LATTE021: a field of a partition is missing or has the wrong shape.</summary>
    public static ProblemKind InvalidPartition { get; } = new("LATTE021", "The partition is not valid");

    /// <summary>LATTE022: no region has any volume.</summary>
    public static ProblemKind EmptyDomain { get; } = new("LATTE022", "The domain is empty");

    /// <summary>LATTE023: an output jumps between two regions.</summary>
    public static ProblemKind Discontinuity { get; } = new("LATTE023", "An output jumps");

    /// <summary>LATTE024: two regions share points and give them different outputs.</summary>
    public static ProblemKind ConflictingRegions { get; } = new("LATTE024", "Overlapping regions disagree");

    /// <summary>LATTE025: the regions leave a hole, or their union is not convex.</summary>
    public static ProblemKind NonConvexDomain { get; } = new("LATTE025", "The domain has a hole or a dent");

    /// <summary>LATTE026: a part of a partition that could have mattered is left out.</summary>
    public static ProblemKind IgnoredData { get; } = new("LATTE026", "A part of the partition is ignored", isError: false);

    /// <summary>LATTE027: an MPT export lacks an array, has one of the wrong length, or is of a kind that is not supported.</summary>
    public static ProblemKind InvalidExport { get; } = new("LATTE027", "The MPT export is not valid");

    /// <summary>LATTE028: overlapping regions disagree, and the file chooses between them by a cost.</summary>
    public static ProblemKind OverlapByCost { get; } = new("LATTE028", "Overlapping regions are chosen by cost");

    /// <summary>LATTE030: the points given to <c>latte eval</c> cannot be used.</summary>
    public static ProblemKind InvalidPoints { get; } = new("LATTE030", "The points are not valid");

    /// <summary>LATTE031: the header of the points names no input, so columns are matched by position.</summary>
    public static ProblemKind UnnamedPoints { get; } = new("LATTE031", "The points' columns are taken in order", isError: false);

    /// <summary>LATTE040: a field of an MPC problem is missing, unknown or of the wrong shape.</summary>
    public static ProblemKind InvalidMpcProblem { get; } = new("LATTE040", "The MPC problem is not valid");

    /// <summary>LATTE041: a weight is not definite, or does not see a mode that it must.</summary>
    public static ProblemKind IndefiniteWeight { get; } = new("LATTE041", "A weight is not definite");

    /// <summary>LATTE042: no control stabilizes the plant.</summary>
    public static ProblemKind Unstabilizable { get; } = new("LATTE042", "The plant cannot be stabilized");

    /// <summary>LATTE043: the constraints cannot be met from any state.</summary>
    public static ProblemKind InfeasibleProblem { get; } = new("LATTE043", "The feasible set is empty");

    /// <summary>LATTE044: the explicit controller has more regions than the limit.</summary>
    public static ProblemKind TooManyRegions { get; } = new("LATTE044", "The controller has too many regions");

    /// <summary>The id, such as <c>LATTE012</c>.</summary>
    public string Id { get; }

    /// <summary>A short name for the fault.</summary>
    public string Title { get; }

    /// <summary>True when it can be an error. <see cref="Problem.IsError"/> tells whether one case is.</summary>
    public bool IsError { get; }

    /// <inheritdoc/>
    public override string ToString() => Id;

    internal static ProblemKind WithId(string id) => ById[id];
}
