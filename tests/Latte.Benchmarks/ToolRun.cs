using System.Diagnostics;

namespace Latte.Benchmarks;

/// <summary>Measures a run of the tool, process start included.</summary>
internal static class ToolRun
{
    public static string Tool { get; } = Path.Combine(AppContext.BaseDirectory, "Latte.Cli.dll");

    public static (double Seconds, long PeakBytes) Measure(string tool, string[] arguments, int? threads = null)
    {
        var start = new ProcessStartInfo("dotnet", [tool, .. arguments]) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["DOTNET_PROCESSOR_COUNT"] = $"{threads ?? Environment.ProcessorCount}";
        long peak = 0;
        double seconds = Timing.Seconds(() =>
        {
            using Process process = Process.Start(start);
            (Task<string> results, Task<string> messages) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            while (!process.WaitForExit(20))
                peak = Math.Max(peak, PeakOf(process));
            new ProcessResult(process.ExitCode, results.Result, messages.Result).Checked();
        });
        return (seconds, peak);
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just exited, and the last reading stands.
            return 0;
        }
    }
}
