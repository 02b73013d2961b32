using Latte.Model;

namespace Latte.Logic;

/// <summary>Two-level minimization: fewest cubes first, then fewest input literals.</summary>
internal static class Espresso
{
    /// <summary>No new round of improvement starts once this much work has gone into them.</summary>
    private const long MostLoopWork = 2_000_000_000;

    private const long MostScatterWork = 150_000_000;
    private const int MostScatterRounds = 12;

    /// <summary>Scattering ends once this much work has saved no cube.</summary>
    private const long MostIdleWork = 2_000_000;

    /// <summary>Gives an irredundant cover from which no input literal can go, checked against the table.</summary>
    public static Cover Minimize(TruthTable table, Effort effort, WorkMeter work)
    {
        var function = new Specification(table, work);
        var expander = new Expander(function);
        Cover cover = Irredundant.Select(function, expander.Expand(function.On));
        if (effort != Effort.Fast)
        {
            (Cover essential, Cover others) = Essentials.Split(function, cover);
            Specification rest = function.WithDontCares(essential);
            cover = MakeSparse(function, expander, essential.Concat(Scatter(rest, expander, Improve(rest, expander, others))));
        }

        cover = cover.Distinct();
        CoverCheck.Require(table, cover, work);
        return cover;
    }

    private static Cover Improve(Specification function, Expander expander, Cover cover)
    {
        long stopAt = function.Work.Spent + MostLoopWork;
        for (int round = 0; cover.Count > 0 && function.Work.Spent < stopAt; round++)
        {
            int[] order = round % 2 == 0 ? CubeOrder.OutwardFromLargest(cover) : CubeOrder.MostCrowdedFirst(cover);
            Cover next = Irredundant.Select(function, expander.Expand(Reducer.Reduce(function, cover, order)));
            if (!IsProgress(next, cover))
                next = Gasp.Perturb(function, expander, next);
            if (!IsProgress(next, cover))
                return IsCheaper(next, cover) ? next : cover;
            cover = next;
        }

        return cover;
    }

    private static Cover Scatter(Specification function, Expander expander, Cover cover)
    {
        var scatter = new PrimeScatter(function, expander);
        long stopAt = function.Work.Spent + MostScatterWork;
        for (long idle = 0, round = 0; idle < MostIdleWork && round < MostScatterRounds && cover.Count > 0 && function.Work.Spent < stopAt; round++)
        {
            long before = function.Work.Spent;
            Cover next = scatter.Perturb(cover);
            idle = next.Count < cover.Count ? 0 : idle + function.Work.Spent - before;
            cover = IsCheaper(cover, next) ? cover : next;
        }

        return cover;
    }

    /// <summary>A cube that gives up an output can often drop literals, which may free further outputs.</summary>
    public static Cover MakeSparse(Specification function, Expander expander, Cover cover)
    {
        while (true)
        {
            Cover lean = Reducer.DropSpareOutputs(function, cover);
            cover = expander.Expand(lean, inputsOnly: true);
            if (!IsCheaper(cover, lean))
                return cover;
        }
    }

    /// <summary>In a large cover, a round that saves only a few cubes is better spent on scattering.</summary>
    private static bool IsProgress(Cover next, Cover cover) => next.Count < cover.Count - (cover.Count / 50);

    public static bool IsCheaper(Cover a, Cover b) => a.Count != b.Count ? a.Count < b.Count : a.LiteralCount < b.LiteralCount;
}
