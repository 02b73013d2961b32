using System.Reflection;
using Latte.Diagnostics;
using Microsoft.CodeAnalysis;
using static Microsoft.CodeAnalysis.DiagnosticSeverity;

namespace Latte.Generators;

/// <summary>Every diagnostic with its usual severity. The release tracking analyzer sees only fields with their ids spelt out.</summary>
internal static class Descriptors
{
    private const string Category = "Latte";
    private const string Format = "{0}";

    private static readonly string Page = FindPage();

    public static readonly DiagnosticDescriptor UnreadableFile = new("LATTE001", ProblemKind.UnreadableFile.Title, Format, Category, Error, true, helpLinkUri: Page + "#latte001");
    public static readonly DiagnosticDescriptor InvalidOption = new("LATTE002", ProblemKind.InvalidOption.Title, Format, Category, Error, true, helpLinkUri: Page + "#latte002");
    public static readonly DiagnosticDescriptor DuplicateClass = new("LATTE003", ProblemKind.DuplicateClass.Title, Format, Category, Error, true, helpLinkUri: Page + "#latte003");
    public static readonly DiagnosticDescriptor LimitExceeded = new("LATTE004", ProblemKind.LimitExceeded.Title, Format, Category, Error, true, helpLinkUri: Page + "#latte004");
    public static readonly DiagnosticDescriptor Unproven = new("LATTE005", ProblemKind.Unproven.Title, Format, Category, Error, true, helpLinkUri: Page + "#latte005");
    public static readonly DiagnosticDescriptor UnwritableFile = new("LATTE006", ProblemKind.UnwritableFile.Title, Format, Category, Error, true, helpLinkUri: Page + "#latte006");
    public static readonly DiagnosticDescriptor SolverUnavailable = new("LATTE007", ProblemKind.SolverUnavailable.Title, Format, Category, Error, true, helpLinkUri: Page + "#latte007");
    public static readonly DiagnosticDescriptor Counterexample = new("LATTE008", ProblemKind.Counterexample.Title, Format, Category, Error, true, helpLinkUri: Page + "#latte008");
    public static readonly DiagnosticDescriptor InvalidComparison = new("LATTE009", ProblemKind.InvalidComparison.Title, Format, Category, Error, true, helpLinkUri: Page + "#latte009");
    public static readonly DiagnosticDescriptor InvalidDirective = new("LATTE010", ProblemKind.InvalidDirective.Title, Format, Category, Error, true, helpLinkUri: Page + "#latte010");
    public static readonly DiagnosticDescriptor UnsupportedDirective = new("LATTE011", ProblemKind.UnsupportedDirective.Title, Format, Category, Error, true, helpLinkUri: Page + "#latte011");
    public static readonly DiagnosticDescriptor InvalidRow = new("LATTE012", ProblemKind.InvalidRow.Title, Format, Category, Error, true, helpLinkUri: Page + "#latte012");
    public static readonly DiagnosticDescriptor ConflictingRows = new("LATTE013", ProblemKind.ConflictingRows.Title, Format, Category, Error, true, helpLinkUri: Page + "#latte013");
    public static readonly DiagnosticDescriptor SuspiciousTable = new("LATTE014", ProblemKind.SuspiciousTable.Title, Format, Category, Warning, true, helpLinkUri: Page + "#latte014");
    public static readonly DiagnosticDescriptor InvalidHeader = new("LATTE015", ProblemKind.InvalidHeader.Title, Format, Category, Error, true, helpLinkUri: Page + "#latte015");
    public static readonly DiagnosticDescriptor MissingCombination = new("LATTE016", ProblemKind.MissingCombination.Title, Format, Category, Error, true, helpLinkUri: Page + "#latte016");
    public static readonly DiagnosticDescriptor UnreachableRow = new("LATTE017", ProblemKind.UnreachableRow.Title, Format, Category, Warning, true, helpLinkUri: Page + "#latte017");
    public static readonly DiagnosticDescriptor InvalidJson = new("LATTE020", ProblemKind.InvalidJson.Title, Format, Category, Error, true, helpLinkUri: Page + "#latte020");
    public static readonly DiagnosticDescriptor InvalidPartition = new("LATTE021", ProblemKind.InvalidPartition.Title, Format, Category, Error, true, helpLinkUri: Page + "#latte021");
    public static readonly DiagnosticDescriptor EmptyDomain = new("LATTE022", ProblemKind.EmptyDomain.Title, Format, Category, Error, true, helpLinkUri: Page + "#latte022");
    public static readonly DiagnosticDescriptor Discontinuity = new("LATTE023", ProblemKind.Discontinuity.Title, Format, Category, Warning, true, helpLinkUri: Page + "#latte023");
    public static readonly DiagnosticDescriptor ConflictingRegions = new("LATTE024", ProblemKind.ConflictingRegions.Title, Format, Category, Warning, true, helpLinkUri: Page + "#latte024");
    public static readonly DiagnosticDescriptor NonConvexDomain = new("LATTE025", ProblemKind.NonConvexDomain.Title, Format, Category, Warning, true, helpLinkUri: Page + "#latte025");
    public static readonly DiagnosticDescriptor IgnoredData = new("LATTE026", ProblemKind.IgnoredData.Title, Format, Category, Warning, true, helpLinkUri: Page + "#latte026");
    public static readonly DiagnosticDescriptor InvalidExport = new("LATTE027", ProblemKind.InvalidExport.Title, Format, Category, Error, true, helpLinkUri: Page + "#latte027");
    public static readonly DiagnosticDescriptor OverlapByCost = new("LATTE028", ProblemKind.OverlapByCost.Title, Format, Category, Error, true, helpLinkUri: Page + "#latte028");
    public static readonly DiagnosticDescriptor InvalidPoints = new("LATTE030", ProblemKind.InvalidPoints.Title, Format, Category, Error, true, helpLinkUri: Page + "#latte030");
    public static readonly DiagnosticDescriptor UnnamedPoints = new("LATTE031", ProblemKind.UnnamedPoints.Title, Format, Category, Warning, true, helpLinkUri: Page + "#latte031");
    public static readonly DiagnosticDescriptor InvalidMpcProblem = new("LATTE040", ProblemKind.InvalidMpcProblem.Title, Format, Category, Error, true, helpLinkUri: Page + "#latte040");
    public static readonly DiagnosticDescriptor IndefiniteWeight = new("LATTE041", ProblemKind.IndefiniteWeight.Title, Format, Category, Error, true, helpLinkUri: Page + "#latte041");
    public static readonly DiagnosticDescriptor Unstabilizable = new("LATTE042", ProblemKind.Unstabilizable.Title, Format, Category, Error, true, helpLinkUri: Page + "#latte042");
    public static readonly DiagnosticDescriptor InfeasibleProblem = new("LATTE043", ProblemKind.InfeasibleProblem.Title, Format, Category, Error, true, helpLinkUri: Page + "#latte043");
    public static readonly DiagnosticDescriptor TooManyRegions = new("LATTE044", ProblemKind.TooManyRegions.Title, Format, Category, Error, true, helpLinkUri: Page + "#latte044");

    public static DiagnosticDescriptor Of(ProblemKind kind) =>
        typeof(Descriptors).GetFields().Select(field => (DiagnosticDescriptor)field.GetValue(null)).First(descriptor => descriptor.Id == kind.Id);

    /// <summary>The page in the repository that the package was built from. Without one, its path in the package.</summary>
    private static string FindPage()
    {
        string url = typeof(Descriptors).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().FirstOrDefault(each => each.Key == "RepositoryUrl")?.Value ?? "";
        string home = url.EndsWith(".git", StringComparison.Ordinal) ? url[..^".git".Length] : url;
        return (home.StartsWith("https://", StringComparison.Ordinal) ? home + "/blob/main/" : "") + "docs/diagnostics.md";
    }
}
