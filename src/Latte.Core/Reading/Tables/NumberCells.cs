using System.Text.RegularExpressions;
using Latte.Model;

namespace Latte.Reading.Tables;

/// <summary>The numbers between two cuts.</summary>
/// <param name="From">The lower cut.</param>
/// <param name="To">The upper cut.</param>
/// <param name="YieldsEnd">True for a plain <c>5..20</c>, which leaves 20 to a row that starts there.</param>
internal readonly record struct Stretch(Cut From, Cut To, bool YieldsEnd = false);

/// <summary>Reads numbers, comparisons and ranges, with one decimal mark for a whole table.</summary>
internal sealed class NumberCells
{
    private const int LongestCell = 200;
    private const string Number = @"[-+]?(?:[0-9]+(?:[.,][0-9]+)?|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?";

    private static readonly Regex Comparison = new($"^(<=|>=|<>|<|>|==|=|)({Number})$", RegexOptions.CultureInvariant);
    private static readonly Regex Range = new($@"^(?<open>[\[(]?)(?<from>{Number})?\.\.(?<below><?)(?<to>{Number})?(?<close>[\])]?)$", RegexOptions.CultureInvariant);
    private static readonly Regex Fraction = new("[0-9]+[.,][0-9]+", RegexOptions.CultureInvariant);
    private static readonly Regex Thousands = new("^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$", RegexOptions.CultureInvariant);

    private readonly char? _mark;

    public NumberCells(Grid grid)
    {
        IEnumerable<string> fractions = grid.Inputs.Concat(grid.Outputs).SelectMany(column => column.Cells)
            .Where(cell => cell.Text.AsSpan().IndexOfAny('.', ',') >= 0 && cell.Text.TrimStart('!').Split('|').All(IsNumeric))
            .SelectMany(cell => Fraction.Matches(cell.Text).Cast<Match>().Select(match => match.Value));
        _mark = fractions.FirstOrDefault(text => !Thousands.IsMatch(text))?.First(c => c is '.' or ',') ?? (grid.Separator == ';' ? null : '.');
    }

    public static bool IsNumeric(string text) => Compact(text) is string compact && (Comparison.IsMatch(compact) || Range.IsMatch(compact));

    public static bool IsPlain(string text) => Compact(text) is string compact && Comparison.Match(compact) is { Success: true } match && match.Groups[1].Length == 0;

    /// <summary>Whether a cell was meant as a comparison or a range, though it may not be one.</summary>
    public static bool LooksLikeCondition(string text) =>
        (text is ['<' or '>' or '=', ..] && text[^1] != '>') || text.Contains("..") || (text.Length > 2 && text.Any(char.IsDigit) && !IsPlain(text) && text.All("0123456789 -+.,<>=%[]()".Contains));

    /// <summary>The stretches that a cell allows.</summary>
    public Stretch[] Read(Field cell)
    {
        if (Cells.IsAny(cell.Text))
            return [new Stretch(Cut.Lowest, Cut.Highest)];
        (bool isNegated, string[] choices) = Cells.Split(cell);
        Stretch[] stretches = [.. choices.SelectMany(choice => Parse(Compact(choice) ?? "", cell))];
        return isNegated ? Outside(stretches) : stretches;
    }

    public double Value(string text, Field cell)
    {
        if (text.TrimStart('-', '+') is ['0', >= '0' and <= '9', ..])
            throw Cells.Invalid(cell, $"{Wording.Quote(text)} has a leading zero. If these are bits, make the column a bus, as in 'name[{text.Length - 1}..0]'.");
        if (text.FirstOrDefault(c => c is '.' or ',') is char mark and not '\0' && mark != _mark)
        {
            throw Cells.Invalid(cell, Thousands.IsMatch(text)
                ? (FormattableString)$"In {Wording.Quote(text)} the '{mark}' could be a decimal mark or stand between thousands. Write no mark between thousands, or add a zero to the decimals."
                : $"{Wording.Quote(text)} has '{mark}' where other numbers have '{_mark}'. Use one decimal mark, and none between thousands.");
        }

        return Numbers.TryParse(text.Replace(',', '.'), out double value) && Math.Abs(value) <= JsonFields.LargestNumber
            ? value + 0.0
            : throw Cells.Invalid(cell, $"{Wording.Quote(text)} is not a number of a size up to 1e100.");
    }

    /// <summary>Spaces may stand beside signs, but not between digits.</summary>
    private static string? Compact(string text) => text.Length > LongestCell ? null : text.Contains(' ') ? Regex.Replace(text, "(?<![0-9]) | (?![0-9])", "") : text;

    private static Stretch[] Outside(Stretch[] stretches)
    {
        var gaps = new List<Stretch>();
        Cut reached = Cut.Lowest;
        foreach (Stretch stretch in stretches.OrderBy(stretch => stretch.From).Append(new Stretch(Cut.Highest, Cut.Highest)))
        {
            if (reached.CompareTo(stretch.From) < 0)
                gaps.Add(new Stretch(reached, stretch.From));
            reached = reached.CompareTo(stretch.To) < 0 ? stretch.To : reached;
        }

        return [.. gaps];
    }

    private Stretch[] Parse(string text, Field cell)
    {
        if (Comparison.Match(text) is { Success: true } comparison)
        {
            double value = Value(comparison.Groups[2].Value, cell);
            (Cut below, Cut above) = (new Cut(value, false), new Cut(value, true));
            return comparison.Groups[1].Value switch
            {
                "<" => [new(Cut.Lowest, below)],
                "<=" => [new(Cut.Lowest, above)],
                ">" => [new(above, Cut.Highest)],
                ">=" => [new(below, Cut.Highest)],
                "<>" => Outside([new(below, above)]),
                _ => [new(below, above)],
            };
        }

        GroupCollection parts = Range.Match(text).Groups;
        if (!parts[0].Success || text.Contains("...") || parts["open"].Length != parts["close"].Length)
            throw Cells.Invalid(cell, $"{Wording.Quote(cell.Text)} is not a number, a comparison or a range, as this column needs. Write it like '5', '<5', '>=20' or '5..20', without units.");
        Cut from = parts["from"].Success ? new Cut(Value(parts["from"].Value, cell), parts["open"].Value == "(") : Cut.Lowest;
        Cut to = parts["to"].Success ? new Cut(Value(parts["to"].Value, cell), parts["close"].Value != ")" && parts["below"].Length == 0) : Cut.Highest;
        return from.CompareTo(to) < 0
            ? [new(from, to, YieldsEnd: to.IsAbove && parts["to"].Success && parts["close"].Length == 0 && from.Value < to.Value)]
            : throw Cells.Invalid(cell, $"The range {Wording.Quote(cell.Text)} is empty. Put its lower end first.");
    }
}
