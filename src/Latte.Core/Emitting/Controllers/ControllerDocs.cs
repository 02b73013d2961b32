using Latte.Geometry;
using Latte.Lattice;

namespace Latte.Emitting.Controllers;

/// <summary>The prose in a controller's documentation comments.</summary>
internal static class ControllerDocs
{
    public static void WriteClassDocs(CodeWriter writer, LatticeController controller, string sourceName)
    {
        writer.Doc("summary", $"The piecewise affine controller in {Syntax.Code(sourceName)}, in lattice form.");
        ClassShell.WriteRemarks(writer, [
            $"Source: {controller.SizeBefore}. Minimized: {controller.SizeAfter}.",
            DescribeDomain(controller),
            .. controller.Forms.Select((form, output) => DescribeForm(controller.Outputs[output], form)),
            .. controller.Domain.Frame.IsHomogeneous ? [DescribeGrowth(controller)] : Array.Empty<string>(),
        ]);
    }

    public static string Describe(string role, string name, Interval values) => $"The {role} {Syntax.Code(name)}, {Describe(values)} on the domain.";

    public static string List(IEnumerable<string> names) => string.Join(", ", names.Select(Syntax.Code));

    private static string DescribeDomain(LatticeController controller)
    {
        Domain domain = controller.Domain;
        if (domain.Facets.Length == 0)
            return "Domain: every finite point.";
        IEnumerable<string> extents = controller.Inputs.Select((name, i) => $"{Syntax.Code(name)} {Describe(domain.Extents[i])}");
        return $"Domain: a convex polyhedron of {Wording.Count(domain.Facets.Length, "facet")}, with {string.Join(", ", extents)}.";
    }

    private static string DescribeForm(string name, LatticeForm form) =>
        $"{Syntax.Code(name)} is the {form.FormName} of {Wording.Count(form.Laws.Length, "law")} in {Wording.Count(form.Terms.Length, "term")}, "
        + $"proven to be within {Numbers.Rounded(form.ErrorBound, 2)} of the source in every region.";

    private static string DescribeGrowth(LatticeController controller)
    {
        Frame frame = controller.Domain.Frame;
        IEnumerable<string> box = controller.Inputs.Select((name, i) =>
            $"{Syntax.Code(name)} {Describe(new Interval(frame.Centers[i] - frame.Scales[i], frame.Centers[i] + frame.Scales[i]))}");
        return $"The error bound holds for {string.Join(", ", box)}. Farther out it grows in proportion to the distance.";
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
