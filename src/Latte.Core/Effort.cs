namespace Latte;

/// <summary>How hard to look for a small form. The result is checked against its source at every effort.</summary>
public enum Effort
{
    /// <summary>The default: search until further work stops paying.</summary>
    Normal,

    /// <summary>The first form that is prime and irredundant.</summary>
    Fast,

    /// <summary>The smallest form, with a proof or a lower bound. It needs OR-Tools, so only the tool and builds with Latte.Exact have it.</summary>
    Exact,
}
