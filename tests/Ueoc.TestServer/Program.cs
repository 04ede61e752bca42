using System.Diagnostics;
using System.Runtime.InteropServices;
using Ueoc.Neo4j;

namespace Ueoc.TestServer;

/// <summary>
/// <c>with COMMAND…</c> runs a command with the NEO4J_ variables pointing at a test server, which is stopped afterwards.
/// <c>ask SUFFIX</c>, run by such a command, prints the answer to the query on standard input.
/// </summary>
internal static class Program
{
    private static async Task<int> Main(string[] arguments)
    {
        try
        {
            await using var server = await Server.ForTestsAsync();
            if (arguments is not ["ask", var suffix]) return await RunAsync(server, arguments[1], arguments[2..]);
            foreach (string line in Cookbook.Table(await server.QueryAsync(Cookbook.WithSuffix(await Console.In.ReadToEndAsync(), suffix))))
                Console.WriteLine(line);
            return 0;
        }
        catch (Exception failure) when (failure is InvalidOperationException or DatabaseException)
        {
            await Console.Error.WriteLineAsync(failure.Message);
            return 1;
        }
    }

    private static async Task<int> RunAsync(Server server, string program, string[] arguments)
    {
        Console.WriteLine($"Using {await server.DescribeAsync()}.");
        var start = new ProcessStartInfo(program, arguments);
        foreach (string name in start.Environment.Keys.Where(name => name.StartsWith("NEO4J_", StringComparison.Ordinal)).ToList())
            start.Environment.Remove(name);
        foreach (var (name, value) in server.Variables) start.Environment[name] = start.Environment[$"UEOC_TEST_{name}"] = value;

        // Ctrl+C reaches the command too, and its end stops the server.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var process = Process.Start(start)!;
        await process.WaitForExitAsync();
        return process.ExitCode;
    }
}
