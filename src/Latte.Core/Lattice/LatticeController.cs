using Latte.Geometry;
using Latte.Model;

namespace Latte.Lattice;

/// <summary>A partition in lattice form.</summary>
/// <param name="Inputs">The inputs' names.</param>
/// <param name="Outputs">The outputs' names.</param>
/// <param name="Forms">A lattice for each output.</param>
/// <param name="Domain">Where the partition is defined.</param>
/// <param name="RegionCount">The regions in the file.</param>
/// <param name="SourceParameterCount">The file's <see cref="Partition.ParameterCount"/>.</param>
internal sealed record LatticeController(
    string[] Inputs, string[] Outputs, LatticeForm[] Forms, Domain Domain, int RegionCount, long SourceParameterCount)
{
    public string SizeBefore => $"{Wording.Count(RegionCount, "region")}, {Wording.Count(SourceParameterCount, "parameter")}";

    public string SizeAfter => string.Join(
        ", ",
        Wording.Count(Forms.Sum(form => form.Laws.Length), "law"),
        Wording.Count(Forms.Sum(form => form.Terms.Length), "term"),
        Wording.Count(Forms.Sum(form => form.LiteralCount), "literal"),
        Wording.Count(Forms.Sum(form => form.ParameterCount), "parameter"));
}
