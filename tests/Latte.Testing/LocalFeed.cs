using System.Runtime.InteropServices;
using System.Xml.Linq;

namespace Latte.Testing;

/// <summary>The repository's packages, packed once into a folder outside it.</summary>
public sealed class LocalFeed : IDisposable
{
    private readonly TempFolder _folder = new();

    public LocalFeed()
    {
        // Building elsewhere leaves alone the files that the other test projects are running from.
        string[] pack = ["pack", "Generators.sln", "-c", "Release", "-o", Packages, "--artifacts-path", _folder.PathOf("artifacts")];
        Processes.Run("dotnet", pack, Repository.Root, OnlyThisRuntime).Checked();
        _folder.Write("nuget.config", $"""<configuration><packageSources><clear /><add key="local" value="{Packages}" /></packageSources></configuration>""");
    }

    public static string Version { get; } = XDocument.Load(Path.Combine(Repository.Root, "Directory.Build.props")).Descendants("Version").Single().Value;

    /// <summary>The variable that spares packing OR-Tools for other platforms.</summary>
    public static (string Name, string Value) OnlyThisRuntime { get; } =
        ("LatteOnlyRuntime", $"{(OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : "linux")}-{RuntimeInformation.ProcessArchitecture}".ToLowerInvariant());

    /// <summary>The package cache of <see cref="Dotnet"/>.</summary>
    public string Cache => _folder.PathOf("cache");

    public string Packages => _folder.PathOf("feed");

    /// <summary>Writes a file below the folder whose only package source is this feed.</summary>
    public string Write(string name, string text) => _folder.Write(name, text);

    /// <summary>Runs dotnet with a package cache of its own, where no older package of the same version can linger.</summary>
    public ProcessResult Dotnet(string folder, params string[] arguments) =>
        Processes.Run("dotnet", arguments, folder, ("NUGET_PACKAGES", Cache));

    /// <summary>For a project that needs the SDK's own packs too. Latte is in the cache by then, so it cannot come from elsewhere.</summary>
    public ProcessResult DotnetWithUsualSources(string folder, params string[] arguments)
    {
        Dotnet(Project("first", "Latte.Generators", ""), "restore").Checked();
        return Dotnet(folder, [.. arguments, "-p:RestoreRootConfigDirectory=" + Repository.Root]);
    }

    /// <summary>Writes a console project named Consumer that references one of the packages, and returns its folder.</summary>
    public string Project(string folder, string package, string program, string items = "", string properties = "<TargetFramework>net10.0</TargetFramework>")
    {
        Write($"{folder}/Program.cs", program);
        return Path.GetDirectoryName(Write($"{folder}/Consumer.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <UseAppHost>false</UseAppHost>
                {properties}
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="{package}" Version="{Version}" PrivateAssets="all" />
                {items}
              </ItemGroup>
            </Project>
            """));
    }

    public void Dispose() => _folder.Dispose();
}
