namespace Latte.Emitting.Controllers;

/// <summary>Writes the few operations that kernels are made of, each as the best instruction that a target offers.</summary>
internal static class MathHelpers
{
    private const string Net9 = "NET9_0_OR_GREATER";
    private const string Net10 = "NET10_0_OR_GREATER";
    private const string MathClass = "global::System.Math";

    /// <summary>The names that a routine's parameters must not hide.</summary>
    public static IReadOnlyList<string> Names { get; } = ["Min", "Max", "MulAdd", "Clamp", .. Lane.TypeNames];

    public static void WriteForLattices(CodeWriter writer, NumberType number) => Lane.WriteEach(writer, Lane.All(number.Name), lane =>
    {
        if (!lane.IsVector)
        {
            WriteForScalars(writer, number.Name);
            return;
        }

        WriteVectorArithmetic(writer, lane, number.Name, withExtrema: true);
        WriteVectorClamp(writer, lane, number.Name);
        lane.WriteLoadAndStore(writer, number.Name);
    });

    public static void WriteForTrees(CodeWriter writer, bool withVectors) => Lane.WriteEach(writer, Lane.All("double").Where(lane => withVectors || !lane.IsVector), lane =>
    {
        if (!lane.IsVector)
        {
            WriteForScalars(writer, "double");
            return;
        }

        string type = lane.Type;
        WriteVectorArithmetic(writer, lane, "double", withExtrema: false);
        ClassShell.WriteInline(writer, $"{type} Choose({type} side, {type} below, {type} above)", $"{lane.Class}.ConditionalSelect({lane.Class}.LessThan(side, {type}.Zero), below, above)");
        lane.WriteLoadAndStore(writer, "double");
    });

    private static void WriteForScalars(CodeWriter writer, string type)
    {
        const string Pair = "Vector128.CreateScalar(a), Vector128.CreateScalar(b)";
        string clamp = $"Min({type}.MaxNumber(value, low), high)";
        writer.Line("// Min and Max are bare instructions, without the care for NaN that makes Math.Min slow.");
        writer.Line("// Clamp turns the NaN that an overflow can leave into a value in range.");
        writer.Directive("#if " + Net10);
        WriteScalarSet(writer, type, name => $"{type}.{name}Native(a, b)", $"{type}.MultiplyAddEstimate(x, gain, rest)", clamp);
        writer.Directive("#elif " + Lane.Net8);
        WriteScalarSet(writer, type, name => $"Vector128.{name}({Pair}).ToScalar()", "x * gain + rest", clamp);
        writer.Directive("#else");
        WriteScalarSet(writer, type, name => $"{MathClass}.{name}(a, b)", "x * gain + rest", $"Min(Max({type}.IsNaN(value) ? low : value, low), high)");
        writer.EndIf(Net10);
    }

    private static void WriteScalarSet(CodeWriter writer, string type, Func<string, string> extremum, string multiplyAdd, string clamp)
    {
        WriteExtrema(writer, type, extremum);
        ClassShell.WriteInline(writer, $"{type} MulAdd({type} x, {type} gain, {type} rest)", multiplyAdd);
        ClassShell.WriteInline(writer, $"{type} Clamp({type} value, {type} low, {type} high)", clamp);
    }

    private static void WriteVectorArithmetic(CodeWriter writer, Lane lane, string element, bool withExtrema)
    {
        string type = lane.Type;
        writer.Directive("#if " + Net9);
        WriteSet("Native", $"{lane.Class}.MultiplyAddEstimate(x, {lane.Broadcast("gain")}, rest)");
        writer.Directive("#else");
        WriteSet("", $"x * {lane.Broadcast("gain")} + rest");
        writer.EndIf(Net9);
        ClassShell.WriteInline(writer, $"{type} MulAdd({type} x, {element} gain, {element} rest)", $"MulAdd(x, gain, {lane.Broadcast("rest")})");

        void WriteSet(string suffix, string multiplyAdd)
        {
            if (withExtrema)
                WriteExtrema(writer, type, name => $"{lane.Class}.{name}{suffix}(a, b)");
            ClassShell.WriteInline(writer, $"{type} MulAdd({type} x, {element} gain, {type} rest)", multiplyAdd);
        }
    }

    private static void WriteVectorClamp(CodeWriter writer, Lane lane, string element)
    {
        writer.Blank();
        writer.Line(ClassShell.Inline);
        using (writer.Open($"public static {lane.Type} Clamp({lane.Type} value, {element} low, {element} high)"))
        {
            writer.Line($"var floor = {lane.Broadcast("low")};");
            writer.Line($"var isAbove = {lane.Class}.GreaterThan(value, floor);");
            writer.Line($"return Min({lane.Class}.ConditionalSelect(isAbove, value, floor), {lane.Broadcast("high")});");
        }
    }

    private static void WriteExtrema(CodeWriter writer, string type, Func<string, string> body)
    {
        foreach (string name in (ReadOnlySpan<string>)["Min", "Max"])
            ClassShell.WriteInline(writer, $"{type} {name}({type} a, {type} b)", body(name));
    }
}
