using SampleApp;

Console.WriteLine("A carriage under explicit MPC, from rest at -2 m. Its speed is limited to 0.5 m/s.");
List<State> run = Carriage.Drive(new State(-2, 0), steps: 40);
Console.WriteLine();
Console.Write(Plot.Draw([.. run.Select(state => state.Position)], "position"));
Console.WriteLine();
Console.Write(Plot.Draw([.. run.Select(state => state.Velocity)], "velocity"));
Console.WriteLine();
Console.WriteLine($"Top speed {run.Max(state => Math.Abs(state.Velocity)):F3} m/s, final error {Math.Abs(run[^1].Position):F3} m.");

int settled = run.FindLastIndex(state => Math.Abs(state.Position) > 0.01) + 1;
Console.WriteLine("Steps until it stayed within 1 cm:");
Console.Write(Display.Draw(settled));

Console.WriteLine();
Console.WriteLine("A hoist whose controller the build solved from its model. It is sent to 8 m, and then down to 3 m.");
List<LiftStep> ride = Lift.Follow([.. Enumerable.Repeat(0.0, 3), .. Enumerable.Repeat(8.0, 30), .. Enumerable.Repeat(3.0, 30)]);
Console.WriteLine();
Console.Write(Plot.Draw([.. ride.Select(step => step.Height)], "height"));
Console.WriteLine();
Console.WriteLine($"Largest drive {ride.Max(step => Math.Abs(step.Drive)):F3}, change {ride.Zip(ride.Skip(1), (a, b) => Math.Abs(b.Drive - a.Drive)).Max():F3}, speed {ride.Max(step => Math.Abs(step.Speed)):F3} m/s.");
Console.WriteLine($"It stopped at {ride.FindLast(step => step.Target == 8).Height:F3} m and {ride[^1].Height:F3} m.");

Console.WriteLine();
Console.WriteLine("The interlock, in automatic mode:");
foreach ((string situation, bool guardClosed, State state) in new[]
{
    ("all is well", true, run[0]),
    ("guard open", false, run[0]),
    ("too fast to control", true, new State(0, 0.7)),
    ("sensor failed", true, new State(double.NaN, 0)),
})
{
    bool inDomain = DoubleIntegrator.Contains(state.Position, state.Velocity);
    (bool drive, bool alarm) = Interlock.Evaluate(guardClosed, emergencyStop: false, inDomain, mode: 2);
    Console.WriteLine($"  {situation,-20} drive {(drive ? "on " : "off")}  alarm {(alarm ? "on" : "off")}");
}

Console.WriteLine();
Console.WriteLine("The warning lamp, from a decision table:");
foreach ((Warning.Mode mode, Warning.Guard guard, double speed) in new[]
{
    (Warning.Mode.automatic, Warning.Guard.shut, 0.5),
    (Warning.Mode.manual, Warning.Guard.shut, 0.5),
    (Warning.Mode.off, Warning.Guard.open, 0.1),
})
{
    (Warning.Beacon beacon, bool horn) = Warning.Evaluate(mode, guard, speed);
    Console.WriteLine($"  {mode,-10} guard {guard} at {speed} m/s: {beacon}{(horn ? " with horn" : "")}");
}
