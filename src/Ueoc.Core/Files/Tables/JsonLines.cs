namespace Ueoc.Core.Files.Tables;

/// <summary>JSON lines as a table, whose header is the keys of its first lines.</summary>
internal sealed class JsonLines(TextInput text) : IRows
{
    private string[]? _keys;

    public Row Row { get; } = new() { IsVerbatim = true };

    public long Line => text.Line;

    public bool HasHeader => true;

    public bool MoveNext()
    {
        Row.Clear();
        if (_keys is null)
        {
            _keys = [.. text.Opening.Split('\r', '\n').Select(JsonValues.Parse).OfType<Values>().SelectMany(row => row.Keys).Distinct()];
            Array.ForEach(_keys, key => Row.Add(key));
            return true;
        }

        while (Row.Filled == 0 && text.TryReadLine(out var line))
        {
            if (!line.IsWhiteSpace()) Fill(JsonValues.Parse(line.ToString()) as Values);
        }

        return Row.Filled > 0;
    }

    public void Dispose() => text.Dispose();

    private void Fill(Values? row)
    {
        if (row is null || row.Keys.Except(_keys!).Any()) throw text.Messages.Error(Line, "each line must be one JSON object, with the same keys.");
        Row.Clear();
        foreach (string key in _keys!)
        {
            if (row.GetValueOrDefault(key) is { } value) Row.AddText(JsonValues.Text(value));
            else Row.Add([]);
        }
    }
}
