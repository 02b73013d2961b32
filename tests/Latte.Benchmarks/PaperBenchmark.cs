using Latte.Controllers;
using Latte.Emitting.Controllers;
using Latte.Model;
using Latte.Solving;
using Latte.Support;

namespace Latte.Benchmarks;

/// <summary>Table I of Xu, van den Boom and De Schutter (2014), from the problems alone.</summary>
internal static class PaperBenchmark
{
    private static readonly int[] Horizons = [2, 6, 10, 14, 18, 20];

    public static void Run()
    {
        using var folder = new TempFolder();
        var work = new WorkMeter(default);
        Markdown.Header("Horizon", "Regions", "Base regions", "Partition", "Full lattice", "Irredundant", "Region scan, ns", "Full lattice, ns", "`Evaluate`, ns");
        Partition partition = null;
        foreach (int horizon in Horizons)
        {
            partition = Sources.ReadPartition(Repository.Data($"double-integrator-n{horizon}.mpc.json"), Reading.InputFormat.Mpc, new(), [], work);
            using var json = new StringWriter();
            PartitionJson.Write(partition, json);
            var trial = new ControllerTrial($"n{horizon}", folder.Write("solved.pwa.json", json.ToString()), null);
            var full = new FullLattice(partition);
            double[][] points = trial.UniformPoints();
            double[][] few = points[..4096];
            if (few.Any(point => !(Math.Abs(full.At(point) - Scan(partition, point)) < 1e-6)))
                throw new InvalidOperationException("The full lattice differs from the partition.");

            double[] times = Timing.Interleaved(
                3,
                () => Timing.Best(() => _ = few.Sum(point => Scan(partition, point)), few.Length),
                () => Timing.Best(() => _ = few.Sum(full.At), few.Length, passes: 3),
                () => trial.Time("Single", points));
            Markdown.Row(
                $"{horizon}", $"{partition.Regions.Length}", $"{full.TermCount}", $"{partition.ParameterCount:N0}", $"{full.ParameterCount:N0}",
                $"{((FlatLattices)trial.Controller.Controller.Form).Lattices[0].ParameterCount}", $"{times[0]:F0}", $"{times[1]:N0}", $"{times[2]:F1}");
        }

        Matrix p = new Plant(partition.Problem, work).FinalWeightInFileUnits;
        Console.WriteLine($"\nP = [{p[0, 0]:F4} {p[0, 1]:F4}; {p[1, 0]:F4} {p[1, 1]:F4}]");
    }

    private static double Scan(Partition partition, double[] point)
    {
        foreach (Region region in partition.Regions)
        {
            int facet = 0;
            while (facet < region.Facets.Length && Affine.At(region.Facets[facet], point) <= 1e-9)
                facet++;
            if (facet == region.Facets.Length)
                return Affine.At(region.Laws[0], point);
        }

        return double.NaN;
    }
}
