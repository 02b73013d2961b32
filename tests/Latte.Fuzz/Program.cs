using Latte;
using Latte.Diagnostics;
using Latte.Emitting;
using Latte.Reading;
using SharpFuzz;

// A target for afl-fuzz; docs/architecture.md has the commands. With files after the format, it replays those instead.
if (args.Length > 1)
    Array.ForEach(args[1..], file => Check(File.ReadAllBytes(file)));
else
    Fuzzer.OutOfProcess.Run(stream => Check(ReadAll(stream)));

static byte[] ReadAll(Stream stream)
{
    using var bytes = new MemoryStream();
    stream.CopyTo(bytes);
    return bytes.ToArray();
}

// Any exception is a finding, and so is a problem that has no place in the text.
void Check(byte[] bytes)
{
    InputFormat format = InputFormats.FromName(args[0]).Value;
    var options = new MinimizerOptions { WorkLimit = 20_000_000 };
    if (format == InputFormat.Table)
        options = options with { Overlap = (RowOverlap)(bytes.Length % 3), Unlisted = (UnlistedInputs)(bytes.Length % 4) };

    string text = TextFile.Decode(bytes);
    MinimizationResult result = Minimizer.Minimize(text, format, options);
    if (result.Problems.FirstOrDefault(problem => problem.Position.Offset > text.Length || problem.Position.Line < 1 || problem.Message.Contains('\n')) is Problem misplaced)
        throw new InvalidOperationException(misplaced.Format("input"));
    try
    {
        result.Function?.ToCSharp(ClassOptions.For("Fuzzed"));
    }
    catch (ProblemException refusal) when (refusal.Problem.Kind == ProblemKind.LimitExceeded)
    {
        // A refusal is an answer.
    }
}
