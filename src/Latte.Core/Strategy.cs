namespace Latte;

/// <summary>The shape of the generated code. Every strategy gives the same answers.</summary>
public enum Strategy
{
    /// <summary>The default: whichever a cost model expects to be fastest, within a size budget.</summary>
    Auto,

    /// <summary>For a table: a mask-and-compare for each cube.</summary>
    Cover,

    /// <summary>For a table: one lookup, indexed by all inputs that matter.</summary>
    Lookup,

    /// <summary>For a table: decision diagrams that read a few inputs at each step. For a controller: a search tree with small lattices at its leaves.</summary>
    Tree,

    /// <summary>For a controller: one lattice for each output, which does the same work for every input.</summary>
    Lattice,
}
