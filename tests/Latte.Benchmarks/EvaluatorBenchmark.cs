using Latte.Diagnostics;
using Latte.Planning.Tables;
using Latte.Reading;

namespace Latte.Benchmarks;

/// <summary>Times each strategy's code beside Espresso's cover in C and a loop over the rows, on inputs that hit the rows.</summary>
internal static class EvaluatorBenchmark
{
    private const int PointCount = 1 << 16;
    private const int Rounds = 7;

    /// <summary>Not a power of two, so that the columns do not all compete for the same cache sets.</summary>
    private const int SlicedWords = 1000;

    private const string Driver = """
        public static void Packed(ulong[] x, ulong[] y) { for (int at = 0; at < x.Length; at++) y[at] = One(x[at]); }
        public static void Sliced(ulong[] x, ulong[] y) => Subject.EvaluateSliced(x, y);

        [MethodImpl(MethodImplOptions.NoInlining)]
        static ulong One(ulong x) => Subject.EvaluatePacked(x);
        """;

    private static readonly Strategy[] Strategies = [Strategy.Auto, Strategy.Cover, Strategy.Lookup, Strategy.Tree];

    private static readonly bool ShowModel = Environment.GetEnvironmentVariable("LATTE_SHOW_MODEL") is not null;

    private static readonly string[] Tables = Environment.GetEnvironmentVariable("LATTE_TABLES")?.Split(' ') ??
    [
        "decoders/7seg", "pla/rd84", "pla/ex1010", "decoders/veer_csr_decode", "pla/alu4", "pla/t481", "pla/duke2", "pla/vg2",
        "decoders/veer_rv32_decode", "pla/in3", "pla/seq", "pla/apex1", "pla/ibm", "pla/apex3", "pla/misg",
    ];

    public static void Run(string corpus)
    {
        if (!EspressoPeer.IsReady(corpus))
            return;

        IEnumerable<(string Name, string Pla)> tables = Tables.Select(name => (Path.GetFileName(name), File.ReadAllText(Path.Combine(corpus, name + ".pla"))));
        Markdown.Header("ns per point", "In, out", "C", "Row loop", "`auto`", "`cover`", "`lookup`", "`tree`", "Sliced", "Chosen", "C / `auto`");
        (double Packed, double Sliced, double Regret)[] ratios = [.. tables.Append(("leading zeros", LeadingZeros().ToString())).Select(table => Measure(table.Item1, Packable(table.Item2)))];
        Console.WriteLine($"\nC / `auto`: geometric mean {GeometricMean(ratios.Select(ratio => ratio.Packed)):F1}, least {ratios.Min(ratio => ratio.Packed):F1}.");
        Console.WriteLine($"C / sliced: geometric mean {GeometricMean(ratios.Select(ratio => ratio.Sliced)):F0}.");
        Console.WriteLine($"`auto` / the best forced strategy within its size budget: at most {ratios.Max(ratio => ratio.Regret):F2}.");
    }

    private static (double Packed, double Sliced, double Regret) Measure(string name, SourceTable source)
    {
        var table = (MinimizedTable)Minimizer.Minimize(source.ToString(), InputFormat.Pla).Function;
        var random = new Random(1);
        bool[][] points = [.. Enumerable.Range(0, PointCount).Select(_ => source.PointIn(source.Rows[random.Next(source.Rows.Length)], random))];
        ulong[] packed = Array.ConvertAll(points, SourceTable.Pack);
        TablePlan[] plans = [.. Strategies.Select(strategy => TryPlan(table, strategy))];
        string[] sources = [.. Strategies.Select((strategy, i) => plans[i] is null ? null : new MinimizedTable(table.Table, strategy).ToCSharp(GeneratedCode.Subject))];
        GeneratedCode[] code = [.. sources.Select(text => text is null ? null : new GeneratedCode(text, Driver))];

        using var folder = new TempFolder();
        using var peer = new CoverInC(SourceTable.Parse(EspressoPeer.Minimize(folder.Write("table.pla", source.ToString()))), packed);
        IEnumerable<Func<double>> strategies = code.Select(Func<double> (compiled) => () => compiled is null ? double.NaN : Time(compiled.Pass<ulong>("Packed"), passes: 9));
        double[] times = Timing.Interleaved(Rounds, [peer.Time, () => Time(new RowLoop(source).Run, passes: 1), TimeSliced, .. strategies]);
        RequireRight(peer.Answers);

        // Strategies that gave the same code share their best time.
        double[] own = times[3..];
        for (int i = 0; i < own.Length; i++)
            times[3 + i] = own.Where((_, other) => sources[other] == sources[i]).Min();

        (double c, double sliced, double auto) = (times[0], times[2], times[3]);
        string[] byStrategy = [.. plans.Select((plan, i) => $"{times[3 + i]:F1}" + (ShowModel && plan is not null ? $" ({CostModel.Of(plan):F1}, {plan.Bytes / 1024} KB)" : ""))];
        Markdown.Row([name, $"{source.Inputs}, {source.Outputs}", $"{c:F1}", $"{times[1]:F0}", .. byStrategy, $"{sliced:F3}", plans[0].Strategy.ToString().ToLowerInvariant(), $"{c / auto:F1}"]);
        return (c / auto, c / sliced, auto / Enumerable.Range(1, 3).Where(i => plans[i]?.Bytes <= TablePlanner.AutoBytes || i == 1).Min(i => times[3 + i]));

        double Time(Action<ulong[], ulong[]> pass, int passes)
        {
            var answers = new ulong[PointCount];
            double time = Timing.Best(() => pass(packed, answers), PointCount, passes);
            RequireRight(answers);
            return time;
        }

        double TimeSliced()
        {
            (ulong[] inputs, ulong[] outputs) = (SourceTable.Slice(points, source.Inputs, SlicedWords), new ulong[source.Outputs * SlicedWords]);
            Action<ulong[], ulong[]> pass = code[0].Pass<ulong>("Sliced");
            return Timing.Best(() => pass(inputs, outputs), 64 * SlicedWords);
        }

        void RequireRight(ulong[] answers)
        {
            for (int at = 0; at < PointCount; at += 997)
            {
                if (!source.Accepts(points[at], Enumerable.Range(1, source.Outputs).Select(output => ((answers[at] >> (source.Outputs - output)) & 1) != 0)))
                    throw new InvalidOperationException($"A wrong answer on {name}.");
            }
        }
    }

    /// <summary>The corpus has no table of exactly 64 inputs.</summary>
    private static SourceTable LeadingZeros() =>
        new(64, 7, "f", [.. Enumerable.Range(0, 65).Select(zeros => (new string('0', zeros) + "1").PadRight(64, '-')[..64] + $"{zeros:B7}")]);

    /// <summary>A table with no more outputs than a packed word holds.</summary>
    private static SourceTable Packable(string pla)
    {
        SourceTable table = SourceTable.Parse(pla);
        int outputs = Math.Min(table.Outputs, 64);
        return table with { Outputs = outputs, Rows = [.. table.Rows.Select(row => row[..(table.Inputs + outputs)])] };
    }

    private static TablePlan TryPlan(MinimizedTable table, Strategy strategy)
    {
        try
        {
            return TablePlanner.Plan(table.Table.Cover, strategy, default);
        }
        catch (ProblemException)
        {
            return null;
        }
    }

    private static double GeometricMean(IEnumerable<double> values) => Math.Exp(values.Average(Math.Log));
}
