namespace Ueoc.Core.Files.Exports;

/// <summary>Writes a line for each community, with its members' names.</summary>
internal sealed class LinesWriter(TextWriter output) : ITreeWriter, IStoredWriter
{
    public void Write(CoverTree tree, string? partition = null)
    {
        foreach (var placed in tree.All) WriteLine(placed.Community.Nodes.Select(tree.Graph.FullNameOf));
    }

    public void Write(IEnumerable<ExportedCommunity> communities)
    {
        foreach (var community in communities.Where(own => own.Members.Count > 0)) WriteLine(community.Members.Select(member => member.Name));
    }

    public void Finish()
    {
    }

    private void WriteLine(IEnumerable<NodeName> names) => output.Write(string.Join(' ', names.Select(name => Word($"{name}"))) + "\n");

    private static string Word(string name) =>
        name is "" or ['"', ..] || name.Any(char.IsWhiteSpace)
            ? $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal).ReplaceLineEndings(" ")}\""
            : name;
}
