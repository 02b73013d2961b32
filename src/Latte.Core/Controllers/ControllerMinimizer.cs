using Latte.Geometry;
using Latte.Lattice;
using Latte.Model;
using Latte.Trees;

namespace Latte.Controllers;

/// <summary>Finds the form of a partition: lattices where they exist, and otherwise its own regions with a warning.</summary>
internal sealed class ControllerMinimizer
{
    /// <summary>Where a tree was not asked for, a flat lattice replaces one that takes more work than this: about ten seconds.</summary>
    private const long MostTreeWork = 16_000_000_000;

    private readonly MinimizerOptions _options;
    private readonly CellComplex _complex;
    private readonly Tiling _tiling;
    private readonly OutputScale[] _scales;
    private readonly ToleranceLadder[] _ladders;

    private ControllerMinimizer(OutputScale[] scales, MinimizerOptions options)
    {
        (_options, _scales, _complex) = (options, scales, scales[0].Complex);
        _tiling = new Tiling(_complex, options.Tolerance);
        _ladders = [.. _scales.Select(scale => new ToleranceLadder(scale, _tiling, options.Tolerance))];
    }

    private bool IsFaulty => _tiling.Hole is not null || _ladders.Any(ladder => ladder.Faults.Count > 0);

    private OutputLaws[] Laws => [.. _ladders.Select(ladder => ladder.Laws)];

    public static Controller Minimize(Partition partition, MinimizerOptions options, List<Problem> warnings, WorkMeter work)
    {
        if (options.Strategy is not (Strategy.Auto or Strategy.Lattice or Strategy.Tree))
            throw new ProblemException(ProblemKind.InvalidOption, SourcePosition.Start, $"A controller has no strategy '{OptionNames.Of(options.Strategy)}'. Use auto, lattice or tree.");

        OutputScale[] scales = Measure(partition, options, work);
        CellComplex complex = scales[0].Complex;
        Controller controller = (options.Strategy == Strategy.Lattice ? Search() : FormChoice.IsTooLarge(complex) ? null : work.WithinShare(options.LatticeShare, Search)) ?? Unexamined();
        if (FindIgnoredRegion(controller, complex) is Problem warning)
            warnings.Add(warning);
        return controller;

        Controller Search() => new ControllerMinimizer(scales, options).Run(warnings);

        Controller Unexamined()
        {
            if (partition.CostName is not null)
                throw new ProblemException(ProblemKind.LimitExceeded, SourcePosition.Start, $"The regions are too many to show that the cost {Wording.Quote(partition.CostName)} never chooses between them. Export the controller without overlaps, and without its cost.");
            Tiling tiling = Tiling.Unexamined(complex);
            return new Controller(partition, RegionTree.Build(complex, tiling, scales), complex.Frame, complex.FindExtents(), tiling.Gap, SkipsSlivers: false, options.Effort)
            {
                Reason = "The regions are too many to prove a lattice in a build, so they are kept as they are, unchecked for jumps and holes.",
            };
        }
    }

    /// <summary>What somebody else's form of a partition is held to: the box, and for each output the widest error that the tolerance allows.</summary>
    public static (Frame Frame, double[] ErrorBounds) Yardstick(Partition partition, MinimizerOptions options, WorkMeter work)
    {
        var minimizer = new ControllerMinimizer(Measure(partition, options, work), options);
        return (minimizer._complex.Frame, [.. minimizer._ladders.Select(ladder => ladder.WidestErrorBound)]);
    }

    private static OutputScale[] Measure(Partition partition, MinimizerOptions options, WorkMeter work)
    {
        var complex = new CellComplex(partition, work);
        OutputScale[] scales = [.. partition.OutputNames.Select((_, output) => new OutputScale(complex, output))];
        if (options.Precision == Precision.Float)
            FloatError.CheckScale(partition, complex.Frame, [.. scales.Select(scale => scale.Span)]);
        return scales;
    }

    /// <summary>Flat regions take no part in any form, which matters only where they say something else.</summary>
    private static Problem? FindIgnoredRegion(Controller controller, CellComplex complex)
    {
        var values = new double[controller.Outputs.Length];
        foreach ((int index, double[] inputs) in complex.FlatPoints)
        {
            Region region = complex.Partition.Regions[index];
            double growth = complex.Frame.Distance(inputs);
            if (!controller.TryEvaluate(inputs, values) || controller.Form.Outputs.Where(Differs).Any())
            {
                return new Problem(
                    ProblemKind.IgnoredData,
                    region.Position,
                    Invariant($"Region {index + 1} has no volume and is left out, but at {complex.Partition.Describe(inputs)} the other regions do not give its value. Delete it, or correct its facets."));
            }

            bool Differs(OutputBounds bounds, int output) =>
                !(Math.Abs(values[output] - Affine.At(region.Laws[output], inputs)) <= growth * Math.Max(bounds.ErrorBound, ToleranceLadder.Default * bounds.Span));
        }

        return null;
    }

    private Controller Run(List<Problem> warnings)
    {
        ControllerForm form = FindForm(warnings);
        return new Controller(_complex.Partition, form, _complex.Frame, _complex.FindExtents(), _tiling.Gap, form is ContinuousForm && _tiling.SkipsSlivers, _options.Effort)
        {
            Reason = FormChoice.Explain(form, Laws, _options),
        };
    }

    private ControllerForm FindForm(List<Problem> warnings)
    {
        try
        {
            if (FindContinuousForm() is ContinuousForm form)
                return form;
        }
        catch (ProblemException failure) when (failure.Problem.Kind == ProblemKind.Unproven && _options.Strategy != Strategy.Lattice)
        {
            warnings.Add(failure.Problem with { IsError = false, Message = $"{failure.Message} Until then each point gets the answer of the first region that holds it." });
        }

        return KeepRegions(warnings);
    }

    private ContinuousForm? FindContinuousForm()
    {
        bool wantsTree = _options.Strategy == Strategy.Tree || (_options.Strategy == Strategy.Auto && FormChoice.PrefersTree(Laws, _options.Precision));
        while (wantsTree && !IsFaulty)
        {
            var builder = new LatticeTreeBuilder(Laws, _tiling, _options.Strategy == Strategy.Tree ? long.MaxValue : MostTreeWork);
            if (builder.Build() is TreeNode<LatticeForm[]> root)
                return new LatticeTree(root, [.. Laws.Select(OutputBounds.Of)], _tiling.Domain);
            if (builder.Failure is not var (output, obstruction))
                break;
            _ladders[output].Widen(obstruction);
        }

        var lattices = new List<LatticeForm>();
        while (lattices.Count < _ladders.Length && !IsFaulty)
        {
            ToleranceLadder ladder = _ladders[lattices.Count];
            if (LatticeMinimizer.Minimize(ladder.Laws, _tiling, _options, out Obstruction? obstruction) is LatticeForm lattice)
                lattices.Add(lattice);
            else
                ladder.Widen(obstruction!);
        }

        return IsFaulty ? null : new FlatLattices([.. lattices], [.. Laws.Select(OutputBounds.Of)], _tiling.Domain);
    }

    /// <summary>One fault of each kind is enough to act on, and a file with many outputs would repeat it for each.</summary>
    private RegionTree KeepRegions(List<Problem> warnings)
    {
        if (_complex.Partition.CostName is not null)
            CostOverlaps.RequireNone(_complex, _tiling, _ladders);

        Fault?[] found = [.. _ladders.SelectMany(ladder => ladder.Faults), _tiling.Hole ?? _tiling.NarrowHole];
        Fault[] faults = [.. found.OfType<Fault>().GroupBy(fault => fault.Kind).Select(kind => kind.First())];
        if (_complex.Partition.Problem is not null)
            faults = [.. faults.Select(fault => fault with { Remedy = "The exact controller has no such fault, but its regions are too thin there for double precision. Bring the weights closer together, shorten the horizon, or raise the tolerance." })];
        if (_options.Strategy == Strategy.Lattice)
            throw faults[0].AsError();
        warnings.AddRange(faults.Select(fault => fault.AsWarning()));
        return RegionTree.Build(_complex, _tiling, _scales) with { Faults = faults };
    }
}
