using Ueoc.Core.Covers;

namespace Ueoc.Core;

/// <summary>One level of a <see cref="CoverTree"/>.</summary>
public sealed class TreeLevel
{
    private IReadOnlyList<string?>? _captions;

    internal TreeLevel(int number, Cover cover, IReadOnlyList<int>? parents = null, IReadOnlyList<string?>? captions = null)
    {
        Number = number;
        Cover = cover;
        Parents = parents ?? [.. Enumerable.Repeat(-1, cover.Communities.Count)];
        _captions = captions;
    }

    /// <summary>The level, as <see cref="DetectionOptions.Level"/> counts them.</summary>
    public int Number { get; }

    /// <summary>Its communities. Their ids are unique in the whole tree.</summary>
    public Cover Cover { get; }

    /// <summary>
    /// For each community, the place of its parent among the communities of the level above, or -1 at the top.
    /// </summary>
    public IReadOnlyList<int> Parents { get; }

    /// <summary>
    /// For each community, what defines it: up to three members, values that they share, or evidence. Null if nothing has a name.
    /// </summary>
    public IReadOnlyList<string?> Captions => _captions ??= MakeCaptions();

    /// <summary>The names that a community's caption is made of. A name may itself hold commas.</summary>
    internal string[] NamesInCaption(int community)
    {
        var (graph, nodes) = (Cover.Graph, Cover.Communities[community].Whole.Nodes);
        var evidence = graph.HasNonMembers ? Distinction.EvidenceOf(graph, nodes, graph.ShownNameOf).Select(edge => edge.Name).Distinct() : [];
        return Captions[community] is { } caption ? Captioning.Split(caption, nodes.Select(graph.ShownNameOf).Concat(evidence)) : [];
    }

    /// <summary>Whether a caption is made of names that a community's members have.</summary>
    internal bool CanSpell(string caption, int community)
    {
        string[] names = Array.ConvertAll(Cover.Sets[community], Cover.Graph.ShownNameOf);
        return Captioning.Split(caption, names).All(names.Contains);
    }

    internal TreeLevel With(Cover cover) => new(Number, cover, Parents, _captions);

    private string?[] MakeCaptions()
    {
        var captioning = new Captioning(Cover.Graph, Cover.Graph.ShownNameOf);
        return [.. Cover.Communities.Select(community => captioning.Of(community))];
    }
}
