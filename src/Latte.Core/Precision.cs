namespace Latte;

/// <summary>The type of a generated controller's inputs and outputs.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "The members are the option's values, which name types.")]
public enum Precision
{
    /// <summary>The default: <see cref="double"/>.</summary>
    Double,

    /// <summary><see cref="float"/>, with a wider error bound.</summary>
    Float,
}
