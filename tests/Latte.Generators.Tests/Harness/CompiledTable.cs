using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;

namespace Latte.Generators.Tests.Harness;

/// <summary>Calls a generated table in every way that it offers.</summary>
internal sealed class CompiledTable(Type type)
{
    public delegate void SpanMethod<T>(ReadOnlySpan<T> inputs, Span<T> outputs);

    public MethodInfo Named { get; } = type.GetMethods().Single(method => method.Name == "Evaluate" && method.ReturnType != typeof(void));

    public Func<ulong, ulong> Packed { get; } = type.GetMethod("EvaluatePacked")?.CreateDelegate<Func<ulong, ulong>>();

    public SpanMethod<bool> Spans { get; } = type.GetMethod("Evaluate", [typeof(ReadOnlySpan<bool>), typeof(Span<bool>)]).CreateDelegate<SpanMethod<bool>>();

    public SpanMethod<ulong> Sliced { get; } = type.GetMethod("EvaluateSliced").CreateDelegate<SpanMethod<ulong>>();

    /// <summary>Asserts that all overloads agree with each other everywhere, and with the rows where those care.</summary>
    /// <param name="source">The rows.</param>
    /// <param name="inputNames">The input columns' names, needed where they form buses.</param>
    public void AssertMatches(SourceTable source, string[] inputNames = null)
    {
        Assert.Equal(source.Inputs, type.GetField("InputCount").GetValue(null));
        Assert.Equal(source.Outputs, type.GetField("OutputCount").GetValue(null));
        Assert.Equal(source.Inputs <= 64 && source.Outputs <= 64, Packed is not null);

        bool[][] points = [.. source.TestPoints()];
        bool[][] answers = Array.ConvertAll(points, point =>
        {
            bool[] outputs = [.. Enumerable.Repeat(true, source.Outputs)];
            Spans(point, outputs);
            Assert.True(source.Accepts(point, outputs), $"Wrong at {string.Concat(point.Select(value => value ? 1 : 0))}.");
            Assert.True(!source.IsValid(point) || outputs.SequenceEqual(CallNamed(point, inputNames)), "Evaluate differs.");
            if (Packed is not null)
                Assert.Equal(SourceTable.Pack(outputs), Packed(SourceTable.Pack(point) | (source.Inputs < 64 ? ulong.MaxValue << source.Inputs : 0)));
            return outputs;
        });

        // 15 words take a step of every width: 8, then 4 or 2, then single words.
        int words = ((points.Length + 1023) / 1024 * 16) + 15;
        ulong[] sliced = [.. Enumerable.Repeat(0xDEADBEEFUL, source.Outputs * words)];
        Sliced(SourceTable.Slice(points, source.Inputs, words), sliced);
        Assert.Equal(SourceTable.Slice(answers, source.Outputs, words), sliced);
    }

    private IEnumerable<bool> CallNamed(bool[] point, string[] inputNames)
    {
        int column = 0;
        object result = Named.Invoke(null, [.. Named.GetParameters().Select(parameter => parameter.ParameterType == typeof(bool) ? point[column++] : parameter.ParameterType.IsEnum ? Word(parameter.ParameterType) : Bus(parameter))]);
        return result is bool only ? [only] : result.GetType().GetProperties().Select(property => (bool)property.GetValue(result));

        object Word(Type words)
        {
            int first = column;
            column += Enum.GetValues(words).Length;
            return Enum.ToObject(words, Array.IndexOf(point, true, first) - first);
        }

        object Bus(ParameterInfo parameter)
        {
            ulong value = 0;
            for (; column < point.Length && Regex.Match(inputNames[column], $@"^{parameter.Name}[\[<](\d+)") is { Success: true } bit; column++)
                value |= (point[column] ? 1UL : 0) << int.Parse(bit.Groups[1].Value, CultureInfo.InvariantCulture);
            return Convert.ChangeType(value, parameter.ParameterType, CultureInfo.InvariantCulture);
        }
    }
}
