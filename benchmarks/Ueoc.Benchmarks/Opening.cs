using Ueoc.TestServer;

namespace Ueoc.Benchmarks;

/// <summary>Times a report from the start of its loading until all is drawn, each time in a browser that has never seen it.</summary>
internal static class Opening
{
    public static async Task PrintAsync(string report)
    {
        for (int round = 0; round < 5; round++)
        {
            await using var browser = await Chromium.LaunchAsync();
            var page = await browser.NewPageAsync();

            // The browser's own start is not the page's.
            await Task.Delay(TimeSpan.FromSeconds(3));
            await page.GoToAsync(new Uri(report).AbsoluteUri);
            await page.WaitForSelectorAsync("body[data-ready]");
            Console.WriteLine(await page.EvaluateExpressionAsync<string>("JSON.stringify({seconds: document.body.dataset.ready / 1000})"));
        }
    }
}
