namespace Latte.Model;

/// <summary>A place on the number line: just below a value, or just above it.</summary>
internal readonly record struct Cut(double Value, bool IsAbove) : IComparable<Cut>
{
    public static Cut Lowest => new(double.NegativeInfinity, false);

    public static Cut Highest => new(double.PositiveInfinity, true);

    public bool IsPassedBy(double number) => IsAbove ? number > Value : number >= Value;

    public int CompareTo(Cut other) => (Value, IsAbove).CompareTo((other.Value, other.IsAbove));
}

/// <summary>Divides a numeric input into intervals, which are then the values of a multi-valued one.</summary>
/// <param name="Cuts">Between the intervals, rising.</param>
/// <param name="IsInteger">Whether the input is an <c>int</c>. Every cut is then just below a whole number.</param>
internal sealed record Scale(Cut[] Cuts, bool IsInteger)
{
    /// <summary>Each interval as a cell would give it.</summary>
    public string[] Labels => [.. Enumerable.Range(0, Cuts.Length + 1).Select(interval => Ends(interval) switch
    {
        (null, null) => "any",
        (null, Cut high) => (high.IsAbove ? "<=" : "<") + Numbers.Exact(high.Value),
        (Cut low, null) => (low.IsAbove ? ">" : ">=") + Numbers.Exact(low.Value),
        (Cut low, Cut high) when low.Value == high.Value => Numbers.Exact(low.Value),
        (Cut low, Cut high) => $"{(low.IsAbove ? '(' : '[')}{Numbers.Exact(low.Value)}..{Numbers.Exact(high.Value)}{(high.IsAbove ? ']' : ')')}",
    })];

    public int IntervalOf(double number) => Cuts.Count(cut => cut.IsPassedBy(number));

    public double NumberIn(int interval) => Ends(interval) switch
    {
        ({ IsAbove: false } low, _) => low.Value,
        (_, { IsAbove: true } high) => high.Value,
        (Cut low, Cut high) => Numbers.Tidy((low.Value + high.Value) / 2, 1e-9 * (high.Value - low.Value)),
        (Cut low, null) => low.Value + Math.Max(1, 1e-9 * Math.Abs(low.Value)),
        (null, Cut high) => high.Value - Math.Max(1, IsInteger ? 1 : 1e-9 * Math.Abs(high.Value)),
        _ => 0,
    };

    private (Cut? Low, Cut? High) Ends(int interval) => (interval > 0 ? Cuts[interval - 1] : null, interval < Cuts.Length ? Cuts[interval] : null);
}
