namespace Ueoc.Core.Files.Exports;

/// <summary>Writes a line for each community, with its members' names.</summary>
internal sealed class LinesWriter(TextWriter output) : IRowWriter
{
    public void Write(IEnumerable<ExportedCommunity> communities)
    {
        foreach (var community in communities.Where(own => own.Members.Count > 0)) WriteLine(community.Members.Select(member => member.Name));
    }

    public void Finish()
    {
    }

    private void WriteLine(IEnumerable<NodeName> names) =>
        output.Write(string.Join(' ', names.Select((name, place) => Word($"{name}", place == 0))) + "\n");

    private static string Word(string name, bool isFirst)
    {
        if (name.AsSpan().ContainsAny('\r', '\n'))
            throw new InputException($"The name {Wording.Quote(name)} has a line break, which --format lines cannot hold. Use csv or jsonl.");
        bool needsQuotes = name is "" or ['"' or '\uFEFF', ..] || name.Any(character => char.IsWhiteSpace(character) || char.IsControl(character))
            || (isFirst && UnreadFormats.LooksBinary(name));
        return needsQuotes ? $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : name;
    }
}
