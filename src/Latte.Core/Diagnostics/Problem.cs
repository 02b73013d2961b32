namespace Latte.Diagnostics;

/// <summary>An error or a warning about an input file.</summary>
/// <param name="Kind">The diagnostic's id, title and severity.</param>
/// <param name="Position">Where in the file it is.</param>
/// <param name="Message">The cause and the remedy.</param>
public sealed record Problem(ProblemKind Kind, SourcePosition Position, string Message)
{
    /// <summary>True when it leaves the file without a result. A jump, an overlap or a hole does so only where a lattice is asked for.</summary>
    public bool IsError { get; init; } = Kind.IsError;

    /// <summary>Formats the problem as compilers do: <c>file(line,column): error LATTE012: message</c>.</summary>
    /// <param name="path">The file that it was found in.</param>
    public string Format(string path) =>
        Invariant($"{path}({Position.Line},{Position.Column}): {(IsError ? "error" : "warning")} {Kind.Id}: {Message}");

    /// <summary>Reports any exception as a problem, so that it costs one file and not the whole run.</summary>
    internal static Problem From(Exception fault) => (fault as ProblemException)?.Problem ?? new(
        ProblemKind.Unproven,
        SourcePosition.Start,
        $"Latte failed on this file with {fault.GetType().Name}: {Wording.Printable(fault.Message)} Please report it with the file.");
}
