using Latte.Emitting;

namespace Latte;

/// <summary>A minimized function that has been checked against its source. It is immutable.</summary>
public abstract class MinimizedFunction
{
    private protected MinimizedFunction(string[] inputNames, string[] outputNames, string sizeBefore, string sizeAfter)
    {
        InputNames = Array.AsReadOnly(inputNames);
        OutputNames = Array.AsReadOnly(outputNames);
        Summary = $"{sizeBefore} -> {sizeAfter}";
    }

    /// <summary>The inputs' names, in the order of the file.</summary>
    public IReadOnlyList<string> InputNames { get; }

    /// <summary>The outputs' names, in the order of the file.</summary>
    public IReadOnlyList<string> OutputNames { get; }

    /// <summary>The sizes before and after, for people to read.</summary>
    public string Summary { get; }

    /// <summary>The minimized form as a file: a PLA for a table, JSON for a controller.</summary>
    public abstract string ToText();

    /// <summary>The C# class that the source generator emits for this function.</summary>
    /// <param name="options">The class's name and place.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ProblemException">The strategy does not apply to this function, or the code would be too large.</exception>
    public abstract string ToCSharp(ClassOptions options, CancellationToken cancellationToken = default);

    private protected void CheckLengths(int inputs, int outputs)
    {
        if (inputs != InputNames.Count)
            throw new ArgumentException(Invariant($"The length must be {InputNames.Count}, one for each input."), nameof(inputs));
        if (outputs != OutputNames.Count)
            throw new ArgumentException(Invariant($"The length must be {OutputNames.Count}, one for each output."), nameof(outputs));
    }
}
