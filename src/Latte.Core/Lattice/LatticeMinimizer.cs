using Latte.Geometry;

namespace Latte.Lattice;

/// <summary>Turns an output into the irredundant lattice form of Xu, van den Boom and De Schutter (2014).</summary>
internal static class LatticeMinimizer
{
    /// <summary>The min-max form of a function is the max-min form of its negative.</summary>
    public static LatticeForm? Minimize(OutputLaws laws, Tiling tiling, Effort effort, out Obstruction? obstruction)
    {
        var surface = new Surface(laws, laws.Complex.Cells, [.. Enumerable.Range(0, laws.Laws.Count)], tiling.SkipsSlivers ? Math.Max(laws.Laws.Count / 2, 32) : 0);
        if (Search(surface, isMaxOfMins: true, effort, out obstruction) is not LatticeForm primal)
            return null;
        return Search(surface.Negated(), isMaxOfMins: false, effort, out _) is LatticeForm dual && dual.ParameterCount < primal.ParameterCount ? dual : primal;
    }

    private static LatticeForm? Search(Surface surface, bool isMaxOfMins, Effort effort, out Obstruction? obstruction)
    {
        var search = new TermSearch(surface, $"{Wording.Quote(surface.Source.Scale.Name)}, {(isMaxOfMins ? "max-min" : "min-max")}");
        int[][]? terms = search.Run(effort);
        obstruction = search.Obstruction;
        return terms is null ? null : LatticeForm.Of(surface.Source, terms, isMaxOfMins);
    }
}
