using Latte.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Latte.Generators;

/// <summary>Turns problems into compiler diagnostics that point into the input file.</summary>
internal static class Reporter
{
    public static void Report(SourceProductionContext output, string path, Problem? problem)
    {
        if (problem is null)
            return;

        var start = new LinePosition(problem.Position.Line - 1, problem.Position.Column - 1);
        var location = Location.Create(path, new TextSpan(problem.Position.Offset, 0), new LinePositionSpan(start, start));
        output.ReportDiagnostic(Diagnostic.Create(Descriptors.Of(problem.Kind), location, problem.IsError ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning, null, null, problem.Message));
    }
}
