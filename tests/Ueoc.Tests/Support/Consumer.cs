namespace Ueoc.Tests.Support;

/// <summary>A pipeline's copy of a job's memberships. It knows only the files of changes, as JSON lines.</summary>
internal sealed class Consumer
{
    private static readonly string[] KeyColumns = ["partition", "label", "node", "community"];
    private static readonly string[] ValueColumns = ["strength", "primary", "conductance", "level", "parent"];

    private readonly Dictionary<string, string> _rows = [];

    /// <summary>Each membership as one line, in order.</summary>
    public string[] Rows => [.. _rows.Values.Order(StringComparer.Ordinal)];

    public static List<Values> Read(string jsonLines) =>
        [.. jsonLines.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => (Values)JsonValues.Parse(line)!)];

    public static string LineOf(Values row) => TextOf(row, [.. KeyColumns, .. ValueColumns]);

    public void Apply(IEnumerable<Values> changes)
    {
        foreach (var row in changes)
        {
            if (row.Text("change") == "left") _rows.Remove(TextOf(row, KeyColumns));
            else _rows[TextOf(row, KeyColumns)] = LineOf(row);
        }
    }

    private static string TextOf(Values row, string[] columns) =>
        string.Join(
            '|',
            columns.Select(column => row.GetValueOrDefault(column) switch { double number => $"{number:0.######}", var other => $"{other}" }));
}
