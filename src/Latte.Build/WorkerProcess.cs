using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using Latte.Building;
using Latte.Diagnostics;

namespace Latte.Build;

/// <summary>Has Latte.Exact do one file, in a process of its own, because OR-Tools does not load in every build host.</summary>
/// <param name="host">The <c>dotnet</c> to start.</param>
/// <param name="program">Latte.Exact's assembly.</param>
/// <param name="say">Takes its messages.</param>
internal sealed class WorkerProcess(string host, string program, Action<string> say)
{
    /// <summary>Visual Studio's MSBuild does not run under <c>dotnet</c>, but it knows the SDK's folder.</summary>
    public static string FindHost(string? running, string? root) =>
        new[] { running, Path.Combine(root ?? "", "dotnet.exe"), Path.Combine(root ?? "", "dotnet") }.FirstOrDefault(path => Path.IsPathRooted(path) && File.Exists(path)) ?? "dotnet";

    public BuildResult Run(WorkOrder order, CancellationToken cancellation)
    {
        var start = new ProcessStartInfo(host, $"exec \"{Path.GetFullPath(program)}\" {WorkOrder.Version}")
        {
            UseShellExecute = false,
            CreateNoWindow = true,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        try
        {
            using Process process = Process.Start(start);
            using CancellationTokenRegistration stop = cancellation.Register(() => Kill(process));
            Task<string> lastMessage = Task.Run(() => Relay(process.StandardError), CancellationToken.None);
            Send(order, process.StandardInput.BaseStream);
            string answer = process.StandardOutput.ReadToEnd();
            process.WaitForExit();

            // What is logged after the task has ended is lost.
            lastMessage.Wait(cancellation);
            cancellation.ThrowIfCancellationRequested();
            return StoredResult.Read(order.Key, answer) ?? Failure(FormattableString.Invariant($"it ended with exit code {process.ExitCode}. {lastMessage.Result}"));
        }
        catch (Win32Exception fault)
        {
            return Failure($"'{host}' could not be started. {fault.Message}");
        }
    }

    private static BuildResult Failure(string cause) => BuildResult.Failure(ProblemKind.SolverUnavailable, $"Latte.Exact gave no result: {Wording.Printable(cause.Trim())}");

    /// <summary>The stream stays open: the worker stops when it closes, and so does not outlive a build that is killed.</summary>
    private static void Send(WorkOrder order, Stream input)
    {
        try
        {
            order.Write(input);
        }
        catch (IOException)
        {
            // The worker has ended already, and its messages say why.
        }
    }

    private static void Kill(Process process)
    {
        try
        {
            process.Kill();
        }
        catch (Exception fault) when (fault is InvalidOperationException or Win32Exception)
        {
            // It has ended already.
        }
    }

    private string Relay(StreamReader messages)
    {
        string last = "";
        while (messages.ReadLine() is string line)
            say(last = line);
        return last;
    }
}
