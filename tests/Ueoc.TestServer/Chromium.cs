using PuppeteerSharp;

namespace Ueoc.TestServer;

/// <summary>A headless browser for the report's tests and benchmark.</summary>
internal static class Chromium
{
    public static Task<IBrowser> LaunchAsync()
    {
        var candidates = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
            .SelectMany(folder => ((string[])["chromium", "google-chrome", "chromium-browser"]).Select(name => Path.Combine(folder, name)));

        // Chromium refuses to start as root with its sandbox.
        return Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = Environment.GetEnvironmentVariable("UEOC_TEST_BROWSER") ?? candidates.FirstOrDefault(File.Exists)
                ?? throw new InvalidOperationException("Chromium is not on the PATH. Install it, or set UEOC_TEST_BROWSER."),
            DefaultViewport = new ViewPortOptions { Width = 1400, Height = 1100 },
            Args =
                [
                    "--disable-gpu",
                    "--disable-quic",
                    "--disable-component-update",
                    .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                ],
        });
    }
}
