namespace Latte.Benchmarks;

/// <summary>Times builds of a project that uses the packed generator, with a large controller and with the smallest.</summary>
internal static class RebuildBenchmark
{
    private const int Rounds = 7;

    public static void Run(string corpus)
    {
        if (corpus is null)
        {
            Console.WriteLine("This suite needs the corpus folder.");
            return;
        }

        using var feed = new LocalFeed();
        string[] names = ["paper-example-1", "cart-pole-4d", "two-masses-4d"];
        string[] projects = [.. names.Select(name => feed.Project(name, "Latte.Generators", "", $"""<AdditionalFiles Include="{Path.Combine(corpus, "pwa", name + ".pwa.json")}" ClassName="Law" />"""))];
        int edits = 0;
        double[] first = [.. projects.Select(EditAndBuild)];
        double[] again = Timing.Interleaved(Rounds, [.. projects.Select(Func<double> (project) => () => EditAndBuild(project))]);
        Markdown.Header("`dotnet build`, s", "First", "After a C# edit", "Of Example 1's");
        for (int i = 0; i < names.Length; i++)
            Markdown.Row(names[i], $"{first[i]:F1}", $"{again[i]:F2}", $"{again[i] / again[0]:F2}");

        double EditAndBuild(string project)
        {
            File.WriteAllText(Path.Combine(project, "Program.cs"), $"Console.WriteLine(Consumer.Law.InputCount + {edits++});");
            return Timing.Seconds(() => feed.Dotnet(project, "build", "-p:UseSharedCompilation=true").Checked());
        }
    }
}
