namespace Latte.Model;

/// <summary>An input of a partition. Its bounds clip the domain and may be infinite.</summary>
internal sealed record PartitionInput(string Name, double Min, double Max);

/// <summary>A polyhedron and the laws that hold on it.</summary>
/// <param name="Facets"><see cref="Affine"/> functions that are at most 0 inside.</param>
/// <param name="Laws">An <see cref="Affine"/> function for each output.</param>
/// <param name="Position">Where the file gives it.</param>
internal sealed record Region(double[][] Facets, double[][] Laws, SourcePosition Position);

/// <summary>A piecewise affine function as its file gives it.</summary>
internal sealed record Partition(PartitionInput[] Inputs, string[] OutputNames, Region[] Regions)
{
    /// <summary>What the file calls the cost by which it chooses between overlapping regions; null where the first one wins.</summary>
    public string? CostName { get; init; }

    /// <summary>The problem that it solves, if it came from one.</summary>
    public MpcProblem? Problem { get; init; }

    /// <summary>The numbers that it takes to store every facet and law.</summary>
    public long ParameterCount => Regions.Sum(region => (long)(region.Facets.Length + region.Laws.Length) * (Inputs.Length + 1));

    public string Size => $"{Wording.Count(Regions.Length, "region")}, {Wording.Count(ParameterCount, "parameter")}";

    /// <summary>A point as messages show it: <c>position = 1.5, velocity = 0</c>.</summary>
    public string Describe(double[] point) =>
        string.Join(", ", Inputs.Select((input, i) => $"{Wording.Printable(input.Name)} = {Numbers.Rounded(point[i], 9)}"));
}
