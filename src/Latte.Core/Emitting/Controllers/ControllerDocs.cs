using Latte.Controllers;
using Latte.Geometry;
using Latte.Planning.Controllers;

namespace Latte.Emitting.Controllers;

/// <summary>The prose in a controller's documentation comments.</summary>
internal sealed class ControllerDocs(Controller controller, ControllerPlan plan, Precision precision)
{
    public static string Describe(string role, string name, Interval values) => $"The {role} {Syntax.Code(name)}, {Describe(values)} on the domain.";

    public static string List(IEnumerable<string> names) => string.Join(", ", names.Select(Syntax.Code));

    public void Write(CodeWriter writer, string sourceName)
    {
        string form = plan switch
        {
            FlatPlan => "in lattice form",
            LatticeTreePlan => "as a search tree with lattices at its leaves",
            _ => "as a search for the first region that holds a point",
        };
        writer.Doc("summary", $"The piecewise affine controller in {Syntax.Code(sourceName)}, {form}.");
        ClassShell.WriteRemarks(writer, [
            $"Source: {controller.SizeBefore}. Minimized: {controller.SizeAfter}.",
            DescribeDomain(),
            .. controller.Outputs.Select(DescribeOutput),
            .. controller.Frame.IsHomogeneous ? [DescribeGrowth()] : Array.Empty<string>(),
            DescribeCost(),
        ]);
    }

    public string ErrorBound(int output) => Numbers.Rounded(Numbers.RoundUp(controller.Form.Outputs[output].ErrorBound + (precision == Precision.Float ? FloatErrorOf(output) : 0)), 2);

    private string DescribeDomain()
    {
        string extents = string.Join(", ", controller.Inputs.Select((name, i) => $"{Syntax.Code(name)} {Describe(controller.Extents[i])}"));
        string domain = controller.Form switch
        {
            ContinuousForm { Domain.Facets.Length: 0 } => "Domain: every finite point.",
            ContinuousForm { Domain.Facets.Length: int facets } => $"Domain: a convex polyhedron of {Wording.Count(facets, "facet")}, with {extents}.",
            _ => $"Domain: the union of the regions, with {extents}.",
        };
        return !controller.SkipsSlivers ? domain : $"{domain} The source skips some of its thinnest regions. The gaps, up to about "
            + $"{Numbers.Rounded(1.5 * controller.Gap, 1)} of the domain's width, count as inside, and their values continue those of the regions around them.";
    }

    private string DescribeOutput(string name, int output)
    {
        string bound = ErrorBound(output);
        return controller.Form switch
        {
            FlatLattices flat when flat.Lattices[output] is var lattice =>
                $"{Syntax.Code(name)} is the {lattice.FormName} of {Wording.Count(lattice.Laws.Length, "law")} in {Wording.Count(lattice.Terms.Length, "term")}, "
                + $"proven to be within {bound} of the source in every region.",
            LatticeTree => $"{Syntax.Code(name)} is proven to be within {bound} of the source in every region.",
            _ => $"{Syntax.Code(name)} is within {bound} of the law of the first region that holds the point.",
        };
    }

    private double FloatErrorOf(int output) => controller.Form is FlatLattices flat
        ? FloatError.OfArithmetic(flat.Lattices[output].Laws, controller.Frame)
        : FloatError.OfResult(controller.Form.Outputs[output], controller.Source.Regions.Select(region => region.Laws[output]), controller.Frame);

    private string DescribeGrowth()
    {
        Frame frame = controller.Frame;
        IEnumerable<string> box = controller.Inputs.Select((name, i) =>
            $"{Syntax.Code(name)} {Describe(new Interval(frame.Centers[i] - frame.Scales[i], frame.Centers[i] + frame.Scales[i]))}");
        return $"The error bound holds for {string.Join(", ", box)}. Farther out it grows in proportion to the distance.";
    }

    private string DescribeCost()
    {
        string operations = Wording.Count(plan.Operations, "operation");
        string cost = plan is FlatPlan ? $"{operations} at every point, without a branch" : $"at most {operations}";
        int facets = (controller.Form as ContinuousForm)?.Domain.Facets.Length ?? 0;
        string test = facets == 0 ? "" : $" Checking the domain adds at most {Wording.Count(facets * (controller.Extents.Length + 1L), "operation")}.";
        return $"Cost: <c>Evaluate</c> takes {cost}, and has {Wording.Count(plan.Bytes, "byte")} of data.{test}";
    }

    private static string Describe(Interval values) => (Numbers.IsFinite(values.Low), Numbers.IsFinite(values.High)) switch
    {
        (true, true) => $"from {Brief(values.Low, values)} to {Brief(values.High, values)}",
        (true, false) => $"from {Brief(values.Low, values)} up",
        (false, true) => $"up to {Brief(values.High, values)}",
        _ => "unbounded",
    };

    private static string Brief(double end, Interval values) =>
        Numbers.Rounded(Numbers.Tidy(end, values.IsBounded ? 1e-9 * (values.High - values.Low) : 0), 9);
}
