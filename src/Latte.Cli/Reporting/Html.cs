using System.Globalization;
using System.Net;

namespace Latte.Cli.Reporting;

/// <summary>Markup. Whatever is interpolated into it is escaped, unless it is markup itself, so a file's text stays text.</summary>
internal sealed class Html
{
    private readonly string _markup;

    private Html(string markup) => _markup = markup;

    public static Html Empty { get; } = new("");

    public static Html Of(FormattableString template) => new(string.Format(CultureInfo.InvariantCulture, template.Format, Array.ConvertAll(template.GetArguments(), Escape)));

    public static Html Join(Html separator, IEnumerable<Html> parts) => new(string.Join(separator._markup, parts));

    /// <summary>For the project's own scripts and styles, and for JSON that has its '&lt;' escaped.</summary>
    public static Html Trusted(string markup) => new(markup);

    public override string ToString() => _markup;

    private static object Escape(object? value) => value switch
    {
        int or long or double or Html => value,
        IEnumerable<Html> parts => Join(Empty, parts),
        _ => WebUtility.HtmlEncode(value?.ToString() ?? ""),
    };
}
