using Latte.Geometry;
using Latte.Model;

namespace Latte.Lattice;

/// <summary>Turns a partition into the irredundant lattice form of Xu, van den Boom and De Schutter (2014).</summary>
internal static class LatticeMinimizer
{
    public static LatticeController Minimize(Partition partition, Effort effort, List<Problem> warnings, WorkMeter work)
    {
        var complex = new CellComplex(partition, work);
        Domain domain = DomainFinder.Find(complex);
        LatticeForm[] forms = [.. partition.OutputNames.Select((_, output) => Minimize(new OutputLaws(complex, output), effort))];
        var controller = new LatticeController(
            [.. partition.Inputs.Select(input => input.Name)], partition.OutputNames, forms, domain, partition.Regions.Length, partition.ParameterCount);
        if (FindIgnoredRegion(complex, controller) is Problem warning)
            warnings.Add(warning);
        return controller;
    }

    /// <summary>The min-max form of a function is the max-min form of its negative.</summary>
    private static LatticeForm Minimize(OutputLaws laws, Effort effort)
    {
        var surface = new Surface(laws);
        List<ulong[]> maxOfMins = new TermSearch(surface).Run(effort);
        List<ulong[]> minOfMaxes = new TermSearch(surface.Negated()).Run(effort);
        LatticeForm primal = laws.ToForm(maxOfMins, isMaxOfMins: true);
        LatticeForm dual = laws.ToForm(minOfMaxes, isMaxOfMins: false);
        return dual.ParameterCount < primal.ParameterCount ? dual : primal;
    }

    /// <summary>Flat regions take no part in the lattice, which matters only where they say something else.</summary>
    private static Problem? FindIgnoredRegion(CellComplex complex, LatticeController controller)
    {
        foreach ((int index, double[] inputs) in complex.FlatPoints)
        {
            Region region = complex.Partition.Regions[index];
            double growth = complex.Frame.Distance(inputs);
            IEnumerable<bool> agrees = controller.Forms.Select((form, output) => Math.Abs(form.At(inputs) - Affine.At(region.Laws[output], inputs)) <= growth * form.ErrorBound);
            if (!controller.Domain.Contains(inputs) || agrees.Contains(false))
            {
                return new Problem(
                    ProblemKind.IgnoredData,
                    region.Position,
                    Invariant($"Region {index + 1} has no volume and is left out, but at {complex.Partition.Describe(inputs)} the other regions do not give its value. Delete it, or correct its facets."));
            }
        }

        return null;
    }
}
