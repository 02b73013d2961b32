using Latte.Covering;
using Latte.Model;

namespace Latte.Logic;

/// <summary>
/// A wider gasp. Espresso only ever moves all that is peculiar to a cube into one other cube, and stops where the way
/// on is to share it out. This grows primes in random directions, from single points too, and lets the covering
/// search choose among them all.
/// </summary>
internal sealed class PrimeScatter(Specification function, Expander expander)
{
    private const int PointsPerCube = 2;
    private const int DirectionsPerCube = 8;
    private const int DirectionsPerPoint = 2;
    private const long MostGrowingWork = 400_000_000;

    private static readonly SearchEffort CoverEffort = new(Patience: 30, MostWork: 25_000_000);

    private readonly CubeSpace _space = function.Space;
    private readonly SeededRandom _random = new();

    public Cover Perturb(Cover cover)
    {
        (Cover reduced, Cover shares) = ReduceByOutput(cover);
        var targets = new CubeIndex(shares, function.Work);
        var primes = new Cover(_space);
        long stopAt = function.Work.Spent + MostGrowingWork;
        for (int i = 0; i < reduced.Count && function.Work.Spent < stopAt; i++)
            Scatter(reduced[i], DirectionsPerCube, targets, primes);

        Span<ulong> point = stackalloc ulong[_space.Words];
        Cover supports = SupportsOfOutputs(cover);
        foreach (int share in _random.Sample(shares.Count, PointsPerCube * cover.Count))
        {
            if (function.Work.Spent >= stopAt)
                break;
            shares[share].CopyTo(point);
            _space.NarrowToPoint(point, _random);

            // Fixing an input that the output does not depend on would only have to be undone.
            Bits.And(point, supports[_space.Outputs(point)[0]]);
            Bits.Or(point, shares[share]);
            Scatter(point, DirectionsPerPoint, targets, primes);
        }

        return Irredundant.Exchange(function, cover, primes, CoverEffort);
    }

    /// <summary>The hull of what each cube alone covers, and the same for each of its outputs.</summary>
    private (Cover Reduced, Cover Shares) ReduceByOutput(Cover cover)
    {
        Coverage coverage = function.CoverageBy(cover);
        var reduced = new Cover(_space, cover.Count);
        var shares = new Cover(_space, cover.Count);
        Span<ulong> single = stackalloc ulong[_space.Words];
        Span<ulong> hull = stackalloc ulong[_space.Words];
        for (int i = 0; i < cover.Count; i++)
        {
            int first = shares.Count;
            coverage.Index.SetLive(i, false);
            cover[i].CopyTo(single);
            foreach (int output in _space.Outputs(cover[i]))
            {
                _space.SetOnlyOutput(single, output);
                if (!coverage.FindHullOfGaps(single, hull))
                    continue;
                Bits.And(shares.Count == first ? reduced.Add(hull) : reduced[reduced.Count - 1], hull);
                shares.Add(hull);
            }

            coverage.Index.SetLive(i, true);
        }

        return (reduced, shares);
    }

    /// <summary>For each output, the parts of the inputs that its cubes mention.</summary>
    private Cover SupportsOfOutputs(Cover cover)
    {
        var supports = new Cover(_space, _space.OutputCount);
        for (int output = 0; output < _space.OutputCount; output++)
        {
            Span<ulong> support = supports.Add(_space.OutputParts);
            for (int i = 0; i < cover.Count; i++)
            {
                for (int w = 0; w < _space.InputWords && _space.HasOutput(cover[i], output); w++)
                    support[w] |= cover[i][w] | CubeSpace.Opposite(cover[i][w]) | ~_space.BinaryParts[w];
            }
        }

        return supports;
    }

    /// <summary>Each new prime starts in a direction that none of the earlier ones took.</summary>
    private void Scatter(ReadOnlySpan<ulong> start, int directions, CubeIndex targets, Cover primes)
    {
        Span<ulong> untried = stackalloc ulong[_space.Words];
        function.Implicants.Start(start, untried);
        for (int w = 0; w < untried.Length; w++)
            untried[w] = start[w] & ~untried[w];

        for (; directions > 0 && !Bits.IsEmpty(untried); directions--)
        {
            Span<ulong> prime = primes.Add(start);
            Bits.Clear(prime, Bits.Nth(untried, _random.Next(Bits.Count(untried))));
            expander.GrowAtRandom(prime, targets, _random);
            Bits.And(untried, prime);
        }
    }
}
