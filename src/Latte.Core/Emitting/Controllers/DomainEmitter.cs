using Latte.Geometry;

namespace Latte.Emitting.Controllers;

/// <summary>Writes the test behind <c>Contains</c>.</summary>
internal sealed class DomainEmitter
{
    /// <summary>Longer tests are split over methods, to stay within what the compiler and the JIT take.</summary>
    private const int MostPerMethod = 64;

    private readonly CodeWriter _writer;
    private readonly string[] _inputs;
    private readonly string[] _conditions;
    private readonly string[] _parts;

    public DomainEmitter(Domain domain, KernelContext context)
    {
        (_writer, _inputs) = (context.Writer, context.Inputs);

        // Floats are tested as doubles, with room for a point on a facet that was rounded to the outside.
        IEnumerable<DomainFacet> facets = domain.Facets.Select(facet =>
            context.Type.IsFloat ? facet with { Slack = Numbers.RoundUp(facet.Slack + context.Controller.Frame.FloatShift(facet.Function)) } : facet);

        // In a bounded domain some facet fails for every NaN and infinity, so only an unbounded one needs to ask.
        IEnumerable<string> finite = context.Controller.Extents.All(extent => extent.IsBounded) ? [] : _inputs.Select(input => $"double.IsFinite({input})");
        _conditions = [.. finite, .. facets.OrderBy(facet => Terms(facet).Count()).ThenBy(facet => Terms(facet).First().Input).Select(Inequality)];
        int partCount = _conditions.Length <= MostPerMethod ? 0 : (_conditions.Length + MostPerMethod - 1) / MostPerMethod;
        _parts = [.. Enumerable.Range(1, partCount).Select(part => context.Scope.Claim("WithinFacets" + Syntax.Number(part)))];
    }

    /// <summary>Writes the expression body of <c>Contains</c>.</summary>
    public void WriteTest() =>
        WriteAll(_parts.Length == 0 ? _conditions : [.. _parts.Select(part => $"{ClassShell.Kernel}.{part}({string.Join(", ", _inputs)})")]);

    /// <summary>Writes the kernel's methods that a long test calls.</summary>
    public void WriteParts()
    {
        for (int part = 0; part < _parts.Length; part++)
        {
            _writer.Blank();
            _writer.List($"public static bool {_parts[part]}(", _inputs.Select(input => "double " + input), ", ", ") =>");
            WriteAll([.. _conditions.Skip(part * MostPerMethod).Take(MostPerMethod)]);
        }
    }

    private static IEnumerable<(double Gain, int Input)> Terms(DomainFacet facet) =>
        facet.Function.Take(facet.Function.Length - 1).Select((gain, input) => (gain, input)).Where(term => term.gain != 0);

    private void WriteAll(string[] conditions)
    {
        for (int i = 0; i < conditions.Length; i++)
            _writer.Indented((i > 0 ? "&& " : "") + conditions[i] + (i == conditions.Length - 1 ? ";" : ""));
    }

    /// <summary>Turns the facet so that it starts with a positive gain: <c>x &gt;= -1</c>, not <c>-x &lt;= 1</c>.</summary>
    private string Inequality(DomainFacet facet)
    {
        double sign = Math.Sign(Terms(facet).First().Gain);
        string sum = string.Concat(Terms(facet).Select((term, i) =>
            (i == 0 ? "" : sign * term.Gain > 0 ? " + " : " - ")
            + (Math.Abs(term.Gain) == 1 ? "" : Syntax.Number(Math.Abs(term.Gain)) + " * ")
            + _inputs[term.Input]));
        return $"{sum} {(sign > 0 ? "<=" : ">=")} {Syntax.Number(-sign * facet.Function[^1])} {(sign > 0 ? "+" : "-")} {Syntax.Number(facet.Slack)}";
    }
}
