namespace Latte.Benchmarks;

/// <summary>Times the tool beside Berkeley Espresso, as whole processes, and compares their covers.</summary>
internal static class MinimizerBenchmark
{
    private const int Rounds = 3;

    /// <summary>Espresso never finishes this one.</summary>
    private const string Unfinished = "o64.pla";

    private static readonly string Tool = ToolRun.Tool;

    public static void Run(string corpus)
    {
        using var folder = new TempFolder();
        if (EspressoPeer.IsReady(corpus))
            CompareOnCorpus([.. Directory.GetFiles(Path.Combine(corpus, "pla"), "*.pla").Where(file => Path.GetFileName(file) != Unfinished).Order()], folder);

        Console.WriteLine();
        Markdown.Header("Table", "Cubes", "Seconds", "Peak MB");
        if (corpus is not null)
            Report("o64", Path.Combine(corpus, "pla", Unfinished));
        foreach (int rows in new[] { 6_400, 64_000 })
        {
            var random = new Random(1);
            var table = new SourceTable(32, 1, "fr", [.. Enumerable.Range(0, rows).Select(_ => $"{random.NextInt64(1L << 32):B32}{random.Next(2)}").DistinctBy(row => row[..32])]);
            Report($"Type `fr`, 32 inputs, {rows:N0} random rows", folder.Write("random.pla", table.ToString()));
        }

        void Report(string name, string file)
        {
            (double seconds, long bytes) = Minimize(Tool, [file], folder.PathOf("single"));
            Markdown.Row(name, $"{Read(folder.PathOf("single"), [file])[0].Rows.Length:N0}", $"{seconds:F2}", $"{bytes >> 20}");
        }
    }

    private static void CompareOnCorpus(string[] files, TempFolder folder)
    {
        string portable = PortableTool.Assemble(Tool, folder);
        (string Name, string Tool, string[] Flags, int Threads)[] variants =
        [
            ("Latte", Tool, [], Environment.ProcessorCount),
            ("Latte, one thread", Tool, [], 1),
            ("Latte on the .NET Standard build", portable, [], Environment.ProcessorCount),
            ("The same, one thread", portable, [], 1),
            ("Latte, `--effort fast`", Tool, ["--effort", "fast"], Environment.ProcessorCount),
        ];

        var peaks = new long[variants.Length];
        double[] seconds = Timing.Interleaved(Rounds, [() => TimePeer(files), .. variants.Select(Func<double> (variant, i) => () =>
        {
            (double time, peaks[i]) = Minimize(variant.Tool, [.. files, .. variant.Flags], folder.PathOf($"{i}"), variant.Threads);
            return time;
        })]);

        SourceTable[] peer = [.. files.Select(file => SourceTable.Parse(EspressoPeer.Minimize(file)))];
        SourceTable[][] covers = [.. variants.Select((_, i) => Read(folder.PathOf($"{i}"), files))];
        Markdown.Header($"{files.Length} tables", "Cubes", "Input literals", "Seconds", "Of Espresso's time", "Peak MB");
        Row("Espresso, file by file", peer, seconds[0], "");
        for (int i = 0; i < variants.Length; i++)
            Row(variants[i].Name, covers[i], seconds[i + 1], $"{peaks[i] >> 20}");

        int[] excess = [.. covers[0].Zip(peer, (own, other) => own.Rows.Length - other.Rows.Length)];
        Console.WriteLine($"\nFewer cubes than Espresso on {excess.Count(cubes => cubes < 0)} tables, more on {excess.Count(cubes => cubes > 0)}.");
        Console.WriteLine($"Both builds give the same covers: {covers[0].Zip(covers[2], (a, b) => a.Rows.SequenceEqual(b.Rows)).All(same => same)}.");

        void Row(string name, SourceTable[] tables, double time, string peak) => Markdown.Row(
            name, $"{tables.Sum(table => table.Rows.Length):N0}", $"{tables.Sum(table => table.LiteralCount):N0}", $"{time:F2}", $"{time / seconds[0]:F2}", peak);
    }

    /// <summary>A shell starts the processes, because .NET would add its own cost to each.</summary>
    private static double TimePeer(string[] files) =>
        Timing.Seconds(() => Processes.Run("sh", ["-c", """for file in "$@"; do "$0" "$file" >/dev/null 2>&1; done""", EspressoPeer.Path, .. files]).Checked());

    private static (double Seconds, long PeakBytes) Minimize(string tool, string[] arguments, string results, int? threads = null) =>
        ToolRun.Measure(tool, ["minimize", .. arguments, "--out", results], threads);

    private static SourceTable[] Read(string folder, string[] files) => [.. files.Select(file => SourceTable.Parse(File.ReadAllText(Path.Combine(folder, Path.GetFileName(file)))))];
}
