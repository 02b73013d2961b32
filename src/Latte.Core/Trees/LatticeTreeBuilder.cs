using Latte.Geometry;
using Latte.Lattice;

namespace Latte.Trees;

/// <summary>
/// Splits the domain until each zone has few laws. A zone is convex, so the lattice theorem holds in it with those laws
/// alone. A leaf has a max-min lattice for each output, proven on every piece of a cell that its zone has.
/// </summary>
/// <param name="outputs">The laws of each output.</param>
/// <param name="tiling">How the cells fit together.</param>
/// <param name="mostWork">The builder gives up once it is on course to need more.</param>
internal sealed class LatticeTreeBuilder(OutputLaws[] outputs, Tiling tiling, long mostWork)
    : TreeBuilder<LatticeForm[]>(outputs[0].Complex, tiling, Label(outputs), band: 40 * LinearProgram.FeasibilityTolerance)
{
    /// <summary>Small leaves are quick and large ones save data, so the limit is lower where many points come.</summary>
    private const int MostLaws = 8;
    private const int MostLawsInBusyLeaf = 3;
    private const double BusyTraffic = 1e-3;

    private const int MostBridges = 16;
    private const int MostBridgesAtLast = 256;

    private readonly Tiling _tiling = tiling;
    private readonly long _startedAt = outputs[0].Complex.Work.Spent;

    /// <summary>Why there is no tree; null when it would take too much work.</summary>
    public (int Output, Obstruction Obstruction)? Failure { get; private set; }

    protected override bool IsAbandoned => outputs[0].Complex.Work.Spent - _startedAt > mostWork * Math.Min(1, 0.15 + (1.5 * Done));

    protected override LatticeForm[]? TryLeaf(Zone zone, bool isLastResort)
    {
        Piece[] pieces = [.. zone.Pieces.OrderBy(piece => piece.IsSliver)];
        int[][] solidLaws = [.. outputs.Select(laws => LawsOf(laws, pieces.Where(piece => !piece.IsSliver)))];
        int mostLaws = zone.Traffic >= BusyTraffic ? MostLawsInBusyLeaf : MostLaws;
        if (!isLastResort && outputs.Where((laws, output) => solidLaws[output].Count(law => !laws.Saturates(law)) > mostLaws).Any())
            return null;

        var forms = new LatticeForm[outputs.Length];
        int mostBridges = !_tiling.MayLackLaws ? 0 : isLastResort ? MostBridgesAtLast : MostBridges;
        for (int output = 0; output < forms.Length; output++)
        {
            // Along a sliver its neighbour's law nearly always does as well as its own.
            OutputLaws laws = outputs[output];
            LatticeForm? form = Search(laws, pieces, solidLaws[output], 0, out Obstruction? obstruction)
                ?? Search(laws, pieces, LawsOf(laws, pieces), mostBridges, out obstruction);
            if (form is null)
            {
                Failure = isLastResort ? (output, obstruction!) : null;
                return null;
            }

            forms[output] = form;
        }

        return forms;
    }

    private static LatticeForm? Search(OutputLaws laws, Piece[] pieces, int[] allowed, int mostBridges, out Obstruction? obstruction)
    {
        var search = new TermSearch(new Surface(laws, pieces, allowed, mostBridges));
        bool found = search.Run(Effort.Fast);
        obstruction = search.Obstruction;
        return found ? LatticeForm.Of(laws, search.LawsOfTerms(), isMaxOfMins: true) : null;
    }

    private static int[] LawsOf(OutputLaws laws, IEnumerable<Piece> pieces) => [.. pieces.Select(piece => laws.LawOfCell[piece.Cell]).Distinct().OrderBy(law => law)];

    /// <summary>Cells with the same laws share a label. Saturation is free, because the final clamp gives it.</summary>
    private static int[] Label(OutputLaws[] outputs)
    {
        var labels = new Numbering<ulong>();
        IEnumerable<int[]> lawsOfCells = outputs[0].Complex.Cells.Select(cell => Array.ConvertAll(outputs, laws => laws.LawOfCell[cell.Cell] is int law && !laws.Saturates(law) ? law : -1));
        return [.. lawsOfCells.Select(laws => laws.Max() < 0 ? -1 : labels.NumberOf(Array.ConvertAll(laws, law => (ulong)(law + 1))))];
    }
}
