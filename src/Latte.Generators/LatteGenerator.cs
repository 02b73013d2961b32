using Latte.Diagnostics;
using Microsoft.CodeAnalysis;

namespace Latte.Generators;

/// <summary>Generates a class for each truth table and partition among the AdditionalFiles.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class LatteGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValuesProvider<ListedFile> listed = context.AdditionalTextsProvider
            .Combine(context.AnalyzerConfigOptionsProvider)
            .Select(static (pair, _) => ListedFile.From(pair.Left, pair.Right))
            .Where(static file => file is not null)!;
        context.RegisterSourceOutput(listed, static (output, file) => Reporter.Report(output, file.Text.Path, file.Problem));

        IncrementalValuesProvider<ListedFile> valid = listed.Where(static file => file.Problem is null);

        // Options for the code travel apart from content, so that renaming a class does not minimize its file again.
        IncrementalValueProvider<ClassRegistry> classes = valid
            .Select(static (file, _) => file.Class!)
            .Collect()
            .Select(static (requests, _) => new ClassRegistry(requests));

        IncrementalValuesProvider<MinimizedFile> minimized = valid
            .Select(static (file, cancellation) => new FileContent(file.Text.Path, file.Format, file.Effort, file.Text.GetText(cancellation)?.ToString()))
            .WithTrackingName(StepNames.Read)
            .Select(Minimize)
            .WithTrackingName(StepNames.Minimize);

        IncrementalValuesProvider<GeneratedFile> generated = minimized
            .Combine(classes)
            .Select(static (pair, _) => (File: pair.Left, Class: pair.Right.Find(pair.Left.Path)))
            .Select(static (pair, cancellation) => Emit(pair.File, pair.Class, cancellation))
            .WithTrackingName(StepNames.Emit);
        context.RegisterSourceOutput(generated, Publish);
    }

    private static MinimizedFile Minimize(FileContent file, CancellationToken cancellation)
    {
        if (file.Text is null)
            return new MinimizedFile(file.Path, null, [new Problem(ProblemKind.UnreadableFile, SourcePosition.Start, "The file cannot be read. Check that it exists and is text.")]);
        try
        {
            MinimizationResult result = Minimizer.Minimize(file.Text, file.Format, file.Effort, cancellation);
            return new MinimizedFile(file.Path, result.Function, result.Problems);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            return new MinimizedFile(file.Path, null, [Problem.From(fault)]);
        }
    }

    private static GeneratedFile Emit(MinimizedFile file, ClassAssignment assignment, CancellationToken cancellation)
    {
        if (assignment.Problem is not null)
            return new GeneratedFile(file.Path, assignment.HintName, null, [.. file.Problems, assignment.Problem]);
        try
        {
            string? code = file.Function?.ToCSharp(assignment.Request.Options, assignment.Request.Strategy, cancellation);
            return new GeneratedFile(file.Path, assignment.HintName, code, file.Problems);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            // An exception that escaped would discard the code of every other file as well.
            return new GeneratedFile(file.Path, assignment.HintName, null, [.. file.Problems, Problem.From(fault)]);
        }
    }

    private static void Publish(SourceProductionContext output, GeneratedFile file)
    {
        foreach (Problem problem in file.Problems)
            Reporter.Report(output, file.Path, problem);
        if (file.Code is not null)
            output.AddSource(file.HintName, file.Code);
    }

    private sealed record FileContent(string Path, Reading.InputFormat Format, Effort Effort, string? Text);

    private sealed record MinimizedFile(string Path, MinimizedFunction? Function, IReadOnlyList<Problem> Problems);

    private sealed record GeneratedFile(string Path, string HintName, string? Code, IReadOnlyList<Problem> Problems);
}
