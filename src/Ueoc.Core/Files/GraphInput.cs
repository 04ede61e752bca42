using Ueoc.Core.Files.Formats;
using Ueoc.Core.Files.Tables;

namespace Ueoc.Core.Files;

/// <summary>An open file, as text or as a table. A reader uses one of the two.</summary>
internal sealed class GraphInput : IDisposable
{
    private readonly ByteInput _bytes;
    private readonly TextInput? _text;
    private Sheet? _sheet;

    public GraphInput(Stream stream, string name, GraphFileOptions options, CancellationToken cancellation)
    {
        Options = options;
        Messages = new Messages(name, options.Notice);
        Cancellation = cancellation;
        _bytes = ByteInput.Open(stream, name);
        Container = options.TableFiles.FirstOrDefault(file => file.Recognises(_bytes.Opening));
        var encoding = options.Encoding ?? XmlInput.DeclaredEncoding(_bytes.Opening);
        if (Container is null) _text = new TextInput(_bytes, Messages, cancellation, encoding, options.TakesEncoding);
        else Messages.Unit = "row";
        Opening = _text?.Opening.TrimStart() ?? "";
    }

    public GraphFileOptions Options { get; }

    public Messages Messages { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>The binary format that holds the table, or null for text.</summary>
    public ITableFile? Container { get; }

    /// <summary>The beginning of the text, for telling the format.</summary>
    public string Opening { get; }

    /// <summary>Whether a table of nodes is wanted, where a workbook has both kinds.</summary>
    public bool IsNodeTable { get; init; }

    /// <summary>Whether quoted cells, and a binary file's texts, keep their line breaks and the blanks at their ends.</summary>
    public bool IsVerbatim { get; init; }

    /// <summary>A graph in JSON has a reader of its own. Other tables may be JSON lines.</summary>
    public bool IsJsonLines => IsVerbatim && Opening is ['{', '"' or ' ', ..];

    public TextInput Text => _text ?? throw Messages.Error($"this is {Container!.Name}, not text. Leave --input-format out.");

    public Sheet Sheet => _sheet ??= new Sheet(
        Container?.Open(_bytes, this) ?? (IsJsonLines ? new JsonLines(Text) : new Table(Text, IsVerbatim)),
        header => IsNodeTable || IsVerbatim ? null : Layout.ColumnsInPlay(header, Options));

    /// <summary>Whether no flag has said where the edges are, so that a table may be something other than a list of them.</summary>
    public bool IsShapeOpen => Options is { Source: null, Target: null, Weight: null, Type: null };

    /// <summary>Tells the user of each of these flags that was given, since it has no effect.</summary>
    public void Ignore(string kind, params ReadOnlySpan<string> flags)
    {
        foreach (string flag in flags)
        {
            if (Options.Has(flag)) Messages.Notice($"{flag} does not apply to {kind}, and is ignored.");
        }
    }

    public void Dispose()
    {
        _sheet?.Dispose();
        _text?.Dispose();
        _bytes.Dispose();
    }
}
