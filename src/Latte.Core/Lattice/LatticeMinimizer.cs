using Latte.Geometry;

namespace Latte.Lattice;

/// <summary>Turns an output into the irredundant lattice form of Xu, van den Boom and De Schutter (2014).</summary>
internal static class LatticeMinimizer
{
    /// <summary>The min-max form of a function is the max-min form of its negative.</summary>
    public static LatticeForm? Minimize(OutputLaws laws, Tiling tiling, MinimizerOptions options, out Obstruction? obstruction)
    {
        var surface = new Surface(laws, laws.Complex.Cells, [.. Enumerable.Range(0, laws.Laws.Count)], tiling.MayLackLaws ? Math.Max(laws.Laws.Count / 2, 32) : 0);
        TermSearch primal = Search(surface, "max-min");
        obstruction = primal.Obstruction;
        if (primal.Terms is null)
            return null;

        TermSearch dual = Search(surface.Negated(), "min-max");
        LatticeForm found = Forms().OrderBy(form => form.ParameterCount).First();
        return options.Exact?.Improve(primal, dual) is long lowerBound
            ? Forms().Prepend(found).OrderBy(form => form.LiteralCount).First() with { LowerBound = lowerBound }
            : found;

        TermSearch Search(Surface searched, string formName)
        {
            var search = new TermSearch(searched, $"{Wording.Quote(laws.Scale.Name)}, {formName}");
            search.Run(options.Effort);
            return search;
        }

        IEnumerable<LatticeForm> Forms() =>
            new[] { primal, dual }.Where(search => search.Terms is not null).Select(search => LatticeForm.Of(laws, search.LawsOfTerms(), isMaxOfMins: search == primal));
    }
}
