using Latte.Diagnostics;

namespace Latte.Cli;

/// <summary>Where results and messages go.</summary>
/// <param name="output">Takes results.</param>
/// <param name="error">Takes messages and progress.</param>
/// <param name="screenWidth">The columns of the screen that shows messages; 0 when they go to a file or a pipe.</param>
internal sealed class Terminal(TextWriter output, TextWriter error, int screenWidth)
{
    private readonly object _gate = new();
    private int _statusLength;

    public TextWriter Output => output;

    public bool IsScreen => screenWidth > 0;

    public void Say(string message)
    {
        lock (_gate)
        {
            ShowStatus("");
            error.WriteLine(message);
        }
    }

    /// <summary>On a screen, shows a line that the next one replaces.</summary>
    public void ShowStatus(string status)
    {
        lock (_gate)
        {
            string shown = status[..Math.Min(status.Length, Math.Max(screenWidth - 1, 0))];
            if (shown.Length + _statusLength > 0)
                error.Write($"\r{shown.PadRight(_statusLength)}\r");
            _statusLength = shown.Length;
        }
    }

    public void Report(string path, IEnumerable<Problem> problems)
    {
        foreach (Problem problem in problems)
            Say(problem.Format(path));
    }

    public int Usage(string message)
    {
        Say(message);
        Say("Run 'latte --help' for usage.");
        return ExitCode.Usage;
    }
}
