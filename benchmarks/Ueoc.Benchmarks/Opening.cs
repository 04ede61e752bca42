using Ueoc.Core;
using Ueoc.TestServer;

namespace Ueoc.Benchmarks;

/// <summary>Times reports in turn, from the start of their loading until all is drawn, each time in a browser that has never seen them.</summary>
internal static class Opening
{
    private const int Rounds = 9;

    public static async Task PrintAsync(string[] reports)
    {
        for (int round = 0; round < Rounds; round++)
        {
            var seconds = new List<double>();
            foreach (string report in reports) seconds.Add(await SecondsAsync(report));
            Console.WriteLine(JsonValues.Write(new Values { ["seconds"] = seconds }));
        }
    }

    private static async Task<double> SecondsAsync(string report)
    {
        await using var browser = await Chromium.LaunchAsync();
        var page = await browser.NewPageAsync();

        // The browser's own start is not the page's.
        await Task.Delay(TimeSpan.FromSeconds(3));
        await page.GoToAsync(new Uri(report).AbsoluteUri);
        await page.WaitForSelectorAsync("body[data-ready]");
        return await page.EvaluateExpressionAsync<double>("document.body.dataset.ready / 1000");
    }
}
