namespace Latte.Emitting;

/// <summary>One of the widths that a kernel is written for: 512-bit vectors, the platform's default vectors, or scalars.</summary>
/// <param name="Type">The type of a value.</param>
/// <param name="Class">The static class with its operations; null for scalars.</param>
/// <param name="Suffix">What tells apart helpers whose parameters do not.</param>
/// <param name="Condition">The preprocessor condition under which the type exists.</param>
internal sealed record Lane(string Type, string? Class, string Suffix, string? Condition)
{
    public const string Net8 = "NET8_0_OR_GREATER";

    // Projects often have a Vector of their own, so the platform's goes by these aliases.
    private const string DefaultVector = "VectorT";
    private const string DefaultVectorClass = "VectorTOps";

    /// <summary>The names of types that appear in expressions, where a variable would hide them.</summary>
    public static IReadOnlyList<string> TypeNames { get; } = ["Vector512", DefaultVector, DefaultVectorClass];

    public bool IsVector => Class is not null;

    /// <summary>All lanes for an element type, widest first.</summary>
    public static Lane[] All(string element) =>
    [
        new($"Vector512<{element}>", "Vector512", "512", Net8),
        new(DefaultVector, DefaultVectorClass, "T", null),
        Scalar(element),
    ];

    public static Lane Scalar(string element) => new(element, null, "", null);

    public static void WriteUsings(CodeWriter writer, string element)
    {
        writer.If(Net8);
        writer.Line("using System.Runtime.Intrinsics;");
        writer.EndIf(Net8);
        writer.Line($"using {DefaultVector} = System.Numerics.Vector<{element}>;");
        writer.Line($"using {DefaultVectorClass} = System.Numerics.Vector;");
    }

    /// <summary>Writes a member for each lane, narrowest first, each under its condition.</summary>
    public static void WriteEach(CodeWriter writer, IEnumerable<Lane> lanes, Action<Lane> write)
    {
        foreach (Lane lane in lanes.Reverse())
        {
            writer.Blank();
            writer.If(lane.Condition);
            write(lane);
            writer.EndIf(lane.Condition);
        }
    }

    /// <summary>Writes loops that take <c>at</c> from 0 to <paramref name="length"/>, each leaving its tail to the next.</summary>
    public static void WriteLoops(CodeWriter writer, string element, string length, Action<Lane> writeBody)
    {
        writer.Line("int at = 0;");
        foreach (Lane lane in All(element))
        {
            writer.If(lane.Condition);
            if (lane.IsVector)
            {
                using (writer.Open($"if ({lane.Class}.IsHardwareAccelerated)"))
                {
                    writer.Line($"int width = {lane.Type}.Count;");
                    using (writer.Open($"for (; at <= {length} - width; at += width)"))
                        writeBody(lane);
                }
            }
            else
            {
                using (writer.Open($"for (; at < {length}; at++)"))
                    writeBody(lane);
            }

            writer.EndIf(lane.Condition);
            writer.Blank();
        }
    }

    public string Broadcast(string value) => Class switch
    {
        null => value,
        DefaultVectorClass => $"new {Type}({value})",
        _ => $"{Class}.Create({value})",
    };

    public string Load(string span, string index, string owner = "") =>
        IsVector ? $"{owner}Load{Suffix}({span}, {index})" : $"{span}[{index}]";

    public string Store(string span, string index, string value, string owner = "") =>
        IsVector ? $"{owner}Store({span}, {index}, {value});" : $"{span}[{index}] = {value};";

    /// <summary>Writes the helpers that <see cref="Load"/> and <see cref="Store"/> call.</summary>
    public void WriteLoadAndStore(CodeWriter writer, string element)
    {
        string cast = $"MemoryMarshal.Cast<{element}, {Type}>(span.Slice(index))[0]";
        ClassShell.WriteInline(writer, $"{Type} Load{Suffix}(ReadOnlySpan<{element}> span, int index)", cast);
        ClassShell.WriteInline(writer, $"void Store(Span<{element}> span, int index, {Type} value)", cast + " = value");
    }
}
