using System.Reflection;
using Latte.Building;
using Latte.Diagnostics;

namespace Latte.Generators.Tests;

/// <summary>How the generator takes what the build task leaves for it.</summary>
public class StoredResultTests
{
    private const string Planted = "namespace App { class Planted { } }";

    private static readonly string Text = Repository.Data("paper-example-1.pwa.json");
    private static readonly InputFile DesignTime = new("build/Latte.DesignTime.marker", "");

    [Fact]
    public void AMatchingResultIsUsedWithItsProblems()
    {
        var warning = new Problem(ProblemKind.Discontinuity, new SourcePosition(7, 2, 3), "a\tb") { IsError = false };
        var generation = new Generation([new InputFile("Law.pwa.json", Text), Stored(new BuildResult(Planted, [warning]))]);
        Assert.Equal([Planted], generation.Sources);
        Assert.Equal("Law.pwa.json(2,3): warning LATTE023: a\tb", Assert.Single(generation.Driver.GetRunResult().Diagnostics).ToString());
    }

    [Fact]
    public void AResultForOtherContentOrOptionsIsIgnored()
    {
        InputFile[] changed =
        [
            new("Law.pwa.json", Text + " "),
            new("Other.pwa.json", Text, ("ClassName", "Law")),
            .. new[] { ("Effort", "fast"), ("Strategy", "tree"), ("Precision", "float"), ("Tolerance", "1e-5"), ("ClassName", "B"), ("Namespace", "B"), ("Accessibility", "public") }
                .Select(option => new InputFile("Law.pwa.json", Text, option)),
        ];
        Assert.All(changed, file => Assert.Equal(new Generation([file]).Sources, new Generation([file, Stored(new BuildResult(Planted, []))]).Sources));
    }

    [Fact]
    public void NoDamagedResultIsTrusted()
    {
        string whole = StoredResult.Write(Key(), new BuildResult(Planted, [new Problem(ProblemKind.IgnoredData, SourcePosition.Start, "w")]));
        Assert.NotNull(StoredResult.Read(Key(), whole));
        for (int at = 0; at < whole.Length; at++)
            Assert.Null(StoredResult.Read(Key(), whole[..at]) ?? StoredResult.Read(Key(), whole.Remove(at, 1).Insert(at, "~")));

        InputFile file = new("Law.pwa.json", Text);
        Assert.Equal(new Generation([file]).Sources, new Generation([file, new InputFile("obj/a.latteresult", whole[..^1])]).Sources);
    }

    [Fact]
    public void AnEditorGetsQuickFilesAndStoredResultsAsTheyAre()
    {
        InputFile file = new("Law.pwa.json", Text);
        Assert.Equal(new Generation([file]).Sources, new Generation([file, DesignTime]).Sources);
        Assert.Equal([Planted], new Generation([file, DesignTime, Stored(new BuildResult(Planted, []))]).Sources);
    }

    [Fact]
    public void AnEditorGetsTheSameMembersForASlowFileAndTheyThrow()
    {
        InputFile[] files =
        [
            new("Law.pwa.json", RandomPartitions.Grid(dimension: 3, boxesPerAxis: 5, heights: 1000, outputs: 2, seed: 1), ("Precision", "float"), ("Accessibility", "public")),
            new("Model.mpc.json", Repository.Data("servo-3d.mpc.json").Replace("\"horizon\"", "\"horizon\": 12, \"_was\""), ("OutputNames", "push")),
            new("Logic.pla", RandomTables.Create(inputs: 24, outputs: 6, "fr", rowCount: 1000, dashShare: 0, seed: 1), ("Effort", "normal"), ("Strategy", "cover")),
        ];
        foreach ((Type real, Type standIn) in new Generation(files).Classes().Zip(new Generation([.. files, DesignTime]).Classes()))
        {
            Assert.Equal(Members(real), Members(standIn));
            MethodInfo evaluate = standIn.GetMethods().First(method => method.Name == "Evaluate");
            Assert.IsType<InvalidOperationException>(Assert.Throws<TargetInvocationException>(() => evaluate.Invoke(null, new object[evaluate.GetParameters().Length])).InnerException);
        }

        static IEnumerable<string> Members(Type type) => type.GetMembers().Concat(type.GetNestedTypes().SelectMany(nested => nested.GetMembers()))
            .Select(member => $"{member} {string.Join(",", (member as MethodInfo)?.GetParameters().Select(parameter => parameter.Name) ?? [])}");
    }

    private static string Key() => StoredResult.KeyOf(Text, BuildRequest.From("Law.pwa.json", _ => null, "App"));

    private static InputFile Stored(BuildResult result) => new("obj/a.latteresult", StoredResult.Write(Key(), result));
}
