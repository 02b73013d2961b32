namespace Latte.Testing;

public static class PortableTool
{
    /// <summary>Makes a copy of the tool that runs on the netstandard2.0 build of Core. Needs PortableCore.targets.</summary>
    /// <returns>The copy's main assembly.</returns>
    public static string Assemble(string tool, TempFolder folder)
    {
        string source = Path.GetDirectoryName(tool);
        string target = Directory.CreateDirectory(folder.PathOf("portable")).FullName;
        foreach (string name in new[] { "Latte.Cli.dll", "Latte.Cli.runtimeconfig.json", "Latte.Exact.dll", "System.CommandLine.dll", "portable/Latte.Core.dll" })
            File.Copy(Path.Combine(source, name), Path.Combine(target, Path.GetFileName(name)));
        return Path.Combine(target, "Latte.Cli.dll");
    }
}
