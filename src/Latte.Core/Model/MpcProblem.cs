namespace Latte.Model;

/// <summary>A named quantity of an MPC problem. Its bounds may be infinite.</summary>
internal sealed record Signal(string Name, double Min, double Max, SourcePosition Position)
{
    public bool IsBounded => Numbers.IsFinite(Max - Min);
}

/// <summary>A control.</summary>
/// <param name="Value">Its name and bounds.</param>
/// <param name="Change">The bounds on its change from one step to the next, under the name of its previous value. Null when nothing depends on that.</param>
/// <param name="ChangeWeight">The weight on the square of that change.</param>
internal sealed record Control(Signal Value, Signal? Change, double ChangeWeight);

/// <summary>What it costs at one step to pass a soft bound by some amount.</summary>
internal sealed record Penalty(double Quadratic, double Linear);

/// <summary>An output, which is a row of C.</summary>
/// <param name="Value">Its name and bounds.</param>
/// <param name="Weight">Adds to Q.</param>
/// <param name="Reference">What it is to follow, if anything.</param>
/// <param name="Penalty">Null when the bounds are hard.</param>
internal sealed record PlantOutput(Signal Value, double Weight, Signal? Reference, Penalty? Penalty);

/// <summary>A linear MPC problem with a quadratic cost, as its file gives it.</summary>
internal sealed record MpcProblem(Signal[] States, Control[] Controls, PlantOutput[] Outputs, Matrix A, Matrix B, Matrix C, Matrix Q, Matrix R, int Horizon)
{
    /// <summary>Null for the solution of the Riccati equation.</summary>
    public Matrix? P { get; init; }

    public required int ControlHorizon { get; init; }

    public bool HasTerminalSet { get; init; }

    /// <summary>Given when A and B are in continuous time.</summary>
    public double? SampleTime { get; init; }

    /// <summary>Gives the place of a field, or of the file where that is left out.</summary>
    public required Func<string, SourcePosition> PositionOf { get; init; }

    /// <summary>The controller's arguments: the states, the references, and the previous controls.</summary>
    public Signal[] Parameters =>
    [
        .. States,
        .. Outputs.Select(output => output.Reference).OfType<Signal>(),
        .. Controls.Where(control => control.Change is not null).Select(control => control.Value with { Name = control.Change!.Name }),
    ];

    public Partition ToPartition(Region[] regions) =>
        new([.. Parameters.Select(each => new PartitionInput(each.Name, each.Min, each.Max))], [.. Controls.Select(control => control.Value.Name)], regions) { Problem = this };
}
