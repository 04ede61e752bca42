using System.CommandLine;
using System.CommandLine.Help;
using Ueoc.Core;
using Ueoc.Neo4j;
using Ueoc.Worker.Commands;
using Ueoc.Worker.Output;

namespace Ueoc.Worker;

/// <summary>The command line: its commands, and the exit code and message of each kind of failure.</summary>
internal static class Cli
{
    public const int Done = 0, Failed = 1, WrongInput = 2, Held = 3;

    public static async Task<int> RunAsync(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            // A password or a node's name may start with @, so that names no response file.
            var parsed = Root().Parse(arguments.Length == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (parsed.Action is { ClearsParseErrors: true }) parsed.Invoke(new InvocationConfiguration { Output = terminal.Output });
            else await Usage.Check(parsed, arguments).InvokeAsync(parsed, terminal, cancellation);
            await terminal.Output.FlushAsync(CancellationToken.None);
            return arguments.Length == 0 ? WrongInput : Done;
        }
        catch (Exception failure) when (Explain(failure) is var (code, message))
        {
            if (failure is CheckFailedException) await terminal.Output.FlushAsync(CancellationToken.None);
            terminal.Say($"ueoc: {message}");
            return code;
        }
    }

    private static RootCommand Root()
    {
        var root = new RootCommand("Tags a Neo4j database with overlapping communities. Each command's --help has examples.")
        {
            new InspectCommand(), new RunCommand(), new WorkerCommand(), new DetectCommand(), new ScoreCommand(), new LoadCommand(),
            new AroundCommand(), new ExplainCommand(), new ReportCommand(), new ExportCommand(), new StatusCommand(), new CleanCommand(),
        };
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new Help((HelpAction)help.Action!);
        return root;
    }

    private static (int Code, string Message)? Explain(Exception failure) => failure switch
    {
        InputException or DatabaseException { IsMisconfiguration: true } => (WrongInput, failure.WithFlags()),
        JobHeldException => (Held, failure.WithFlags()),
        DatabaseException or RefusedException or CheckFailedException or IOException or UnauthorizedAccessException =>
            (Failed, failure.WithFlags()),
        OperationCanceledException => (Failed, "Stopped before the end."),
        OutOfMemoryException => (Failed, "Out of memory. Allow the process more, or read a smaller graph."),
        _ => null,
    };
}
