using System.Globalization;

namespace Latte.Reading.Tables;

/// <summary>Reads the cells of a flag or a bus as patterns of 0, 1 and -, highest bit first.</summary>
internal sealed class BitCells
{
    private readonly int? _width;
    private readonly bool _hasBareHex;
    private readonly bool _isHex;
    private readonly bool _isDecimal;
    private readonly bool _lostItsZeros;

    /// <param name="cells">The whole column, which shows how its numbers are written.</param>
    /// <param name="width">Null for a flag.</param>
    /// <param name="hasBareHex">True in Logisim's text, where a digit for every four bits is hexadecimal.</param>
    public BitCells(Field[] cells, int? width, bool hasBareHex)
    {
        (_width, _hasBareHex) = (width, hasBareHex);
        string[] texts = width is null ? [] : [.. cells.SelectMany(cell => Cells.Split(cell).Choices).Distinct()];
        string[] digits = Array.FindAll(texts, text => text.All(c => c is >= '0' and <= '9'));
        _isHex = texts.Any(text => text is ['0', 'x' or 'X', _, ..] && !IsPattern(text));
        _isDecimal = digits.Any(text => text.Any(c => c > '1'));

        // A spreadsheet takes 0011 for a number and saves 11.
        _lostItsZeros = !_isDecimal && !digits.Any(text => text is ['0', _, ..]) && digits.Any(text => text.Length > 1 && FromNumber(text, NumberStyles.None) is null);
    }

    /// <summary>A cell's choices.</summary>
    public string[] Read(Field cell)
    {
        (bool isNegated, string[] choices) = Cells.Split(cell);
        string[] patterns = Array.ConvertAll(choices, choice => Pattern(choice, cell));
        if (!isNegated)
            return patterns;
        if (patterns is not [string only])
            throw Cells.Invalid(cell, $"In a column of bits, '!' goes before one value only. List the values that are allowed.");

        // It differs from a pattern where any one bit does.
        string[] others = [.. Enumerable.Range(0, only.Length).Where(i => only[i] != '-').Select(i => $"{new string('-', i)}{(only[i] == '0' ? '1' : '0')}{new string('-', only.Length - 1 - i)}")];
        return others.Length > 0 ? others : throw Cells.NoValue(cell);
    }

    private bool IsPattern(string text) => text.Length == _width && text.All("01-*xX".Contains);

    private string Pattern(string text, Field cell)
    {
        if (Cells.IsAny(text))
            return new string('-', _width ?? 1);
        if (_width is not int width)
            return Cells.Truth(text) == true ? "1" : "0";

        string compact = text.Replace("_", "").Replace(" ", "");
        bool isShortBinary = compact.Length > 1 && compact.Length < width && compact.All(c => c is '0' or '1');
        string? pattern = compact switch
        {
            ['0', 'x' or 'X', _, ..] when _isHex && !_hasBareHex => FromNumber(compact[2..], NumberStyles.AllowHexSpecifier),
            _ when IsPattern(compact) => string.Concat(compact.Select(c => c is '0' or '1' ? c : '-')),
            _ when _hasBareHex => FromBareHex(compact, width),
            ['0', 'b' or 'B', .. string bits] when bits.Length > 0 && bits.Length <= width && bits.All(c => c is '0' or '1') => bits.PadLeft(width, '0'),
            _ when isShortBinary && _lostItsZeros => compact.PadLeft(width, '0'),
            _ when isShortBinary && (!_isDecimal || compact[0] == '0') => throw Cells.Invalid(cell, $"{Wording.Quote(text)} could be binary or decimal. Write all {width} bits, or use '0b' or '0x'."),
            _ => FromNumber(compact, NumberStyles.None),
        };
        return pattern ?? throw Cells.Invalid(cell, _hasBareHex
            ? (FormattableString)$"{Wording.Quote(text)} does not fit a bus of {Wording.Count(width, "bit")}. Write a symbol for each bit, or {Wording.Count((width + 3) / 4, "hexadecimal digit")}."
            : $"{Wording.Quote(text)} does not fit a bus of {Wording.Count(width, "bit")}. Write 0, 1 or - for each bit, or a number such as 5 or 0x5.");
    }

    private string? FromNumber(string digits, NumberStyles style) =>
        ulong.TryParse(digits, style, CultureInfo.InvariantCulture, out ulong value) && (_width == 64 || value >> _width == 0)
            ? Convert.ToString((long)value, 2).PadLeft(_width!.Value, '0')
            : null;

    private static string? FromBareHex(string text, int width)
    {
        if (text.Length != (width + 3) / 4 || !text.All(c => Uri.IsHexDigit(c) || Cells.IsAny(c.ToString())))
            return null;
        string bits = string.Concat(text.Select(c => Uri.IsHexDigit(c) ? Convert.ToString(Uri.FromHex(c), 2).PadLeft(4, '0') : "----"));
        return bits[..^width].Contains('1') ? null : bits[^width..];
    }
}
