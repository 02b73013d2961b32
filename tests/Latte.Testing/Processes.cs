using System.Diagnostics;

namespace Latte.Testing;

public sealed record ProcessResult(int ExitCode, string Output, string Error)
{
    /// <summary>The standard output of a run that must have succeeded.</summary>
    public string Checked() => ExitCode == 0 ? Output : throw new InvalidOperationException($"Exit code {ExitCode}:\n{Output}\n{Error}");
}

public static class Processes
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    /// <summary>The path of the first of some programs that is installed; null if none is.</summary>
    public static string Find(params string[] programs) => (
        from program in programs
        from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        select Path.Combine(folder, program)).FirstOrDefault(File.Exists);

    /// <summary>Starts a process whose output the caller must read.</summary>
    public static Process Start(string program, IEnumerable<string> arguments, string folder = "", params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true };

        // The build that runs the tests must not steer the builds that they start, and those must leave no servers behind.
        foreach (string name in start.Environment.Keys.Where(name => name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase)).ToList())
            start.Environment.Remove(name);
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["UseSharedCompilation"] = "false";
        foreach ((string name, string value) in environment)
            start.Environment[name] = value;

        return Process.Start(start);
    }

    public static ProcessResult Run(string program, IEnumerable<string> arguments, string folder = "", params (string Name, string Value)[] environment)
    {
        using Process process = Start(program, arguments, folder, environment);
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            throw new TimeoutException($"{program} {string.Join(' ', arguments)} did not finish.");
        }

        return new ProcessResult(process.ExitCode, output.Result, error.Result);
    }
}
