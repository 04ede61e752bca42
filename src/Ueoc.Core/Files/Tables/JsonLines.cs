namespace Ueoc.Core.Files.Tables;

/// <summary>JSON lines as a table, whose header is their keys. Any line may bring a new key, so all are read first.</summary>
internal sealed class JsonLines(TextInput text) : IRows
{
    private readonly Queue<(long Number, string Json)> _lines = [];
    private string[]? _keys;

    public Row Row { get; } = new() { IsVerbatim = true };

    public long Line { get; private set; } = 1;

    public bool HasHeader => true;

    public bool MoveNext()
    {
        Row.Clear();
        if (_keys is null)
        {
            while (text.TryReadLine(out var line))
            {
                if (!line.IsWhiteSpace()) _lines.Enqueue((text.Line, line.Trim().ToString()));
            }

            _keys = [.. _lines.SelectMany(line => Parse(line).Keys).Distinct()];
            Array.ForEach(_keys, key => Row.Add(key));
            return true;
        }

        while (Row.Filled == 0 && _lines.TryDequeue(out var line)) Fill(line.Number, Parse(line));
        return Row.Filled > 0;
    }

    public void Dispose() => text.Dispose();

    private Values Parse((long Number, string Json) line) =>
        JsonValues.Parse(line.Json) as Values ?? throw text.Messages.Error(line.Number, "each line must be one JSON object.");

    private void Fill(long number, Values row)
    {
        Line = number;
        Row.Clear();
        foreach (string key in _keys!)
        {
            if (row.GetValueOrDefault(key) is { } value) Row.AddText(JsonValues.Text(value));
            else Row.Add([]);
        }
    }
}
