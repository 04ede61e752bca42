namespace Ueoc.Core.Files.Exports;

/// <summary>Writes a line for each community, with its members' names.</summary>
internal sealed class LinesWriter(TextWriter output) : ITreeWriter
{
    public void Write(CoverTree tree, string? partition = null)
    {
        var graph = tree.Graph;
        foreach (var placed in tree.All)
            output.Write(string.Join(' ', placed.Community.Nodes.Select(node => Word($"{graph.FullNameOf(node)}"))) + "\n");
    }

    public void Finish()
    {
    }

    private static string Word(string name) =>
        name is "" or ['"', ..] || name.Any(char.IsWhiteSpace)
            ? $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal).ReplaceLineEndings(" ")}\""
            : name;
}
