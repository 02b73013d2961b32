using Latte.Controllers;

namespace Latte.Emitting.Controllers;

/// <summary>Writes a controller's lattices as JSON.</summary>
internal static class LatticeJson
{
    public static string Write(FlatLattices flat, string[] names)
    {
        IEnumerable<string> outputs = flat.Lattices.Select((form, output) => string.Join(
            "\n",
            "    {",
            $"      \"name\": {JsonText.Quote(names[output])},",
            $"      \"form\": \"{form.FormName}\",",
            $"      \"laws\": {Rows(form.Laws.Select(law => law.Select(Numbers.Exact)))},",
            $"      \"terms\": {Rows(form.Terms.Select(term => term.Select(Syntax.Number)))}",
            "    }"));
        return $"{{\n  \"outputs\": [\n{string.Join(",\n", outputs)}\n  ]\n}}\n";
    }

    private static string Rows(IEnumerable<IEnumerable<string>> rows) =>
        $"[\n{string.Join(",\n", rows.Select(row => "        " + JsonText.List(row)))}\n      ]";
}
