using Latte.Diagnostics;

namespace Latte.Cli;

/// <summary>Where results and messages go.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error)
{
    public void Report(string path, IEnumerable<Problem> problems)
    {
        foreach (Problem problem in problems)
            Error.WriteLine(problem.Format(path));
    }

    public int Usage(string message)
    {
        Error.WriteLine(message);
        Error.WriteLine("Run 'latte --help' for usage.");
        return ExitCode.Usage;
    }
}
