using Latte.Emitting;
using Microsoft.CodeAnalysis.CSharp;

namespace Latte.Benchmarks;

/// <summary>A function's generated class, named Subject, compiled with a class Driver that calls it.</summary>
internal sealed class GeneratedCode
{
    private readonly Type _driver;

    public GeneratedCode(MinimizedFunction function, string driverMembers)
    {
        string driver = $"using System; using System.Runtime.CompilerServices; static class Driver {{ {driverMembers} }}";
        CSharpCompilation compilation = Compiler.Create(Framework.Net10, function.ToCSharp(ClassOptions.For("Subject")), driver);
        _driver = Compiler.Load(compilation.WithOptions(compilation.Options.WithOverflowChecks(false))).GetType("Driver");
    }

    public Action<T[], T[]> Pass<T>(string method) => _driver.GetMethod(method).CreateDelegate<Action<T[], T[]>>();
}
