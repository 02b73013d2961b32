namespace Latte.Emitting.Controllers;

/// <summary>Writes the few operations that routines are made of, each as the best instruction that a target offers.</summary>
internal static class MathHelpers
{
    private const string Net9 = "NET9_0_OR_GREATER";
    private const string Net10 = "NET10_0_OR_GREATER";
    private const string MathClass = "global::System.Math";

    /// <summary>The names that a routine's parameters must not hide.</summary>
    public static IReadOnlyList<string> Names { get; } = ["Min", "Max", "MulAdd", "Clamp", .. Lane.TypeNames];

    public static void Write(CodeWriter writer) => Lane.WriteEach(writer, Lane.All("double"), lane =>
    {
        if (lane.IsVector)
            WriteForVectors(writer, lane);
        else
            WriteForScalars(writer);
    });

    private static void WriteForScalars(CodeWriter writer)
    {
        const string Pair = "Vector128.CreateScalar(a), Vector128.CreateScalar(b)";
        writer.Line("// Min and Max are bare instructions, without the care for NaN that makes Math.Min slow.");
        writer.Line("// Clamp turns the NaN that an overflow can leave into a value in range.");
        writer.Directive("#if " + Net10);
        WriteScalarSet(writer, name => $"double.{name}Native(a, b)", "double.MultiplyAddEstimate(x, gain, rest)", "Min(double.MaxNumber(value, low), high)");
        writer.Directive("#elif " + Lane.Net8);
        WriteScalarSet(writer, name => $"Vector128.{name}({Pair}).ToScalar()", "x * gain + rest", "Min(double.MaxNumber(value, low), high)");
        writer.Directive("#else");
        WriteScalarSet(writer, name => $"{MathClass}.{name}(a, b)", "x * gain + rest", "Min(Max(double.IsNaN(value) ? low : value, low), high)");
        writer.EndIf(Net10);
    }

    private static void WriteScalarSet(CodeWriter writer, Func<string, string> extremum, string multiplyAdd, string clamp)
    {
        WriteExtrema(writer, "double", extremum);
        ClassShell.WriteInline(writer, "double MulAdd(double x, double gain, double rest)", multiplyAdd);
        ClassShell.WriteInline(writer, "double Clamp(double value, double low, double high)", clamp);
    }

    private static void WriteForVectors(CodeWriter writer, Lane lane)
    {
        (string type, string low) = (lane.Type, lane.Broadcast("low"));
        string multiplyAdd = $"{type} MulAdd({type} x, double gain, {type} rest)";
        writer.Directive("#if " + Net9);
        WriteExtrema(writer, type, name => $"{lane.Class}.{name}Native(a, b)");
        ClassShell.WriteInline(writer, multiplyAdd, $"{lane.Class}.MultiplyAddEstimate(x, {lane.Broadcast("gain")}, rest)");
        writer.Directive("#else");
        WriteExtrema(writer, type, name => $"{lane.Class}.{name}(a, b)");
        ClassShell.WriteInline(writer, multiplyAdd, $"x * {lane.Broadcast("gain")} + rest");
        writer.EndIf(Net9);

        ClassShell.WriteInline(writer, $"{type} MulAdd({type} x, double gain, double rest)", $"MulAdd(x, gain, {lane.Broadcast("rest")})");
        writer.Blank();
        writer.Line(ClassShell.Inline);
        using (writer.Open($"public static {type} Clamp({type} value, double low, double high)"))
        {
            writer.Line($"var floor = {low};");
            writer.Line($"var isAbove = {lane.Class}.GreaterThan(value, floor);");
            writer.Line($"return Min({lane.Class}.ConditionalSelect(isAbove, value, floor), {lane.Broadcast("high")});");
        }

        lane.WriteLoadAndStore(writer, "double");
    }

    private static void WriteExtrema(CodeWriter writer, string type, Func<string, string> body)
    {
        foreach (string name in (ReadOnlySpan<string>)["Min", "Max"])
            ClassShell.WriteInline(writer, $"{type} {name}({type} a, {type} b)", body(name));
    }
}
