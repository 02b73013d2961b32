using Latte.Model;

namespace Latte.Logic;

/// <summary>Two-level minimization: fewest cubes first, then fewest input literals.</summary>
internal static class Espresso
{
    /// <summary>No new round of improvement starts once this much work has gone into them.</summary>
    private const long MostLoopWork = 2_000_000_000;

    /// <summary>Gives an irredundant cover from which no input literal can go, checked against the table.</summary>
    public static Cover Minimize(TruthTable table, WorkMeter work)
    {
        var function = new Specification(table, work);
        var expander = new Expander(function);
        Cover primes = Irredundant.Select(function, expander.Expand(function.On));

        (Cover essential, Cover others) = Essentials.Split(function, primes);
        Cover improved = Improve(function.WithDontCares(essential), expander, others);

        Cover result = MakeSparse(function, expander, essential.Concat(improved)).Distinct();
        CoverCheck.Require(table, result, work);
        return result;
    }

    private static Cover Improve(Specification function, Expander expander, Cover cover)
    {
        long stopAt = function.Work.Spent + MostLoopWork;
        Cover best = cover;
        for (int round = 0; cover.Count > 0 && function.Work.Spent < stopAt; round++)
        {
            int[] order = round % 2 == 0 ? CubeOrder.OutwardFromLargest(cover) : CubeOrder.MostCrowdedFirst(cover);
            cover = Irredundant.Select(function, expander.Expand(Reducer.Reduce(function, cover, order)));
            if (cover.Count >= best.Count)
                cover = Gasp.Perturb(function, expander, cover);
            if (!IsCheaper(cover, best))
                break;
            best = cover;
        }

        return best;
    }

    /// <summary>A cube that gives up an output can often drop literals, which may free further outputs.</summary>
    private static Cover MakeSparse(Specification function, Expander expander, Cover cover)
    {
        while (true)
        {
            Cover lean = Reducer.DropSpareOutputs(function, cover);
            cover = expander.Expand(lean, inputsOnly: true);
            if (!IsCheaper(cover, lean))
                return cover;
        }
    }

    private static bool IsCheaper(Cover a, Cover b) => a.Count != b.Count ? a.Count < b.Count : a.LiteralCount < b.LiteralCount;
}
