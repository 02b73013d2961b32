using Latte.Model;
using Latte.Reading;

namespace Latte.Exact.Verification.Controllers;

/// <summary>Reads lattices in the JSON that <c>latte minimize</c> writes.</summary>
internal static class LatticeReader
{
    private static readonly JsonFields Json = new(ProblemKind.InvalidComparison, "A lattice file lists 'outputs', each with 'form', 'laws' and 'terms'.");

    /// <summary>A formula for each output of a partition. They are matched by name where the file has the same names, and otherwise by position.</summary>
    public static Formula[] Read(string text, Partition source, WorkMeter work)
    {
        JsonArray list = Json.AsList(Json.Required(Json.AsObject(JsonParser.Parse(text, work), "The file", "outputs"), "outputs", "The file"), "'outputs'");
        if (list.Items.Count != source.OutputNames.Length)
            throw Json.Invalid(list, $"This list has {Wording.Count(list.Items.Count, "output")}, but the source has {source.OutputNames.Length}.");

        JsonObject[] outputs = [.. list.Items.Select(item => Json.AsObject(item, "An output", "name", "form", "laws", "terms"))];
        string?[] names = [.. outputs.Select(output => (output["name"] as JsonString)?.Value)];
        bool isNamed = source.OutputNames.Intersect(names).Count() == names.Length;
        return [.. source.OutputNames.Select((name, i) => ReadLattice(outputs[isNamed ? Array.IndexOf(names, name) : i], source.Inputs.Length))];
    }

    private static Formula ReadLattice(JsonObject output, int inputCount)
    {
        JsonValue form = Json.Required(output, "form", "This output");
        bool isMaxOfMins = Json.AsText(form, "'form'").ToLowerInvariant() switch
        {
            "max-min" => true,
            "min-max" => false,
            _ => throw Json.Invalid(form, $"'form' must be 'max-min' or 'min-max', but is {form.Description}."),
        };
        Formula[] laws = [.. Filled(Json.Required(output, "laws", "This output"), "'laws'").Select(ReadLaw)];
        return Formula.Extremum(isMaxOfMins, Filled(Json.Required(output, "terms", "This output"), "'terms'").Select(term => Formula.Extremum(!isMaxOfMins, Filled(term, "A term").Select(ReadLiteral))));

        Formula ReadLaw(JsonValue law) => Json.AsList(law, "A law").Items is var numbers && numbers.Count == inputCount + 1
            ? Formula.Of([.. numbers.Select(number => Json.AsNumber(number, "A coefficient"))])
            : throw Json.Invalid(law, $"This law has {Wording.Count(numbers.Count, "number")}, but needs a gain for each input and a constant: {inputCount + 1}.");

        Formula ReadLiteral(JsonValue literal) => Json.AsNumber(literal, "A law's index") is double index && double.IsInteger(index) && index >= 0 && index < laws.Length
            ? laws[(int)index]
            : throw Json.Invalid(literal, $"There is no law {Numbers.Exact(index)}. Laws are numbered from 0 to {laws.Length - 1}.");
    }

    private static List<JsonValue> Filled(JsonValue value, string what) =>
        Json.AsList(value, what).Items is { Count: > 0 } items ? items : throw Json.Invalid(value, $"{what} is empty. Give it at least one entry.");
}
