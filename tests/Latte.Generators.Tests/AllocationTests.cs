using System.Reflection;

namespace Latte.Generators.Tests;

public class AllocationTests
{
    private const string Caller = """
        using System;

        namespace App
        {
            static class User
            {
                public static void CallEverything()
                {
                    Span<double> point = stackalloc double[2];
                    Span<double> answer = stackalloc double[2];
                    Tanks.Evaluate(0.1, 0.1);
                    Tanks.Contains(0.1, 0.1);
                    Tanks.TryEvaluate(0.1, 0.1, out _, out _);
                    Tanks.TryEvaluate(9, 9, out _);
                    Tanks.TryEvaluate(point, answer);
                    Tanks.EvaluateBatch(stackalloc double[30], stackalloc double[30]);

                    Tree.TryEvaluate(0.1f, 0.1f, out _);
                    Tree.EvaluateBatch(stackalloc float[30], stackalloc float[30]);
                    Jump.TryEvaluate(5, out _);
                    Jump.EvaluateBatch(stackalloc double[30], stackalloc double[30]);

                    Narrow.Evaluate(true, false, true, false, true, false, true, false);
                    Narrow.EvaluatePacked(0x5A);
                    Narrow.Evaluate(stackalloc bool[Narrow.InputCount], stackalloc bool[Narrow.OutputCount]);
                    Narrow.EvaluateSliced(stackalloc ulong[15 * Narrow.InputCount], stackalloc ulong[15 * Narrow.OutputCount]);

                    Wide.Evaluate(stackalloc bool[Wide.InputCount], stackalloc bool[Wide.OutputCount]);
                    Wide.EvaluateSliced(stackalloc ulong[15 * Wide.InputCount], stackalloc ulong[15 * Wide.OutputCount]);
                }
            }
        }
        """;

    public static TheoryData<Framework> Frameworks => [.. Enum.GetValues<Framework>()];

    [Theory]
    [MemberData(nameof(Frameworks))]
    public void NoCallAllocatesAndNoClassHasState(Framework framework)
    {
        InputFile[] files =
        [
            new("Tanks.pwa.json", Repository.Data("two-tanks-2d.pwa.json")),
            new("Tree.pwa.json", Repository.Data("two-tanks-2d.pwa.json"), ("Strategy", "tree"), ("Precision", "float")),
            new("Jump.pwa.json", SourcePartition.OfIntervals((0, 1, 0, 0), (1, 2, 0, 1))),
            new("Narrow.pla", RandomTables.Create(8, 4, "f", 40, 0.2, seed: 1), ("Strategy", framework < Framework.Net8 ? "lookup" : "cover")),
            new("Wide.pla", RandomTables.Create(200, 130, "f", 20, 0.97, seed: 1), ("Strategy", framework < Framework.Net8 ? "tree" : "cover")),
        ];
        Assembly assembly = new Generation(files, framework, userCode: Caller).Load();
        Action callEverything = assembly.GetType("App.User").GetMethod("CallEverything").CreateDelegate<Action>();
        callEverything();

        // A collection that another test starts can move the counter, but not in every round.
        Assert.Equal(0, Enumerable.Range(0, 5).Min(_ =>
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int i = 0; i < 10; i++)
                callEverything();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }));

        Type[] generated = [.. assembly.GetTypes().Where(type => type.Namespace == "App")];
        Assert.All(generated, type => Assert.Null(type.TypeInitializer));
        Assert.All(generated.SelectMany(type => type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)), field => Assert.True(field.IsLiteral));
    }
}
