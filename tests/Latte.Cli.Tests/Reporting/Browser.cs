using System.Runtime.CompilerServices;
using PuppeteerSharp;

namespace Latte.Cli.Tests.Reporting;

/// <summary>A test that needs a browser.</summary>
public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Browser.Program is null ? "No browser was found. Install chromium, or set LATTE_BROWSER to Chrome's path." : null;
}

/// <summary>Headless Chromium, started once for a class of tests.</summary>
public sealed class Browser : IAsyncLifetime
{
    private static readonly string[] Quiet = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

    private IBrowser _browser;

    public static string Program { get; } =
        Environment.GetEnvironmentVariable("LATTE_BROWSER") is { Length: > 0 } given ? Processes.Find(given) ?? given : Processes.Find("chromium", "chromium-browser", "google-chrome");

    public async Task InitializeAsync()
    {
        // As root, Chromium does not start with its sandbox.
        if (Program is not null)
            _browser = await Puppeteer.LaunchAsync(new() { ExecutablePath = Program, Headless = true, Timeout = 120_000, Args = [.. Quiet, .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>()] });
    }

    public Task DisposeAsync() => _browser?.CloseAsync() ?? Task.CompletedTask;

    /// <summary>Shows the report on a file to some checks. The page must log no error and ask for nothing else. LATTE_SCREENSHOTS names a folder for its picture.</summary>
    public async Task Show(string name, object content, Func<IPage, Task> check, string[] flags = null, [CallerMemberName] string test = "")
    {
        using var folder = new TempFolder();
        Tool.Run(["report", folder.Write(name, content.ToString()), "--out", folder.PathOf("page.html"), .. flags ?? []]).Checked();
        string address = new Uri(folder.PathOf("page.html")).AbsoluteUri;

        await using IPage page = await _browser.NewPageAsync();
        var faults = new System.Collections.Concurrent.ConcurrentQueue<string>();
        page.PageError += (_, error) => faults.Enqueue(error.Message);
        page.Console += (_, logged) => faults.Enqueue(logged.Message.Text);
        page.Request += (_, sent) => faults.Enqueue(sent.Request.Url);
        await page.SetViewportAsync(new() { Width = 1200, Height = 900 });
        await page.GoToAsync(address);
        try
        {
            await check(page);
        }
        finally
        {
            if (Environment.GetEnvironmentVariable("LATTE_SCREENSHOTS") is { Length: > 0 } pictures)
                await page.ScreenshotAsync(Path.Combine(Directory.CreateDirectory(pictures).FullName, test + ".png"), new() { FullPage = true });
        }

        Assert.DoesNotContain(faults, fault => fault != address && !fault.StartsWith("data:", StringComparison.Ordinal));
    }
}
