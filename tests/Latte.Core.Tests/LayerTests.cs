using System.Text.RegularExpressions;

namespace Latte.Core.Tests;

public class LayerTests
{
    /// <summary>A reader knows the model that it makes. Apart from that, this is the order in which data flows.</summary>
    private static readonly string[] Order =
        ["Diagnostics", "Support", "Model", "Reading", "Covering", "Logic", "Geometry", "Solving", "Lattice", "Trees", "Controllers", "Planning", "Emitting", "Building"];

    [Fact]
    public void NoFolderRefersToALaterOne()
    {
        string core = Path.Combine(Repository.Root, "src", "Latte.Core");
        Assert.Equal(Order.Order(), Directory.GetDirectories(core).Select(Path.GetFileName).Except(["bin", "obj"]).Order());
        Assert.Empty(
            from folder in Order.Index()
            from file in Directory.GetFiles(Path.Combine(core, folder.Item), "*.cs", SearchOption.AllDirectories)
            from later in Order.Skip(folder.Index + 1)
            where Regex.IsMatch(File.ReadAllText(file), $@"using (static )?Latte\.{later}\b")
            select $"{file} uses {later}");
    }
}
