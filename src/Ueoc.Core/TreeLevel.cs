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
    /// For each community, the names of its most central and distinctive members. Null if none of them has a name.
    /// </summary>
    public IReadOnlyList<string?> Captions =>
        _captions ??= [.. Cover.Communities.Select(community => Captioning.Of(Cover.Graph, community, Cover.Graph.ShownNameOf))];

    /// <summary>The names that a community's caption is made of. A name may itself hold commas.</summary>
    internal string[] NamesInCaption(int community) =>
        Captions[community] is { } caption ? Captioning.Split(caption, Cover.Sets[community].Select(Cover.Graph.ShownNameOf)) : [];

    internal TreeLevel With(Cover cover) => new(Number, cover, Parents, _captions);
}
