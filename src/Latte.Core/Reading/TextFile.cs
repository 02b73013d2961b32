using System.Text;

namespace Latte.Reading;

/// <summary>Turns a file into text, the same way in the tool, the build task and the generator.</summary>
internal static class TextFile
{
    /// <summary>Stands for a letter whose code page is not known.</summary>
    public const char Lost = '\uFFFD';

    /// <summary>What Windows-1252 has from 0x80 to 0x9F, where it differs from Latin-1. The compiler may lack that encoding.</summary>
    private const string Windows1252 =
        "\u20AC\uFFFD\u201A\u0192\u201E\u2026\u2020\u2021\u02C6\u2030\u0160\u2039\u0152\uFFFD\u017D\uFFFD"
        + "\uFFFD\u2018\u2019\u201C\u201D\u2022\u2013\u2014\u02DC\u2122\u0161\u203A\u0153\uFFFD\u017E\u0178";

    /// <summary>Western words do not have this many accented letters in a row, and words in other scripts do.</summary>
    private const int ForeignRun = 3;

    /// <exception cref="ProblemException">The file is too large.</exception>
    public static string Read(string path) => Decode(ReadBytes(path));

    /// <summary>
    /// The compiler takes every file without a byte-order mark for UTF-8. Where that has spoilt the text, this decodes
    /// the file again, unless the text is an editor's and differs from what is saved.
    /// </summary>
    public static string Recover(string path, string text)
    {
        try
        {
            return text.AsSpan().IndexOfAny(Lost, '\0') >= 0 && ReadBytes(path) is var bytes && Ascii(Encoding.UTF8.GetString(bytes)).SequenceEqual(Ascii(text)) ? Decode(bytes) : text;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException or ProblemException)
        {
            return text;
        }

        static IEnumerable<char> Ascii(string any) => any.Where(c => c < 0x80);
    }

    public static string Decode(byte[] bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32.GetString(bytes, 4, bytes.Length - 4),
        [0xFF, 0xFE, ..] => Encoding.Unicode.GetString(bytes, 2, bytes.Length - 2),
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode.GetString(bytes, 2, bytes.Length - 2),
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8.GetString(bytes, 3, bytes.Length - 3),
        _ when IsUtf16(bytes, zerosAt: 1) => Encoding.Unicode.GetString(bytes),
        _ when IsUtf16(bytes, zerosAt: 0) => Encoding.BigEndianUnicode.GetString(bytes),
        _ => Encoding.UTF8.GetString(bytes) is var text && (!text.Contains(Lost) || Encoding.UTF8.GetBytes(text).AsSpan().SequenceEqual(bytes)) ? text : FromCodePage(bytes),
    };

    /// <summary>Lost letters do no harm in comments, but two names could become one.</summary>
    public static void RequireLegible(IEnumerable<string> names, string text)
    {
        if (names.FirstOrDefault(name => name.Contains(Lost)) is not string name)
            return;
        var cursor = new TextCursor(text);
        for (int offset = text.IndexOf(name, StringComparison.Ordinal); cursor.Position.Offset < offset;)
            cursor.Advance();
        throw new ProblemException(ProblemKind.UnreadableFile, cursor.Position, $"{Wording.Quote(name)} has letters in a code page that cannot be told from the file. Save it as UTF-8.");
    }

    private static byte[] ReadBytes(string path)
    {
        // A spreadsheet keeps the file open for writing, and a pipe has no length.
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        Limits.CheckFile(file.CanSeek ? file.Length : 0);
        using var bytes = new MemoryStream(file.CanSeek ? (int)file.Length : 0);
        var buffer = new byte[1 << 16];
        for (int count; (count = file.Read(buffer, 0, buffer.Length)) > 0; bytes.Write(buffer, 0, count))
            Limits.CheckFile(bytes.Length + count);
        return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
    }

    /// <summary>Every format is mostly ASCII, which in UTF-16 has a zero in every other byte.</summary>
    private static bool IsUtf16(byte[] bytes, int zerosAt)
    {
        int pairs = Math.Min(bytes.Length / 2, 4096);
        return bytes.Length % 2 == 0 && 3 * Enumerable.Range(0, pairs).Count(i => bytes[(2 * i) + zerosAt] == 0 && bytes[(2 * i) + 1 - zerosAt] != 0) > pairs;
    }

    private static string FromCodePage(byte[] bytes)
    {
        var text = new char[bytes.Length];
        bool isForeign = false;
        for (int i = 0, run = 0; i < bytes.Length; i++)
        {
            text[i] = bytes[i] is >= 0x80 and < 0xA0 ? Windows1252[bytes[i] - 0x80] : (char)bytes[i];
            run = bytes[i] >= 0x80 && char.IsLetter(text[i]) ? run + 1 : 0;
            isForeign |= run >= ForeignRun;
        }

        return new string(isForeign ? Array.ConvertAll(text, c => c < 0x80 ? c : Lost) : text);
    }
}
