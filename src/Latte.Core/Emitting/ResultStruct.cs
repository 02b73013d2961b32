namespace Latte.Emitting;

/// <summary>What the readonly structs of named outputs have in common.</summary>
internal static class ResultStruct
{
    /// <summary>Beyond this, taking outputs by position is more error than convenience.</summary>
    private const int MostDeconstructed = 8;

    /// <summary>What every type has from <see cref="object"/>.</summary>
    public static string[] InheritedNames { get; } = ["Equals", "Finalize", "GetHashCode", "GetType", "MemberwiseClone", "ReferenceEquals", "ToString"];

    /// <summary>A scope for the struct's members, with the names that it already has.</summary>
    public static NameScope NewScope() => new([ClassShell.ResultType, ClassShell.Kernel, "Deconstruct", .. InheritedNames]);

    public static CodeWriter.Block Open(CodeWriter writer)
    {
        writer.Blank();
        writer.Doc("summary", "The outputs at one point.");
        return writer.Open($"public readonly struct {ClassShell.ResultType}");
    }

    public static void WriteDeconstruct(CodeWriter writer, string[] members, Func<int, string> typeOf)
    {
        if (members.Length > MostDeconstructed)
            return;
        writer.Blank();
        writer.Doc("summary", "Gives the outputs in the order of the file.");
        writer.List("public void Deconstruct(", members.Select((member, i) => $"out {typeOf(i)} {member}"), ", ", ")");
        using (writer.Open())
        {
            foreach (string member in members)
                writer.Line($"{member} = this.{member};");
        }
    }
}
