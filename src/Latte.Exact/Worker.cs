using System.Diagnostics;
using System.Text;
using Latte.Building;
using Latte.Exact.Verification;

namespace Latte.Exact;

/// <summary>The program that the build task starts: it carries out one <see cref="WorkOrder"/>.</summary>
internal static class Worker
{
    private static int Main(string[] arguments)
    {
        var utf8 = new UTF8Encoding(false);
        using var messages = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
        if (arguments is not [string version] || version != WorkOrder.Version)
        {
            messages.WriteLine($"Latte.Exact {WorkOrder.Version} works only with Latte.Generators {WorkOrder.Version}. Give both packages one version.");
            return 2;
        }

        using Stream input = Console.OpenStandardInput();
        WorkOrder order = WorkOrder.Read(input);
        new Thread(() => EndWith(input)) { IsBackground = true }.Start();
        using var output = new StreamWriter(Console.OpenStandardOutput(), utf8);
        output.Write(StoredResult.Write(order.Key, CarryOut(order, new Log(messages, order.Path))));
        return 0;
    }

    /// <summary>The input closes when the build has gone, and then nobody waits for the result.</summary>
    private static void EndWith(Stream input)
    {
        input.CopyTo(Stream.Null);
        using var self = Process.GetCurrentProcess();
        self.Kill();
    }

    private static BuildResult CarryOut(WorkOrder order, Log log)
    {
        BuildRequest request = order.Request;
        MinimizationResult minimized = new(null, []);
        try
        {
            Natives.Require();
            minimized = ExactSearch.Minimize(order.Text, request.Format, request.Options, log, CancellationToken.None);
            if (minimized.Function is MinimizedFunction function)
                log.Say(request.Verify ? $"{function.Summary}. {Verifier.Check(function, log, CancellationToken.None)}" : function.Summary);
            return BuildResult.Emit(minimized, request.Class, CancellationToken.None);
        }
        catch (Exception fault)
        {
            return new BuildResult(null, [.. minimized.Problems, Problem.From(fault)]);
        }
    }

    /// <summary>A build's log has no line to redraw, so progress gets a new one now and then.</summary>
    private sealed class Log(TextWriter messages, string path) : IProgress<MinimizerProgress>
    {
        private static readonly TimeSpan Interval = TimeSpan.FromSeconds(3);

        private readonly Stopwatch _silence = Stopwatch.StartNew();

        public void Report(MinimizerProgress value)
        {
            if (_silence.Elapsed >= Interval)
                Say(Invariant($"{value.Stage}, {(int)(100 * value.Share)}%"));
        }

        public void Say(string message)
        {
            lock (_silence)
            {
                _silence.Restart();
                messages.WriteLine($"{Wording.Printable(Path.GetFileName(path))}: {message}");
            }
        }
    }
}
