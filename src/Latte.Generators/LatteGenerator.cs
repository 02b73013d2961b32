using Latte.Building;
using Latte.Diagnostics;
using Latte.Reading;
using Microsoft.CodeAnalysis;

namespace Latte.Generators;

/// <summary>Generates a class for each table and controller among the AdditionalFiles.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class LatteGenerator : IIncrementalGenerator
{
    /// <summary>In an editor, a file that takes more steps than this gets a stand-in: about a tenth of a second.</summary>
    private const long DesignTimeWork = 60_000_000;

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValuesProvider<ListedFile> listed = context.AdditionalTextsProvider
            .Combine(context.AnalyzerConfigOptionsProvider)
            .Select(static (pair, _) => ListedFile.From(pair.Left, pair.Right))
            .Where(static file => file is not null)!;
        context.RegisterSourceOutput(listed, static (output, file) => Reporter.Report(output, file.Text.Path, file.Problem));

        IncrementalValuesProvider<ListedFile> valid = listed.Where(static file => file.Problem is null);

        // The class travels apart from the content, so that renaming it does not minimize the file again.
        IncrementalValueProvider<ClassRegistry> classes = valid
            .Select(static (file, _) => new ClassRequest(file.Text.Path, file.Request!.Class))
            .Collect()
            .Select(static (requests, _) => new ClassRegistry(requests));

        IncrementalValueProvider<BuildNotes> notes = context.AdditionalTextsProvider
            .Where(BuildNotes.IsNote)
            .Select(static (file, cancellation) => (file.Path, file.GetText(cancellation)?.ToString()))
            .Collect()
            .Select(static (files, _) => new BuildNotes(files));

        IncrementalValuesProvider<MinimizedFile> minimized = valid
            .Combine(notes)
            .Select(static (pair, cancellation) => Read(pair.Left, pair.Right, cancellation))
            .WithTrackingName(StepNames.Read)
            .Select(Minimize)
            .WithTrackingName(StepNames.Minimize);

        IncrementalValuesProvider<GeneratedFile> generated = minimized
            .Combine(classes)
            .Select(static (pair, _) => (File: pair.Left, Class: pair.Right.Find(pair.Left.Path)))
            .Select(static (pair, cancellation) => new GeneratedFile(pair.File.Path, pair.Class.HintName, Emit(pair.File, pair.Class, cancellation)))
            .WithTrackingName(StepNames.Emit);
        context.RegisterSourceOutput(generated, Publish);
    }

    private static FileContent Read(ListedFile file, BuildNotes notes, CancellationToken cancellation)
    {
        BuildRequest request = file.Request!;
        string? text = file.Text.GetText(cancellation) is { } decoded ? TextFile.Recover(file.Text.Path, decoded.ToString()) : null;
        return new FileContent(file.Text.Path, request.Format, request.Options, request.Verify, text, text is null ? null : notes.Find(text, request), notes.IsDesignTime);
    }

    private static MinimizedFile Minimize(FileContent file, CancellationToken cancellation)
    {
        if (file.Text is null)
            return new MinimizedFile(file.Path, Finished: BuildResult.Failure(ProblemKind.UnreadableFile, "The file cannot be read. Check that it exists and is text."));
        if (file.Stored is not null && StoredResult.Read(StoredResult.KeyIn(file.Stored), file.Stored) is BuildResult stored)
            return new MinimizedFile(file.Path, Finished: stored);

        // The class has the same members at any effort, and those are all that an editor needs.
        bool isExact = file.Options.Effort == Effort.Exact;
        if ((isExact || file.Verify) && !file.IsDesignTime)
            return new MinimizedFile(file.Path, Finished: LackOfExact(isExact ? "Effort=\"exact\"" : "Verify=\"true\""));
        MinimizerOptions options = file.IsDesignTime ? file.Options with { WorkLimit = DesignTimeWork, LatticeShare = 1, Effort = isExact ? Effort.Normal : file.Options.Effort } : file.Options;
        MinimizationResult result = BuildResult.Minimize(file.Text, file.Format, options, cancellation);
        return file.IsDesignTime && result.Problems.Any(problem => problem.Kind == ProblemKind.LimitExceeded)
            ? new MinimizedFile(file.Path, Outline.Of(file.Text, file.Format, file.Options, cancellation), IsOutline: true)
            : new MinimizedFile(file.Path, result);
    }

    private static BuildResult LackOfExact(string metadata) => BuildResult.Failure(
        ProblemKind.SolverUnavailable,
        $"{metadata} needs the package Latte.Exact. Add <PackageReference Include=\"Latte.Exact\" Version=\"{WorkOrder.Version}\" PrivateAssets=\"all\" /> to the project, or remove {metadata}.");

    private static BuildResult Emit(MinimizedFile file, ClassAssignment assignment, CancellationToken cancellation)
    {
        if (assignment.Problem is not null)
            return new BuildResult(null, [.. file.Finished?.Problems ?? file.Result!.Problems, assignment.Problem]);
        BuildResult result = file.Finished ?? BuildResult.Emit(file.Result!, assignment.Request.Options, cancellation);
        return file.IsOutline && result.Code is not null ? result with { Code = StandIn.From(result.Code, cancellation) } : result;
    }

    private static void Publish(SourceProductionContext output, GeneratedFile file)
    {
        foreach (Problem problem in file.Result.Problems)
            Reporter.Report(output, file.Path, problem);
        if (file.Result.Code is not null)
            output.AddSource(file.HintName, file.Result.Code);
    }

    private sealed record FileContent(string Path, InputFormat Format, MinimizerOptions Options, bool Verify, string? Text, string? Stored, bool IsDesignTime);

    /// <summary>Has either a result to emit or one that is finished already.</summary>
    private sealed record MinimizedFile(string Path, MinimizationResult? Result = null, BuildResult? Finished = null, bool IsOutline = false);

    private sealed record GeneratedFile(string Path, string HintName, BuildResult Result);
}
