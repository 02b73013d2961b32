namespace Latte;

/// <summary>What holds where two rows of a decision table match one input and disagree.</summary>
public enum RowOverlap
{
    /// <summary>That is an error.</summary>
    Error,

    /// <summary>The first row wins. For a partition that comes with costs, the first region does.</summary>
    First,

    /// <summary>A Boolean output is true if any of the rows makes it so.</summary>
    Union,
}
