using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Latte.Generators.Tests;

/// <summary>These guard how generated code reads. The other tests show that it is right.</summary>
public class SnapshotTests
{
    [ModuleInitializer]
    internal static void Initialize()
    {
        VerifySourceGenerators.Initialize();
        VerifierSettings.ScrubLinesWithReplace(line => line.Contains("GeneratedCode(", StringComparison.Ordinal) ? line[..(line.IndexOf(',') + 1)] + " version)]" : line);

        // The links' start depends on the repository's remote.
        VerifierSettings.ScrubLinesWithReplace(line => Regex.Replace(line, @"https://\S*/(?=docs/diagnostics)", ""));
        DiffEngine.DiffRunner.Disabled = true;
    }

    [Fact]
    public Task Controller() => Snapshot(InputFile.FromData("paper-example-1.pwa.json"));

    [Fact]
    public Task Table() => Snapshot(new InputFile(
        "Interlock.pla", ".i 4\n.o 2\n.ilb guard stop mode[1] mode[0]\n.ob motor alarm\n1001 10\n1010 10\n00-1 01\n001- 01\n--11 0-\n", ("Accessibility", "public")));

    [Fact]
    public Task Diagnostics() => Snapshot(
        new InputFile("Short.pla", ".i 3\n.o 1\n11 1\n000 1\n"),
        new InputFile("Jump.pwa.json", SourcePartition.OfIntervals((0, 1, 0, 0), (1, 2, 0, 1))));

    private static Task Snapshot(params InputFile[] files) => Verify(new Generation(files).Driver).UseDirectory("Snapshots");
}
