using System.Collections;
using System.Text;
using Microsoft.Extensions.Logging;
using Spectre.Console;
using Ueoc.Neo4j;

namespace Ueoc.Worker;

/// <summary>A process's streams and environment. Results go to <see cref="Output"/>; everything else is said on standard error.</summary>
internal sealed class Terminal(Stream input, TextWriter output, TextWriter error, IReadOnlyDictionary<string, string> variables) : ILogger
{
    public Stream Input => input;

    public TextWriter Output => output;

    public IReadOnlyDictionary<string, string> Variables => variables;

    /// <summary>Standard error, if a person is watching it.</summary>
    public IAnsiConsole? Screen { get; init; }

    /// <summary>Makes a command's client. The tests of the driver's package put another in its place.</summary>
    public Func<ConnectionOptions, ILogger, UeocClient> Connect { get; init; } = (connection, logger) => new UeocClient(connection, logger);

    public bool IsQuiet { get; set; }

    public static Terminal OfProcess()
    {
        var variables = Environment
            .GetEnvironmentVariables()
            .Cast<DictionaryEntry>()
            .ToDictionary(entry => (string)entry.Key, entry => (string?)entry.Value ?? "");
        var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 16) { NewLine = "\n" };
        bool watched = !Console.IsErrorRedirected && variables.GetValueOrDefault("TERM") != "dumb";
        return new Terminal(Console.OpenStandardInput(), output, Console.Error, variables)
        {
            Screen = watched
                ? AnsiConsole.Create(
                    new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes })
                : null,
        };
    }

    /// <summary>An error or a warning.</summary>
    public void Say(string message)
    {
        if (Screen is null) error.WriteLine(message);
        else Screen.WriteLine(message);
    }

    /// <summary>Progress, which --quiet silences.</summary>
    public void Mention(string message)
    {
        if (!IsQuiet) Say(message);
    }

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= (IsQuiet ? LogLevel.Warning : LogLevel.Information);

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    ) => Say(formatter(state, exception));
}
