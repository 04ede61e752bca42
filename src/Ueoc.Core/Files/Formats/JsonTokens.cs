using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Ueoc.Core.Files.Formats;

/// <summary>The tokens of any number of JSON values, read a buffer at a time. Python's NaN and Infinity count as empty text.</summary>
internal sealed class JsonTokens(TextInput text)
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Limits.Nesting + 1,
    };

    private readonly Queue<(JsonTokenType Kind, string Text, long Line)> _ready = [];
    private readonly Encoder _encoder = Encoding.UTF8.GetEncoder();
    private readonly char[] _characters = new char[1 << 15];
    private readonly ArrayBufferWriter<byte> _pending = new();
    private JsonReaderState _state = new(Lenient);
    private long _line = 1;
    private bool _ended;

    /// <summary>None at the end.</summary>
    public JsonTokenType Kind { get; private set; }

    /// <summary>A name, a string or a number.</summary>
    public string Text { get; private set; } = "";

    public long Line { get; private set; }

    public JsonTokenType Next()
    {
        while (_ready.Count == 0 && !_ended) Fill();
        (Kind, Text, Line) = _ready.Count > 0 ? _ready.Dequeue() : (JsonTokenType.None, "", _line);
        return Kind;
    }

    /// <summary>Overwrites such a word with an empty string, if it is the next value.</summary>
    private static bool TryBlankOut(Span<byte> rest)
    {
        rest = rest.TrimStart(", \t\r\n"u8);
        int length = rest.StartsWith("NaN"u8) ? 3 : rest.StartsWith("Infinity"u8) ? 8 : rest.StartsWith("-Infinity"u8) ? 9 : 0;
        rest[..length].Fill((byte)' ');
        if (length > 0) "\"\""u8.CopyTo(rest);
        return length > 0;
    }

    private void Fill()
    {
        int count = text.Read(_characters, 0, _characters.Length);
        _ended = count == 0;
        _encoder.Convert(_characters.AsSpan(0, count), _pending, _ended, out _, out _);
        byte[] bytes = _pending.WrittenSpan.ToArray();

        // A word that the buffer cuts in two waits for its other half.
        int whole = _ended ? bytes.Length : bytes.AsSpan().TrimEnd("-NaInfity"u8).Length, used = 0;
        while (!TryTokenise(bytes.AsSpan(0, whole), ref used)) continue;
        if (bytes.Length - used > Limits.LineLength)
            throw text.Messages.Error(_line, $"a value is longer than the limit of {Limits.LineLength} characters.");
        _pending.ResetWrittenCount();
        _pending.Write(bytes.AsSpan(used));
    }

    /// <summary>Queues the whole tokens after those that are used. False if it had to mend the text, and must go on from there.</summary>
    private bool TryTokenise(Span<byte> bytes, ref int used)
    {
        var reader = new Utf8JsonReader(bytes[used..], _ended, _state);
        int start = used;
        try
        {
            while (reader.Read())
            {
                int end = start + (int)reader.BytesConsumed;
                _line += bytes[used..end].Count((byte)'\n');
                _state = reader.CurrentState;
                used = end;
                if (reader.CurrentDepth >= Limits.Nesting && reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject)
                    throw text.Messages.Error(_line, $"values are nested deeper than the limit of {Limits.Nesting}.");
                _ready.Enqueue((reader.TokenType, TextOf(ref reader), _line));
            }

            // Blanks and comments after the last token.
            int last = start + (int)reader.BytesConsumed;
            _line += bytes[used..last].Count((byte)'\n');
            _state = reader.CurrentState;
            used = last;
            return true;
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            if (TryBlankOut(bytes[used..])) return false;
            string cause = Wording.Printable(exception.Message.Split(" LineNumber:")[0]);
            throw text.Messages.Error((exception as JsonException)?.LineNumber + 1 ?? _line, $"the JSON is malformed or incomplete. {cause}");
        }
    }

    private static string TextOf(ref Utf8JsonReader reader) => reader.TokenType switch
    {
        JsonTokenType.PropertyName or JsonTokenType.String => reader.GetString()!,
        JsonTokenType.Number or JsonTokenType.True or JsonTokenType.False => Encoding.UTF8.GetString(reader.ValueSpan),
        _ => "",
    };
}
