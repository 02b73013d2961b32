namespace Latte.Diagnostics;

/// <summary>Ends the work on one file. <see cref="Minimizer"/> catches it and returns the problem instead.</summary>
public sealed class ProblemException : Exception
{
    internal ProblemException(ProblemKind kind, SourcePosition position, FormattableString message)
        : base(Invariant(message)) => Problem = new Problem(kind, position, Message);

    /// <summary>The error.</summary>
    public Problem Problem { get; }
}
