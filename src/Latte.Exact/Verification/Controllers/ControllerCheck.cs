using Latte.Model;

namespace Latte.Exact.Verification.Controllers;

/// <summary>Checks a claim against a partition, region by region.</summary>
internal static class ControllerCheck
{
    public static string Run(Partition source, Claim claim, WorkMeter work)
    {
        var survey = new Survey(source, claim, work);
        var domain = new DomainCheck(survey, work.Cancellation);
        var deviations = new double[]?[source.Regions.Length];
        InParallel.For(deviations.Length, "Verifying the regions", work, region =>
        {
            if (survey.Shapes[region] is not Shape shape)
                return;
            using Polytope polytope = shape.Open(survey.Chart, work.Cancellation);
            var check = new RegionCheck(survey, region, shape, polytope);
            check.Run();
            deviations[region] = check.Deviations;
            if (claim.Domain is not null)
                domain.Around(region, shape, polytope);
        });
        if (claim.Regions is Choice[] regions)
            InParallel.For(regions.Length, "Verifying the domain", work, i => domain.Within(regions[i]));

        double[][] found = [.. deviations.OfType<double[]>()];
        IEnumerable<string> largest = source.OutputNames.Select((name, output) =>
            $"{Numbers.Rounded(found.Select(each => each[output]).Append(0).Max(), 2)} for {Wording.Quote(name)} (bound {Numbers.Rounded(claim.ErrorBounds[output], 2)})");
        return $"Verified in {Wording.Count(found.Length, "region")}{(claim.Domain is null && claim.Regions is null ? "" : ", domain test included")}. Largest deviation found: {string.Join(", ", largest)}.";
    }
}
