namespace SampleApp;

internal readonly record struct LiftStep(double Target, double Height, double Speed, double Drive);

/// <summary>The plant of Hoist.mpc.json in closed loop, with the controller that the build made from that model.</summary>
internal static class Lift
{
    private const double SampleTime = 0.5;
    private const double Friction = 0.4;
    private const int Substeps = 500;

    public static List<LiftStep> Follow(IEnumerable<double> targets)
    {
        (double height, double speed, double drive) = (0, 0, 0);
        var run = new List<LiftStep>();
        foreach (double target in targets)
        {
            if (!Hoist.TryEvaluate(height, speed, target, previousDrive: drive, out drive))
                throw new InvalidOperationException($"At {height} m and {speed} m/s the hoist is outside the controller's domain.");

            run.Add(new LiftStep(target, height, speed, drive));
            for (int i = 0; i < Substeps; i++)
                (height, speed) = (height + (speed * SampleTime / Substeps), speed + ((drive - (Friction * speed)) * SampleTime / Substeps));
        }

        return run;
    }
}
