using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Latte.Benchmarks;

Dictionary<string, Action<string>> suites = new()
{
    ["controllers"] = ControllerBenchmark.Run,
    ["scale"] = WithCorpus(ScaleBenchmark.Run),
    ["rebuild"] = RebuildBenchmark.Run,
    ["paper"] = _ => PaperBenchmark.Run(),
    ["solver"] = SolverBenchmark.Run,
    ["minimizer"] = MinimizerBenchmark.Run,
    ["evaluators"] = EvaluatorBenchmark.Run,
    ["exact"] = WithCorpus(ExactBenchmark.Minimize),
    ["verify"] = WithCorpus(ExactBenchmark.Verify),
};

string corpus = args.FirstOrDefault(argument => !suites.ContainsKey(argument)) ?? Repository.Corpus;
if (corpus is not null && !Directory.Exists(corpus))
{
    Console.Error.WriteLine($"'{corpus}' is not a folder. Arguments: [CORPUS] [{string.Join("] [", suites.Keys)}]");
    return 2;
}

int vectorBits = Vector512.IsHardwareAccelerated ? 512 : 8 * System.Numerics.Vector<byte>.Count;
Console.WriteLine($"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.ProcessArchitecture}, {Environment.ProcessorCount} cores, {vectorBits}-bit vectors");
foreach ((string name, Action<string> run) in suites.Where(suite => args.Contains(suite.Key) || !args.Any(suites.ContainsKey)))
{
    Console.WriteLine($"\n## {name}\n");
    run(corpus is null ? null : Path.GetFullPath(corpus));
}

return 0;

static Action<string> WithCorpus(Action<string> suite) => corpus =>
{
    if (corpus is null)
        Console.WriteLine("This suite needs the corpus folder.");
    else
        suite(corpus);
};
