namespace Latte.Reading;

/// <summary>The sizes past which a file is refused before it can exhaust the compiler's memory.</summary>
internal static class Limits
{
    public const int MostFileBytes = 256 << 20;
    public const int MostColumns = 4096;
    public const int MostRows = 1 << 21;

    /// <summary>A table's rows times its columns.</summary>
    public const long MostCells = 1L << 28;

    /// <summary>The fields of a CSV file, or the values of JSON or of an export.</summary>
    public const int MostValues = 10_000_000;

    public const int MostInputs = 64;
    public const int MostOutputs = 250;

    public static void CheckFile(long length)
    {
        if (length > MostFileBytes)
            throw Exceeded(SourcePosition.Start, $"The file is larger than the limit of {MostFileBytes >> 20} MB. Split it.");
    }

    public static void CheckRows(long rows, int columns, SourcePosition position)
    {
        if (rows > MostRows || rows * columns > MostCells)
            throw Exceeded(position, $"Here the table passes the limit of {Math.Min(MostRows, MostCells / Math.Max(columns, 1)):N0} rows for its width. Split it.");
    }

    public static void CheckValues(int count, SourcePosition position)
    {
        if (count > MostValues)
            throw Exceeded(position, $"Here the file passes the limit of {MostValues:N0} values. Split it.");
    }

    public static void CheckShape(int inputs, int outputs, SourcePosition position)
    {
        if (inputs > MostInputs || outputs > MostOutputs)
            throw Exceeded(position, $"The controller has {Wording.Count(inputs, "input")} and {Wording.Count(outputs, "output")}; the limits are {MostInputs} and {MostOutputs}.");
    }

    public static ProblemException Exceeded(SourcePosition position, FormattableString message) => new(ProblemKind.LimitExceeded, position, message);
}
