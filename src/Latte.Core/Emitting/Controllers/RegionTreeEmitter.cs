using Latte.Geometry;
using Latte.Planning.Controllers;

namespace Latte.Emitting.Controllers;

/// <summary>Writes the kernel that gives each point the law of the first region that holds it.</summary>
internal sealed class RegionTreeEmitter(RegionTreePlan plan, KernelContext context) : KernelEmitter(context)
{
    private readonly TreeWalkEmitter _walk = new(plan.Layout, context);
    private string _region = "";

    public override string BatchMethod => "one after another";

    public override void WriteContains() => Writer.Indented($"{Find(string.Join(", ", Context.Inputs), Kernel + ".Slack")} >= 0;");

    public override string WriteOutsideTest(string arguments, NameScope scope) => WriteFind(arguments, scope, Kernel + ".Slack") + " < 0";

    public override string[] WriteOutputs(string arguments, NameScope scope, bool isTested)
    {
        if (!isTested)
            WriteFind(arguments, scope, "double.PositiveInfinity");
        return [.. Context.Methods.Select(method => $"{Kernel}.{method}({_region}, {arguments})")];
    }

    public override void WriteBatch()
    {
        using (Writer.Open("for (int at = 0; at < count; at++)"))
            WriteBatchStep(Lane.Scalar(Context.Type.Name));
    }

    public override void WriteMembers()
    {
        _walk.WriteFindLeaf();
        WriteFindRegion();
        WriteBeyond();
        for (int output = 0; output < Context.Methods.Length; output++)
            WriteCompute(output);
        MathHelpers.WriteForTrees(Writer, withVectors: false);
        _walk.WriteTablesAndHelpers("For each leaf, the regions to try: twice the index, plus 1 for the last.");
        _walk.Data.Write("FacetStarts", "For each region, its first entry in Facets, and then their count.", plan.FacetStarts.Select(start => (ulong)start), plan.StartBytes);
        _walk.Data.Write("Facets", "For each facet, twice the row of a function, plus 1 if that is at least 0 inside, and not at most.", plan.Facets.Select(entry => (ulong)entry), plan.RowBytes);
        _walk.Data.Write("Laws", "For each region and output, the row of a function.", plan.Laws.Select(row => (ulong)row), plan.RowBytes);
        _walk.WriteFunctions("Functions", "For each row, the gains and the constant.", plan.Functions);
    }

    private static string Find(string arguments, string limit) => $"{Kernel}.FindRegion({arguments}, {limit})";

    private string WriteFind(string arguments, NameScope scope, string limit)
    {
        _region = scope.Claim("region");
        Writer.Line($"int {_region} = {Find(arguments, limit)};");
        return _region;
    }

    private void WriteFindRegion()
    {
        double rounding = Context.Type.IsFloat ? plan.Form.Regions.SelectMany(region => region.Facets).Select(Context.Controller.Frame.FloatShift).DefaultIfEmpty(0).Max() : 0;
        Writer.Blank();
        Writer.Line("// A point that no region holds is inside all the same if it is nearer than this to one.");
        Writer.Line($"public const double Slack = {Syntax.Number(Numbers.RoundUp(plan.Form.Slack + rounding))};");
        Writer.Blank();
        Writer.Line("// The first region that holds a point, or else the nearest within a limit. Outside the domain it is complemented.");
        Writer.List("public static int FindRegion(", [.. _walk.Parameters, "double limit"], ", ", ")");
        using (Writer.Open())
        {
            Writer.List("if (", _walk.Variables.Select(variable => $"!double.IsFinite({variable})"), " || ", ")");
            Writer.Indented("return ~0;");
            Writer.Blank();
            using (Writer.Open($"for (int at = FindLeaf({_walk.Arguments}), entry = 0; (entry & 1) == 0; at++)"))
            {
                Writer.Line($"entry = {_walk.Entry("at")};");
                Writer.Line($"if (Beyond(entry >> 1, 0, {_walk.Arguments}) <= 0)");
                Writer.Indented("return entry >> 1;");
            }

            Writer.Blank();
            Writer.Line("int nearest = 0;");
            using (Writer.Open($"for (int region = 0; region < {Syntax.Number(plan.Form.Regions.Length)}; region++)"))
            {
                Writer.Line($"double beyond = Beyond(region, limit, {_walk.Arguments});");
                using (Writer.Open("if (beyond < limit)"))
                {
                    Writer.Line("nearest = region;");
                    Writer.Line("limit = beyond;");
                }
            }

            Writer.Blank();
            Writer.Line("return limit < Slack ? nearest : ~nearest;");
        }
    }

    private void WriteBeyond()
    {
        Writer.Blank();
        Writer.Line("// How far a point is beyond a region's worst facet; infinity once that is past a limit.");
        Writer.List("private static double Beyond(int region, double limit, ", _walk.Parameters, ", ", ")");
        using (Writer.Open())
        {
            Writer.Line("double worst = 0;");
            Writer.Line($"int end = {_walk.ReadInt("FacetStarts", "region + 1", plan.StartBytes)};");
            using (Writer.Open($"for (int facet = {_walk.ReadInt("FacetStarts", "region", plan.StartBytes)}; facet < end; facet++)"))
            {
                Writer.Line($"int entry = {_walk.ReadInt("Facets", "facet", plan.RowBytes)};");
                Writer.Line($"double beyond = (1 - 2 * (entry & 1)) * Affine(Functions, entry >> 1, {_walk.Arguments});");
                Writer.Line("if (!(beyond <= limit))");
                Writer.Indented("return double.PositiveInfinity;");
                Writer.Line("worst = Max(worst, beyond);");
            }

            Writer.Blank();
            Writer.Line("return worst;");
        }
    }

    private void WriteCompute(int output)
    {
        (Interval range, Interval safe) = (plan.Form.Outputs[output].Range, plan.Form.SafeRanges[output]);
        Writer.Blank();
        Writer.List($"public static {Context.Type.Name} {Context.Methods[output]}(int region, ", _walk.Parameters, ", ", ")");
        using (Writer.Open())
        {
            Writer.Line($"int row = {_walk.ReadInt("Laws", $"OutputCount * (region < 0 ? ~region : region) + {Syntax.Number(output)}", plan.RowBytes)};");
            Writer.Line($"double value = Affine(Functions, row, {_walk.Arguments});");
            Writer.Line(safe == range ? $"return {_walk.Clamp("value", range)};" : $"return region < 0 ? {_walk.Clamp("value", safe)} : {_walk.Clamp("value", range)};");
        }
    }
}
