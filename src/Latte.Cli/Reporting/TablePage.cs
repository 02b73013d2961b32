using Latte.Diagnostics;
using Latte.Emitting.Tables;
using Latte.Logic;
using Latte.Planning.Tables;
using Latte.Support;

namespace Latte.Cli.Reporting;

/// <summary>The report on a truth table.</summary>
internal sealed class TablePage(MinimalTable table, SourceRows rows, CancellationToken cancellation)
{
    // Past these a page gets slow, and nobody reads it. It says what it leaves out.
    private const int MostRows = 2000;
    private const int MostLinesNamed = 12;
    private const int MostTerms = 4000;
    private const int MostMaps = 64;

    private readonly TableVariable[] _variables = TableVariable.Of(table.Names);
    private readonly string[] _outputs = table.Names.Outputs;

    public static Page Of(MinimizedTable function, string text, MinimizerOptions options, CancellationToken cancellation)
    {
        var page = new TablePage(function.Table, new SourceRows(function.Table.Source, text), cancellation);
        return new Page(
            $"A {(function.Table.Source.Decisions is null ? "truth" : "decision")} table of {Wording.Count(page._variables.Length, "input")} and {Wording.Count(page._outputs.Length, "output bit")}",
            page.FactsOf(function.Plan(cancellation).Packed, options),
            Html.Empty,
            Html.Of($"{page.Covers()}\n{page.Equations()}\n{page.Maps()}"),
            ["table.js"]);
    }

    /// <summary>The golden angle keeps the colours of nearby numbers apart.</summary>
    public static int Hue(int cube) => (int)((210 + (137.508 * cube)) % 360);

    private static Html Rest(int count, int shown, string noun) => count > shown ? Html.Of($"""<span class="note"> and {Wording.Count(count - shown, "more " + noun)}</span>""") : Html.Empty;

    private Facts FactsOf(TablePlan plan, MinimizerOptions options)
    {
        return new Facts(
            table.SizeBefore,
            $"{Wording.Count(table.Cover.Count, "cube")}, {Wording.Count(table.Cover.LiteralCount, "literal")}",
            plan.Strategy.ToString(),
            options.Strategy == Strategy.Auto ? Compared(TablePlanner.Candidates(PackedCube.Pack(table.Cover), table.Space, cancellation)) : "It was asked for.",
            CostModel.Operations(plan),
            plan.Bytes,
            "None: the cover is checked to equal the file wherever that gives a value.",
            table.Minimality is null ? "Not proven. The cover is prime and irredundant. --effort exact looks for a proof." : Page.Sentence(table.Minimality.ToString()));

        static string Compared(TablePlan[] plans) => "It has the lowest expected cost, counting the cache that its data takes: "
            + string.Join(", ", plans.Select(each => FormattableString.Invariant($"{OptionNames.Of(each.Strategy)} {CostModel.WithFootprint(each):F2} ns")))
            + (plans.Any(each => each.Strategy == Strategy.Lookup) ? "." : ". A lookup would be too large.")
            + (plans.Any(each => each.Strategy == Strategy.Tree) ? "" : " No tree was found that could win.");
    }

    private Html Covers()
    {
        (int Line, string Text)[] source = [.. rows.All];
        return Html.Of($"""
            <section id="covers"><h2>The cover, before and after</h2>
            <p class="note">Point at a cube or a row to see what belongs to it. Columns of a cube: {string.Join(" ", table.Names.Inputs)}, then {string.Join(" ", _outputs)}.</p>
            <div class="pair">
            <div class="scroll"><table id="before"><tr><th>Line</th><th>Row</th></tr>
            {source.Take(MostRows).Select(row => Html.Of($"<tr data-line=\"{row.Line}\"><td>{row.Line}</td><td><code>{row.Text}</code></td></tr>\n"))}</table>{Rest(source.Length, MostRows, "row")}</div>
            <div class="scroll"><table id="after"><tr><th>Cube</th><th>Inputs, outputs</th><th>Serves lines</th></tr>
            {Enumerable.Range(0, Math.Min(table.Cover.Count, MostRows)).Select(CubeRow)}</table>{Rest(table.Cover.Count, MostRows, "cube")}</div>
            </div></section>
            """);
    }

    private Html CubeRow(int cube)
    {
        cancellation.ThrowIfCancellationRequested();
        int[] lines = rows.ServedBy(table.Cover[cube].ToArray());
        Html served = lines.Length == 0 ? Html.Of($"inputs that no row lists") : Html.Of($"{string.Join(", ", lines.Take(MostLinesNamed))}{Rest(lines.Length, MostLinesNamed, "line")}");
        return Html.Of($"""
            <tr data-cube="{cube + 1}" data-lines="{string.Join(" ", lines.Take(MostRows))}" style="--hue:{Hue(cube)}"><td class="swatch">{cube + 1}</td><td><code>{PlaWriter.Row(table.Cover, cube)}</code></td><td>{served}</td></tr>

            """);
    }

    private Html Equations() => Html.Of($"""
        <section id="equations"><h2>Equations</h2>
        {table.Names.CodedOutputs.Select(port => Html.Of($"<p class=\"note\">The bits of {port.Name} count from 0 through {string.Join(", ", port.Values!)}.</p>"))}
        <div class="scroll">{_outputs.Select(Equation)}</div></section>
        """);

    private Html Equation(string name, int output)
    {
        (int[] cubes, int shown) = (CubesOf(output), Math.Max(MostTerms / _outputs.Length, 8));
        Html sum = cubes.Length == 0 ? Html.Of($"0") : Html.Join(Html.Of($" | "), cubes.Take(shown).Select(Term));
        return Html.Of($"""<p class="equation"><b>{(table.Inverted.Contains(output) ? "!" : "")}{name}</b> = {sum}{Rest(cubes.Length, shown, "term")}</p>""");
    }

    private Html Term(int cube)
    {
        ulong[] words = table.Cover[cube].ToArray();
        string product = string.Join(" & ", _variables.Select(variable => variable.Literal(words)).OfType<string>().DefaultIfEmpty("1"));
        return Html.Of($"""<span data-cube="{cube + 1}" style="--hue:{Hue(cube)}">{product}</span>""");
    }

    private Html Maps() => KarnaughMap.For(table, _variables) is not KarnaughMap map ? Html.Empty : Html.Of($"""
        <section id="maps"><h2>Karnaugh maps</h2>
        <p class="note">{map.Axes} A cell has what the file asks for, and - is a don't-care. Loops of one colour are one cube.</p>
        <div class="wrap">{_outputs.Take(MostMaps).Select((name, output) => Html.Of(
            $"<figure><figcaption>{name}{(table.Inverted.Contains(output) ? ", with loops around its zeros" : "")}</figcaption>{map.Draw(output, CubesOf(output))}</figure>"))}</div>
        {Rest(_outputs.Length, MostMaps, "output")}</section>
        """);

    private int[] CubesOf(int output) => [.. Enumerable.Range(0, table.Cover.Count).Where(cube => table.Space.HasOutput(table.Cover[cube], output))];
}
