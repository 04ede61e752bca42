using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using Ueoc.TestServer;
using Ueoc.Worker;

namespace Ueoc.Tests.Support;

internal sealed record Outcome(int Code, string Output, string Error)
{
    public Values Summary => (Values)JsonValues.Parse(Succeeded().Output)!;

    /// <summary>Communities created, updated and removed; then memberships added, updated and removed.</summary>
    public IReadOnlyList<long> Changes => [.. Summary.Map("changes")!.Values.Cast<long>()];

    public Outcome Succeeded()
    {
        Assert.True(Code == 0, $"Exit code {Code}: {Error}");
        return this;
    }

    /// <summary>Asserts an expected error: its exit code, at most two lines, and the words that name its cause.</summary>
    public void Failed(int code, params string[] words)
    {
        Assert.True(Code == code, $"Exit code {Code}, not {code}: {Error}");
        string message = Error[Error.LastIndexOf("ueoc: ", StringComparison.Ordinal)..].TrimEnd();
        Assert.InRange(message.Split('\n').Length, 1, 2);
        Assert.All(words, word => Assert.Contains(word, message, StringComparison.Ordinal));
    }
}

/// <summary>Runs ueoc with an environment of the test's own.</summary>
internal sealed class Shell(Dictionary<string, string>? variables = null)
{
    public Dictionary<string, string> Variables { get; } = variables ?? [];

    public string Input { get; init; } = "";

    public async Task<Outcome> RunAsync(params string[] arguments)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        int code = await Cli.RunAsync(
            arguments,
            new Terminal(new MemoryStream(Encoding.UTF8.GetBytes(Input)), output, TextWriter.Synchronized(error), Variables)
            {
                Connect = Backend.Connect,
            },
            deadline.Token);
        return new Outcome(code, output.ToString(), error.ToString());
    }

    /// <summary>A test's process is over so soon that optimising its code would be most of its time.</summary>
    public Child Spawn(params string[] arguments) => new(Tool.Start(
        "dotnet",
        [Path.Combine(AppContext.BaseDirectory, "ueoc.dll"), .. arguments],
        new Dictionary<string, string>(Variables) { ["DOTNET_TieredCompilation"] = "1" }));

    public static async Task UntilAsync(Func<Task<bool>> condition)
    {
        for (var waited = Stopwatch.StartNew(); !await condition(); await Task.Delay(50, Token))
            Assert.True(waited.Elapsed.TotalMinutes < 2, "Waited in vain.");
    }
}

/// <summary>A real ueoc process.</summary>
internal sealed class Child : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _output;
    private readonly ConcurrentQueue<string> _error = new();

    public Child(Process process)
    {
        (_process, _output) = (process, process.StandardOutput.ReadToEndAsync());
        process.ErrorDataReceived += (_, line) => _error.Enqueue(line.Data ?? "");
        process.BeginErrorReadLine();
    }

    public string Error => string.Join('\n', _error);

    public Task SaysAsync(string words) => Shell.UntilAsync(() => Task.FromResult(Error.Contains(words, StringComparison.Ordinal)));

    public Task SignalAsync(string signal) => Tool.RunAsync("sh", "-c", $"kill -{signal} {_process.Id}");

    public void Kill() => _process.Kill();

    public async Task<Outcome> EndAsync()
    {
        await _process.WaitForExitAsync(Token).WaitAsync(TimeSpan.FromMinutes(3), Token);
        return new Outcome(_process.ExitCode, await _output, Error);
    }

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
    }
}
