namespace Latte;

/// <summary>How far a long minimization has come.</summary>
/// <param name="Stage">What is being done, for people to read.</param>
/// <param name="Share">The part of that stage that is done, from 0 to 1.</param>
public readonly record struct MinimizerProgress(string Stage, double Share);
