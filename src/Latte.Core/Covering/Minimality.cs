namespace Latte.Covering;

/// <summary>What exact effort has shown about one measure of a form's size.</summary>
/// <param name="Unit">What is counted, such as <c>cube</c>.</param>
/// <param name="Size">How many the form has.</param>
/// <param name="LowerBound">No form has fewer.</param>
/// <param name="TieBreak">The same for the measure that decides among the forms that are smallest by this one.</param>
internal sealed record Minimality(string Unit, long Size, long LowerBound, Minimality? TieBreak = null)
{
    public bool IsProven => LowerBound >= Size && TieBreak?.IsProven != false;

    public override string ToString() =>
        IsProven ? "proven minimum"
        : LowerBound >= Size ? $"proven fewest {Unit}s; lower bound {Wording.Count(TieBreak!.LowerBound, TieBreak.Unit)}"
        : $"not proven; lower bound {Wording.Count(LowerBound, Unit)}";
}
