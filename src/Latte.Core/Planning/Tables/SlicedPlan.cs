using Latte.Logic;
using Latte.Model;

namespace Latte.Planning.Tables;

/// <summary>How generated code computes a table on bit-sliced columns.</summary>
/// <param name="Cover">The cubes, over plain binary columns.</param>
/// <param name="Inverted">The outputs that are true where those do not hold.</param>
/// <param name="Networks">The cubes as straight-line code; null when they are too many for that.</param>
internal sealed record SlicedPlan(Cover Cover, int[] Inverted, GateNetwork[]? Networks)
{
    private const long MostWorkPerOutput = 2_000_000;
    private const int MostFailures = 8;

    /// <summary>Computes an output as a product of sums where that takes fewer operations.</summary>
    public static SlicedPlan For(MinimalTable table, CancellationToken cancellation)
    {
        // The complement must agree with the cover on every bit pattern, one-hot or not, so all columns are binary here.
        var space = new CubeSpace(table.Space.InputCount, table.Space.OutputCount);
        Cover cover = new Cover(space).Concat(table.Cover);
        var complements = new Cover(space);
        var flipped = new List<int>();
        for (int output = 0, failures = 0; output < space.OutputCount && failures < MostFailures; output++)
        {
            int[] cubes = [.. Enumerable.Range(0, cover.Count).Where(i => space.HasOutput(cover[i], output))];
            if (cubes.Length < 2)
                continue;

            // A product that other outputs use is computed in any case.
            int saved = cubes.Sum(i => space.Outputs(cover[i]).Length == 1 ? space.LiteralCount(cover[i]) : 1);
            Cover? complement = WorkMeter.Within(MostWorkPerOutput, work => ComplementOf(cover, cubes, output, work), cancellation);
            failures += complement is null ? 1 : 0;
            if (complement?.LiteralCount < saved)
            {
                flipped.Add(output);
                complements = complements.Concat(complement);
            }
        }

        Cover mixed = cover.WithOutputs(Enumerable.Range(0, space.OutputCount).Except(flipped)).Concat(complements).MergeOutputs();
        return new SlicedPlan(mixed, [.. flipped.Except(table.Inverted), .. table.Inverted.Except(flipped)], GateNetwork.Plan(mixed));
    }

    private static Cover ComplementOf(Cover cover, int[] cubes, int output, WorkMeter work)
    {
        CubeSpace space = cover.Space;
        var single = new TruthTable(space.WithOutputs(1), Unlisted.On);
        var cube = new ulong[space.Words];
        foreach (int i in cubes)
        {
            cover[i][..space.InputWords].CopyTo(cube);
            single.Off.Cubes.Add(cube);
        }

        Cover minimized = Espresso.Minimize(single, Effort.Fast, work);
        var result = new Cover(space);
        for (int i = 0; i < minimized.Count; i++)
        {
            minimized[i].CopyTo(cube);
            space.SetOnlyOutput(result.Add(cube), output);
        }

        return result;
    }
}
