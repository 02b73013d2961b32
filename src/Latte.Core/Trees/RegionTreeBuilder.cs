using Latte.Geometry;

namespace Latte.Trees;

/// <summary>
/// Narrows a first-match scan. A leaf lists, in the file's order, every cell that has a point in its zone, so nothing
/// here needs the function to be continuous or the domain to be convex.
/// </summary>
internal sealed class RegionTreeBuilder(CellComplex complex, Tiling tiling)
    : TreeBuilder<int[]>(complex, tiling, [.. complex.Cells.Select(cell => cell.Cell)], band: Tiling.NarrowestCrack)
{
    private const int MostCellsInLeaf = 3;

    /// <summary>In many dimensions a plane cuts most cells. Splitting ends when the leaves would name each cell this often.</summary>
    private const int MostEntriesPerCell = 48;

    private readonly int _mostEntries = MostEntriesPerCell * complex.Cells.Count;

    protected override int[]? TryLeaf(Zone zone, bool isLastResort) =>
        isLastResort || zone.Pieces.Count(piece => !piece.IsSliver) <= MostCellsInLeaf || 2 * zone.Pieces.Count > zone.Share * _mostEntries
            ? [.. zone.Pieces.Select(piece => piece.Cell)]
            : null;
}
