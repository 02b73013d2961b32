namespace Latte;

/// <summary>What a decision table gives for an input that no row matches.</summary>
public enum UnlistedInputs
{
    /// <summary><see cref="False"/> where all outputs are Boolean, and otherwise <see cref="Error"/>.</summary>
    Auto,

    /// <summary>False, 0, or an enum's first member.</summary>
    False,

    /// <summary>Whatever makes the code smallest.</summary>
    Any,

    /// <summary>Such an input is an error in the table.</summary>
    Error,
}
