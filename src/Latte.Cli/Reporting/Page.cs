using System.Security.Cryptography;
using System.Text;
using Latte.Diagnostics;

namespace Latte.Cli.Reporting;

/// <summary>What every report says about the result, each as a sentence or a figure.</summary>
internal sealed record Facts(string Before, string After, string Strategy, string Reason, long Operations, long Bytes, string Tolerance, string Minimality);

/// <summary>A report: the frame that all have, around what one kind of file shows.</summary>
/// <param name="Kind">What the file is, in a few words.</param>
/// <param name="Facts">The figures.</param>
/// <param name="Top">What comes before the figures.</param>
/// <param name="Rest">What comes after them.</param>
/// <param name="Scripts">The assets that make up its script.</param>
internal sealed record Page(string Kind, Facts Facts, Html Top, Html Rest, string[] Scripts)
{
    public string Render(string fileName, IEnumerable<Problem> warnings)
    {
        string script = string.Concat(Scripts.Select(Asset));
        string policy = $"default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)))}'";
        return Html.Of($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <link rel="icon" href="data:,">
            <title>{fileName} - Latte</title>
            <style>{Html.Trusted(Asset("report.css"))}</style>
            </head>
            <body>
            <header><h1>{fileName}</h1><p>{Kind}</p></header>
            {warnings.Select(warning => Html.Of($"<p class=\"warning\">{warning.Format(fileName)}</p>"))}
            {Top}
            <section id="facts"><h2>Size and cost</h2><dl>
            <dt>Before</dt><dd>{Facts.Before}</dd>
            <dt>After</dt><dd>{Facts.After}</dd>
            <dt>Strategy</dt><dd><b>{Facts.Strategy}.</b> {Facts.Reason}</dd>
            <dt>Worst case</dt><dd>{Wording.Count(Facts.Operations, "operation")} a call, on {Wording.Count(Facts.Bytes, "byte")} of data</dd>
            <dt>Tolerance</dt><dd>{Facts.Tolerance}</dd>
            <dt>Minimality</dt><dd>{Facts.Minimality}</dd>
            </dl></section>
            {Rest}
            <script type="module">{Html.Trusted(script)}</script>
            </body>
            </html>

            """).ToString();
    }

    public static string Sentence(string phrase) => char.ToUpperInvariant(phrase[0]) + phrase[1..] + ".";

    private static string Asset(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);

        // A browser hashes a script after it has changed its line endings.
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
