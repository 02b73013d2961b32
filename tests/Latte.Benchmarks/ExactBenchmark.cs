using System.Globalization;

namespace Latte.Benchmarks;

/// <summary>Exact effort against the known minima, and the time that verification takes.</summary>
internal static class ExactBenchmark
{
    public static void Minimize(string corpus)
    {
        string[][] references = [.. File.ReadLines(Path.Combine(corpus, "pla", "reference.tsv")).Skip(1).Select(line => line.Split('\t'))];
        var runs = references.AsParallel().AsOrdered().Select(reference =>
        {
            ProcessResult result = null;
            double seconds = Timing.Seconds(() => result = Processes.Run("dotnet", [ToolRun.Tool, "minimize", Path.Combine(corpus, "pla", reference[0] + ".pla"), "--effort", "exact", "--verify"]));
            string verdict = result.Error[(result.Error.LastIndexOf('(') + 1)..result.Error.LastIndexOf(')')];
            return (Name: reference[0], Cubes: SourceTable.Parse(result.Checked()).Rows.Length, Minimum: Number(reference[^2]), Best: Number(reference[^1]), Verdict: verdict, Seconds: seconds);
        }).ToArray();

        Markdown.Header("Table", "Cubes", "Best known", "Result", "Seconds");
        foreach (var run in runs.Where(run => run.Cubes != run.Best || !run.Verdict.StartsWith("proven", StringComparison.Ordinal)))
            Markdown.Row(run.Name, $"{run.Cubes}", $"{run.Best}", run.Verdict, $"{run.Seconds:F0}");
        Console.WriteLine($"\nKnown minima reached: {runs.Count(run => run.Cubes == run.Minimum)} of {runs.Count(run => run.Minimum is not null)}.");
        Console.WriteLine($"Proven: fewest cubes on {runs.Count(run => run.Verdict.StartsWith("proven", StringComparison.Ordinal))}, and then fewest literals on {runs.Count(run => run.Verdict == "proven minimum")}.");
        Console.WriteLine($"Cubes without o64: {runs.Where(run => run.Name != "o64").Sum(run => run.Cubes):N0}. Slowest: {runs.MaxBy(run => run.Seconds).Name}, {runs.Max(run => run.Seconds):F0} s. In all: {runs.Sum(run => run.Seconds):F0} s.");

        static int? Number(string field) => int.TryParse(field, CultureInfo.InvariantCulture, out int value) ? value : null;
    }

    public static void Verify(string corpus)
    {
        Markdown.Header("`latte verify`", "Files", "Seconds", "Peak MB");
        string[] patterns = ["pla/*.pla", "decoders/*.pla", "pwa/double-integrator*.pwa.json", "pwa/*-?d.pwa.json", "pwa/*-12d.pwa.json", "exports/*.pwa.json"];
        foreach (string pattern in patterns)
        {
            string[] files = Directory.GetFiles(corpus, pattern);
            (double seconds, long bytes) = ToolRun.Measure(ToolRun.Tool, ["verify", .. files]);
            Markdown.Row($"`{pattern}`", $"{files.Length}", $"{seconds:F1}", $"{bytes >> 20}");
        }
    }
}
