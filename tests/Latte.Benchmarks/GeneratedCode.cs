using Microsoft.CodeAnalysis.CSharp;

namespace Latte.Benchmarks;

/// <summary>A generated class named Subject, compiled with a class Driver that calls it.</summary>
internal sealed class GeneratedCode
{
    private readonly byte[] _image;

    public GeneratedCode(string subject, string driverMembers)
    {
        string driver = $"using System; using System.Runtime.CompilerServices; static class Driver {{ {driverMembers} }}";
        CSharpCompilation compilation = Compiler.Create(Framework.Net10, subject, driver);
        _image = Compiler.Emit(compilation.WithOptions(compilation.Options.WithOverflowChecks(false)));
    }

    public static Emitting.ClassOptions Subject { get; } = Emitting.ClassOptions.For("Subject");

    /// <summary>Loads the code anew each time. Where it lands in memory can cost a few cycles, so each round gets another chance.</summary>
    public Action<T[], T[]> Pass<T>(string method) => System.Reflection.Assembly.Load(_image).GetType("Driver").GetMethod(method).CreateDelegate<Action<T[], T[]>>();
}
