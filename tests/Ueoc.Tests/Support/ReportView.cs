using System.Collections.Concurrent;
using PuppeteerSharp;
using Ueoc.TestServer;
using Ueoc.Worker.Report;

namespace Ueoc.Tests.Support;

/// <summary>A report in headless Chromium. An error, a dialog or a request to the network fails the test when the view is closed.</summary>
internal sealed class ReportView : IAsyncDisposable
{
    private readonly Scratch _files = new();
    private readonly ConcurrentQueue<string> _incidents = new();
    private IBrowser _browser = null!;

    public IPage Page { get; private set; } = null!;

    public static Task<ReportView> OfAsync(IEnumerable<Edge> edges, params string[] flags) =>
        OfAsync(new Shell { Input = Csv(edges) }, ["-", .. flags]);

    public static async Task<ReportView> OfAsync(Shell shell, params string[] arguments) =>
        await OpenAsync((await shell.RunAsync(["report", "-o", "-", .. arguments])).Succeeded().Output);

    public static Task<ReportView> OfAsync(CoverTree tree, long mostBytes = Sampling.UsualBytes)
    {
        using var html = new StringWriter();
        ReportPage.Write(html, Reporting.DataOf(new Subject("A tree", [new Part(tree)], History.None), mostBytes));
        return OpenAsync(html.ToString());
    }

    public async ValueTask DisposeAsync()
    {
        await _browser.DisposeAsync();
        _files.Dispose();
        Assert.Empty(_incidents);
    }

    /// <summary>Loads the page anew, as somebody does who was sent a link.</summary>
    public async Task VisitAsync(string fragment)
    {
        await Page.GoToAsync("about:blank");
        await Page.GoToAsync(new Uri(_files["report.html"]).AbsoluteUri + fragment);
        await Page.WaitForSelectorAsync("body[data-ready]");
    }

    public async Task<string> TextAsync(string selector) => (await TextsAsync(selector))[0];

    public async Task<string[]> TextsAsync(string selector)
    {
        await SettleAsync();
        return await Page.EvaluateFunctionAsync<string[]>("all => [...document.querySelectorAll(all)].map(one => one.textContent)", selector);
    }

    public async Task SaysAsync(string selector, params string[] words)
    {
        string text = await TextAsync(selector);
        Assert.All(words, word => Assert.Contains(word, text, StringComparison.Ordinal));
    }

    public async Task<T> ValueAsync<T>(string expression)
    {
        await SettleAsync();
        return await Page.EvaluateExpressionAsync<T>(expression);
    }

    public async Task ClickAsync(string selector)
    {
        await Page.ClickAsync(selector);
        await SettleAsync();
    }

    public async Task PressAsync(params string[] keys)
    {
        foreach (string key in keys)
        {
            await Page.Keyboard.PressAsync(key);
            await SettleAsync();
        }
    }

    /// <summary>Opens the first thing that a search finds.</summary>
    public async Task SearchAsync(string text)
    {
        await PressAsync("Escape");
        await Page.FocusAsync("#map");
        await PressAsync("/");
        await Page.Keyboard.TypeAsync(text);
        await PressAsync("Enter");
    }

    /// <summary>Asserts of what a drawing has put on the screen that nothing lies on anything else, and counts it.</summary>
    public async Task<(int Circles, int Labels)> AssertReadableAsync(string drawing)
    {
        await SettleAsync();
        string script = await File.ReadAllTextAsync(InRepository("tests/Ueoc.Tests/Report/collisions.js"), Token);
        var found = (Values)JsonValues.Parse(await Page.EvaluateFunctionAsync<string>(script.Replace("export ", "", StringComparison.Ordinal), drawing))!;
        Assert.Empty(found.List<string>("collisions"));
        return ((int)found.Integer("circles"), (int)found.Integer("labels"));
    }

    private static async Task<ReportView> OpenAsync(string html)
    {
        var view = new ReportView { _browser = await Chromium.LaunchAsync() };
        view._files.Write("report.html", html);
        var page = view.Page = await view._browser.NewPageAsync();
        page.PageError += (_, error) => view._incidents.Enqueue(error.Message);
        page.Console += (_, line) => view._incidents.Enqueue(line.Message.Text);
        page.Dialog += (_, opened) => view._incidents.Enqueue(opened.Dialog.Message);
        page.Request += (_, sent) =>
        {
            if (new Uri(sent.Request.Url.Split(',')[0]).Scheme is not ("file" or "data")) view._incidents.Enqueue(sent.Request.Url);
        };
        await view.VisitAsync("");
        return view;
    }

    /// <summary>A change of address is handled in a later task, and a drawing in the next frame.</summary>
    private Task SettleAsync() => Page.EvaluateExpressionAsync("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
}
