using Latte.Model;

namespace Latte.Logic;

/// <summary>Two-level minimization: fewest cubes first, then fewest input literals.</summary>
internal static class Espresso
{
    /// <summary>No new round of improvement starts once this much work has gone into them.</summary>
    private const long MostLoopWork = 2_000_000_000;

    private const long MostScatterWork = 300_000_000;

    /// <summary>Scattering ends after this many rounds in a row that save no cube.</summary>
    private const int MostIdleRounds = 2;

    /// <summary>Gives an irredundant cover from which no input literal can go, checked against the table.</summary>
    public static Cover Minimize(TruthTable table, WorkMeter work)
    {
        var function = new Specification(table, work);
        var expander = new Expander(function);
        Cover primes = Irredundant.Select(function, expander.Expand(function.On));

        (Cover essential, Cover others) = Essentials.Split(function, primes);
        Specification rest = function.WithDontCares(essential);
        Cover improved = Scatter(rest, expander, Improve(rest, expander, others));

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

    private static Cover Scatter(Specification function, Expander expander, Cover cover)
    {
        var scatter = new PrimeScatter(function, expander);
        long stopAt = function.Work.Spent + MostScatterWork;
        for (int idle = 0; idle < MostIdleRounds && cover.Count > 0 && function.Work.Spent < stopAt;)
        {
            Cover next = scatter.Perturb(cover);
            idle = next.Count < cover.Count ? 0 : idle + 1;
            cover = IsCheaper(cover, next) ? cover : next;
        }

        return cover;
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
