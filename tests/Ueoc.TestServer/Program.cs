using System.Diagnostics;
using System.Runtime.InteropServices;
using Ueoc.Neo4j;

namespace Ueoc.TestServer;

/// <summary>Runs a command with the NEO4J_ variables pointing at a test server, which is stopped afterwards.</summary>
internal static class Program
{
    private static async Task<int> Main(string[] command)
    {
        try
        {
            await using var server = await Server.ForTestsAsync();
            await Console.Error.WriteLineAsync($"Using {await server.DescribeAsync()}.");
            var start = new ProcessStartInfo(command[0], command[1..]);
            foreach (string name in start.Environment.Keys.Where(name => name.StartsWith("NEO4J_", StringComparison.Ordinal)).ToList()) start.Environment.Remove(name);
            foreach (var (name, value) in server.Variables) start.Environment[name] = value;

            // Ctrl+C reaches the command too, and its end stops the server.
            using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
            using var process = Process.Start(start)!;
            await process.WaitForExitAsync();
            return process.ExitCode;
        }
        catch (Exception failure) when (failure is InvalidOperationException or DatabaseException)
        {
            await Console.Error.WriteLineAsync(failure.Message);
            return 1;
        }
    }
}
