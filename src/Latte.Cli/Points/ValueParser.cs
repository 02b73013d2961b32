using System.Globalization;
using Latte.Diagnostics;
using Latte.Model;
using Latte.Reading.Tables;

namespace Latte.Cli.Points;

/// <summary>Parses the fields of a points file.</summary>
internal sealed class ValueParser(bool allowsDecimalComma)
{
    private char? _decimalMark;

    public static bool LooksLikeValue(Field field) =>
        field.Text.Length == 0 || ParseNumber(field.Text.Replace(',', '.')) is not null || ParseFlag(field.Text) is not null;

    public static ulong Flag(Field field) =>
        ParseFlag(field.Text) ?? throw PointReader.Invalid(field.Position, $"{Wording.Quote(field.Text)} is not a truth value. Write 0 or 1, false or true, or no or yes.");

    public static ulong Bus(Field field, int width)
    {
        (string digits, NumberStyles style) = field.Text.ToLowerInvariant() switch
        {
            ['0', 'x', .. string hex] => (hex, NumberStyles.AllowHexSpecifier),
            ['0', 'b', .. string binary] => (binary, NumberStyles.AllowBinarySpecifier),
            string bits when bits.Length == width && bits.All(bit => bit is '0' or '1') => (bits, NumberStyles.AllowBinarySpecifier),
            ['0', _, ..] => ("", NumberStyles.None), // 0010 could be two or ten.
            string other => (other, NumberStyles.None),
        };
        return ulong.TryParse(digits, style, CultureInfo.InvariantCulture, out ulong value) && (width == 64 || value >> width == 0)
            ? value
            : throw PointReader.Invalid(field.Position, $"{Wording.Quote(field.Text)} is not a whole number of at most {width} bits. Write it as 5, 0x5 or 0b101.");
    }

    public static int Word(Field field, string[] values) =>
        (values.Contains(field.Text) ? Array.IndexOf(values, field.Text) : Array.FindIndex(values, value => value.Equals(field.Text, StringComparison.OrdinalIgnoreCase))) is int index and >= 0
        ? index
        : throw PointReader.Invalid(field.Position, $"{Wording.Quote(field.Text)} is not a value of this input. Write one of {Wording.Quote(string.Join(" ", values))}.");

    public int Interval(Field field, Scale scale) => Number(field) is double number && !double.IsNaN(number) && (!scale.IsInteger || double.IsInteger(number))
        ? scale.IntervalOf(number)
        : throw PointReader.Invalid(field.Position, $"{Wording.Quote(field.Text)} is not a {(scale.IsInteger ? "whole " : "")}number.");

    public double Number(Field field)
    {
        // A file that has both marks uses one of them between thousands.
        char? mark = allowsDecimalComma && field.Text.Contains(',') ? ',' : field.Text.Contains('.') ? '.' : null;
        if (mark is not null && (_decimalMark ??= mark) != mark)
            throw PointReader.Invalid(field.Position, $"{Wording.Quote(field.Text)} has '{mark}' where earlier numbers have '{_decimalMark}'. Use one decimal mark, and none between thousands.");
        return ParseNumber(mark == ',' ? field.Text.Replace(',', '.') : field.Text)
            ?? throw PointReader.Invalid(field.Position, $"{Wording.Quote(field.Text)} is not a number. Write it as in -1.25 or 3e-4.");
    }

    private static ulong? ParseFlag(string text) => Cells.Truth(text) is bool truth ? (truth ? 1UL : 0) : null;

    private static double? ParseNumber(string text) => text.ToLowerInvariant() switch
    {
        "inf" or "+inf" => double.PositiveInfinity,
        "-inf" => double.NegativeInfinity,
        _ => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null,
    };
}
