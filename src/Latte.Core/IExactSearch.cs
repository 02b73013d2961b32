using Latte.Covering;
using Latte.Lattice;
using Latte.Model;

namespace Latte;

/// <summary>What Latte.Exact adds to the minimizers. It starts from their result and never returns a larger one.</summary>
internal interface IExactSearch
{
    (Cover Cover, Minimality Minimality) Improve(TruthTable table, Cover cover, WorkMeter work);

    /// <summary>Improves the terms of an output's two searches in place, and returns a lower bound on the literals of either form.</summary>
    long Improve(TermSearch maxOfMins, TermSearch minOfMaxes);
}
