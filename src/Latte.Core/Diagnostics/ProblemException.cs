namespace Latte.Diagnostics;

/// <summary>Ends the work on one file. <see cref="Minimizer"/> catches it, so it never reaches a caller.</summary>
internal sealed class ProblemException(ProblemKind kind, SourcePosition position, FormattableString message)
    : Exception(Invariant(message))
{
    public Problem Problem => new(kind, position, Message);
}
