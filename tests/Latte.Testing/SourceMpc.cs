using System.Text.Json;
using System.Text.Json.Serialization;

namespace Latte.Testing;

public sealed record SoftBound(double Quadratic, double Linear = 0);

/// <summary>A state, a control or an output, with the fields that any of them can have.</summary>
public sealed record SourceSignal(string Name, double? Min = null, double? Max = null)
{
    public double? MinChange { get; init; }

    public double? MaxChange { get; init; }

    public double? ChangeWeight { get; init; }

    public double? Weight { get; init; }

    public SourceSignal Reference { get; init; }

    public SoftBound Soft { get; init; }

    [JsonIgnore]
    public bool IsRemembered => (MinChange ?? MaxChange ?? ChangeWeight) is not null;
}

/// <summary>The content of a <c>.mpc.json</c> file.</summary>
public sealed record SourceMpc(SourceSignal[] States, SourceSignal[] Controls, double[][] A, double[][] B, double[][] Q, double[][] R, int Horizon)
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    public SourceSignal[] Outputs { get; init; } = [];

    public double[][] C { get; init; }

    public double[][] P { get; init; }

    public int? ControlHorizon { get; init; }

    public string TerminalSet { get; init; }

    public double? SampleTime { get; init; }

    /// <summary>The controller's arguments.</summary>
    [JsonIgnore]
    public SourceSignal[] Arguments => [.. States, .. Outputs.Select(output => output.Reference).OfType<SourceSignal>(), .. Controls.Where(control => control.IsRemembered)];

    public static SourceMpc Parse(string json) => JsonSerializer.Deserialize<SourceMpc>(json, Json);

    /// <summary>The same problem for states and controls that are some multiples of these.</summary>
    public SourceMpc InOtherUnits(double[] states, double[] controls, double cost)
    {
        double[] perState = [.. states.Select(scale => 1 / scale)];
        double[] perControl = [.. controls.Select(scale => 1 / scale)];
        return this with
        {
            States = [.. States.Zip(states, Scaled)],
            Controls = [.. Controls.Zip(controls, Scaled)],
            A = Between(states, A, perState),
            B = Between(states, B, perControl),
            C = C is null ? null : Between([.. C.Select(_ => 1.0)], C, perState),
            Q = Between([.. perState.Select(scale => cost * scale)], Q, perState),
            R = Between([.. perControl.Select(scale => cost * scale)], R, perControl),
        };

        static SourceSignal Scaled(SourceSignal signal, double scale) => signal with { Min = scale * signal.Min, Max = scale * signal.Max };

        static double[][] Between(double[] left, double[][] matrix, double[] right) => [.. matrix.Select((row, i) => row.Select((value, j) => left[i] * value * right[j]).ToArray())];
    }

    public override string ToString() => JsonSerializer.Serialize(this, Json);
}
