using System.Buffers.Binary;
using System.Text.Json;
using Latte.Controllers;
using Latte.Geometry;
using Latte.Lattice;
using Latte.Model;
using Latte.Support;

namespace Latte.Cli.Reporting;

/// <summary>What the script of a controller's page draws, as JSON.</summary>
internal static class ControllerData
{
    /// <summary>An unbounded input is shown this many times as far as the typical facet.</summary>
    private const double Reach = 3;

    /// <summary>The default encoder escapes every character that could end a script element.</summary>
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web);

    public static Html Of(Controller controller, CellComplex complex, ClosedLoop? run)
    {
        OutputLaws[] laws = [.. controller.Outputs.Select((_, output) => new OutputLaws(new OutputScale(complex, output), ToleranceLadder.Default))];
        var planes = new Numbering<double>();
        var regions = complex.Cells.Select(cell => new
        {
            Number = cell.Region + 1,
            Facets = cell.SourceFacets.Where(facet => !Affine.IsConstant(facet)).Select(planes.NumberOf).ToArray(),
            Laws = laws.Select(output => output.LawOfCell[cell.Cell]),
        }).ToArray();
        double[] start = Start(controller, complex);
        return Html.Trusted(JsonSerializer.Serialize(
            new
            {
                Inputs = controller.Inputs.Select((name, i) => new { Name = name, Shown(controller, i).Low, Shown(controller, i).High, Start = start[i] }),
                Outputs = controller.Form.Outputs.Select((bounds, i) => new
                {
                    Name = controller.Outputs[i],
                    Range = bounds.Range.IsBounded ? new[] { bounds.Range.Low, bounds.Range.High } : null,
                    Tolerance = Math.Max(bounds.ErrorBound, ToleranceLadder.Default * bounds.Span),
                    Laws = laws[i].SourceLaws,
                }),
                Planes = Bytes([.. planes.Items.SelectMany(plane => plane)]),
                Regions = regions,
                IsContinuous = controller.Form is ContinuousForm,
                controller.Gap,
                Faults = ((controller.Form as RegionTree)?.Faults ?? []).Select(fault => new { fault.Kind.Id, fault.Kind.Title, fault.Point }),
                Run = run is null ? null : new { run.SampleTime, run.Points, run.Signals },
            },
            Json));
    }

    /// <summary>The values of an input that the pictures span.</summary>
    public static Interval Shown(Controller controller, int input)
    {
        (Interval extent, double center, double reach) = (controller.Extents[input], controller.Frame.Centers[input], Reach * controller.Frame.Scales[input]);
        return new Interval(
            double.IsFinite(extent.Low) ? extent.Low : Math.Min(center, extent.High) - reach, double.IsFinite(extent.High) ? extent.High : Math.Max(center, extent.Low) + reach);
    }

    /// <summary>Where the sliders start: at the origin if the slice through it shows something, and else in the largest region.</summary>
    private static double[] Start(Controller controller, CellComplex complex)
    {
        var origin = new double[controller.Inputs.Length];
        return controller.TryEvaluate(origin, new double[controller.Outputs.Length])
            ? origin
            : complex.Frame.ToInputs(complex.Cells.MinBy(cell => cell.Excess(cell.Center, 0))!.Center);
    }

    /// <summary>As base 64, doubles take half the room of their digits.</summary>
    private static byte[] Bytes(double[] values)
    {
        var bytes = new byte[sizeof(double) * values.Length];
        for (int i = 0; i < values.Length; i++)
            BinaryPrimitives.WriteDoubleLittleEndian(bytes.AsSpan(sizeof(double) * i), values[i]);
        return bytes;
    }
}
