using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Latte.Testing;

public sealed record SourceRegion(
    [property: JsonPropertyName("A")] double[][] Normals,
    [property: JsonPropertyName("b")] double[] Offsets,
    [property: JsonPropertyName("F")] double[][] Gains,
    [property: JsonPropertyName("g")] double[] Constants)
{
    public double Excess(double[] point) => Normals.Select((normal, i) => Dot(normal, point) - Offsets[i]).DefaultIfEmpty(-1).Max();

    public double[] At(double[] point) => [.. Gains.Select((gain, i) => Dot(gain, point) + Constants[i])];

    public static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();
}

public sealed record SourceColumn(string Name, double? Min = null, double? Max = null);

/// <summary>The oracle for controllers: a scan of the regions for the first that holds a point.</summary>
public sealed record SourcePartition(SourceRegion[] Regions, SourceColumn[] Inputs = null, SourceColumn[] Outputs = null)
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    [JsonIgnore]
    public int InputCount => Regions[0].Gains[0].Length;

    [JsonIgnore]
    public int OutputCount => Regions[0].Gains.Length;

    public static SourcePartition Parse(string json) => JsonSerializer.Deserialize<SourcePartition>(json, Json);

    /// <summary>A function of one input, from the intervals and the lines on them. An end may be infinite.</summary>
    public static SourcePartition OfIntervals(params (double From, double To, double Gain, double Constant)[] pieces) => new(
        [.. pieces.Select(piece =>
        {
            (double Sign, double Offset)[] ends = [.. new[] { (-1.0, -piece.From), (1.0, piece.To) }.Where(end => double.IsFinite(end.Item2))];
            return new SourceRegion([.. ends.Select(end => new[] { end.Sign })], [.. ends.Select(end => end.Offset)], [[piece.Gain]], [piece.Constant]);
        })],
        [new SourceColumn("x")]);

    public IEnumerable<(double[] Point, double[] Outputs)> ReadPoints(string csv) => ReadPoints(csv, InputCount);

    /// <summary>The points of a <c>.points.csv</c> file, with null outputs where the problem is infeasible.</summary>
    public static IEnumerable<(double[] Point, double[] Outputs)> ReadPoints(string csv, int inputs) =>
        csv.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Skip(1)
            .Select(line => line.Split(','))
            .Select(fields => (Numbers(fields[..inputs]), fields[^1].Length == 0 ? null : Numbers(fields[inputs..])));

    /// <summary>The outputs at a point, or null outside the domain.</summary>
    public double[] At(double[] point)
    {
        bool clipped = Inputs?.Where((input, i) => point[i] < input.Min || point[i] > input.Max).Any() ?? false;
        return clipped ? null : Array.Find(Regions, region => region.Excess(point) <= 0)?.At(point);
    }

    /// <summary>Random points in and around the domain, with their outputs.</summary>
    public IEnumerable<(double[] Point, double[] Outputs)> Scan(int count)
    {
        var random = new Random(count);
        return Enumerable.Range(0, count).Select(_ => RandomPartitions.PointAround(this, random)).Select(point => (point, At(point)));
    }

    /// <summary>The same function of <c>scale * x + shift</c>, with outputs in other units too.</summary>
    public SourcePartition InOtherUnits(double[] scales, double[] shifts, double outputScale)
    {
        return new SourcePartition(
            [.. Regions.Select(region => new SourceRegion(
                [.. region.Normals.Select(PerUnit)],
                [.. region.Offsets.Select((offset, i) => offset + SourceRegion.Dot(PerUnit(region.Normals[i]), shifts))],
                [.. region.Gains.Select(gains => PerUnit(gains).Select(gain => gain * outputScale).ToArray())],
                [.. region.Constants.Select((constant, i) => outputScale * (constant - SourceRegion.Dot(PerUnit(region.Gains[i]), shifts)))]))],
            Inputs?.Select((input, i) => input with { Min = (input.Min * scales[i]) + shifts[i], Max = (input.Max * scales[i]) + shifts[i] }).ToArray(),
            Outputs);

        double[] PerUnit(double[] row) => [.. row.Select((value, i) => value / scales[i])];
    }

    /// <summary>The file's text, with region N on line N + 1.</summary>
    public override string ToString() => JsonSerializer.Serialize(this, Json).Replace("{\"A\"", "\n{\"A\"");

    private static double[] Numbers(string[] fields) => Array.ConvertAll(fields, field => double.Parse(field, CultureInfo.InvariantCulture));
}
