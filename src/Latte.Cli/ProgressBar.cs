using System.Diagnostics;

namespace Latte.Cli;

/// <summary>Shows how far a file has come, once it has taken a while: in place on a screen, and line by line in a log.</summary>
internal sealed class ProgressBar(Terminal terminal, string path, double quietSeconds = 1) : IProgress<MinimizerProgress>, IDisposable
{
    private const int Length = 20;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private double _dueAt = quietSeconds;

    public void Report(MinimizerProgress value)
    {
        if (_clock.Elapsed.TotalSeconds < _dueAt)
            return;

        _dueAt = _clock.Elapsed.TotalSeconds + (terminal.IsScreen ? 0.1 : 2);
        string bar = $"[{new string('#', (int)(value.Share * Length)),-Length}] {(int)(100 * value.Share),3}% {Path.GetFileName(path)}: {value.Stage}";
        if (terminal.IsScreen)
            terminal.ShowStatus(bar);
        else
            terminal.Say(bar);
    }

    public void Dispose() => terminal.ShowStatus("");
}
