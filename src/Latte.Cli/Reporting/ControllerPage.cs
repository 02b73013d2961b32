using Latte.Controllers;
using Latte.Diagnostics;
using Latte.Emitting.Controllers;
using Latte.Geometry;
using Latte.Planning.Controllers;
using Latte.Support;

namespace Latte.Cli.Reporting;

/// <summary>The report on a controller. Its script draws the pictures from <see cref="ControllerData"/>.</summary>
internal static class ControllerPage
{
    private static readonly string[] Scripts = ["plot.js", "slice.js", "seams.js", "maps.js", "curve.js", "run.js", "controller.js"];

    public static Page Of(MinimizedController function, MinimizerOptions options, CancellationToken cancellation)
    {
        Controller controller = function.Controller;
        var complex = new CellComplex(controller.Source, new WorkMeter(cancellation));
        ClosedLoop? run = controller.Source.Problem is null ? null : ClosedLoop.Find(controller, complex, cancellation);
        Html explorer = Html.Of($"""
            <section id="explorer">
            <noscript><p class="warning">The pictures need JavaScript.</p></noscript>
            <div id="choices"></div><div id="sliders"></div><div id="pictures"></div>
            <p id="legend"></p><output id="readout"></output>
            </section>
            <script type="application/json" id="data">{ControllerData.Of(controller, complex, run)}</script>
            """);
        return new Page(
            $"{(run is null ? "A piecewise affine" : "An explicit MPC")} controller of {Wording.Count(controller.Inputs.Length, "input")} and {Wording.Count(controller.Outputs.Length, "output")}",
            FactsOf(controller, function.Plan(cancellation), options),
            explorer,
            run is null ? Html.Empty : Html.Of($"""<section id="run"><h2>Closed loop</h2><p>{run.Caption}</p><div id="signals"></div></section>"""),
            Scripts);
    }

    private static Facts FactsOf(Controller controller, ControllerPlan plan, MinimizerOptions options)
    {
        var docs = new ControllerDocs(controller, plan, options.Precision);
        string bounds = string.Join(", ", controller.Outputs.Select((name, output) => $"{name} is within {docs.ErrorBound(output)}"));
        return new Facts(
            controller.SizeBefore,
            controller.Form.Size,
            plan switch { FlatPlan => "Lattice", LatticeTreePlan => "Tree, with lattices at its leaves", _ => "Tree, with regions at its leaves" },
            controller.Reason,
            plan.Operations,
            plan.Bytes,
            $"{bounds} of the source in every region{(controller.Frame.IsHomogeneous ? ", and far from the origin within a multiple of that" : "")}.",
            controller.Minimality is { } minimality ? Page.Sentence(minimality.ToString())
            : plan is FlatPlan ? "Not proven. The lattice is irredundant: no term or literal can go. --effort exact looks for a proof."
            : "Not proven: a tree has no known lower bound.");
    }
}
