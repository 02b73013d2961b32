namespace SampleApp;

internal readonly record struct State(double Position, double Velocity);

/// <summary>The double integrator of Xu, van den Boom and De Schutter (2014), in closed loop.</summary>
internal static class Carriage
{
    private const double SampleTime = 0.3;

    public static List<State> Drive(State state, int steps)
    {
        List<State> run = [state];
        for (int step = 0; step < steps; step++)
        {
            if (!DoubleIntegrator.TryEvaluate(state.Position, state.Velocity, out double force))
                throw new InvalidOperationException($"{state} is outside the controller's domain.");

            state = new State(
                state.Position + (SampleTime * state.Velocity) + (SampleTime * SampleTime * force),
                state.Velocity + (SampleTime * force));
            run.Add(state);
        }

        return run;
    }
}
