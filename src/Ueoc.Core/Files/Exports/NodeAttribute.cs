namespace Ueoc.Core.Files.Exports;

/// <summary>What an exported graph says of each node. GraphML and GEXF both know the types long, double and string.</summary>
internal sealed record NodeAttribute(string Name, string Type, Func<CoverTree, string?, int, object?> ValueOf)
{
    public static List<NodeAttribute> For(List<CoverTree> trees, bool isPartitioned)
    {
        List<NodeAttribute> attributes =
        [
            OfPrimary("community", "long", (tree, primary, _) => tree.Main.Cover.Ids[primary] is not Cover.NoId and var id ? id : null),
            OfPrimary(XmlNames.Mark, "string", (tree, primary, _) => tree.Main.Captions[primary]),
            OfPrimary("strength", "double", (tree, primary, node) => StrengthOf(tree, primary, node)),
            new("communities", "string", (tree, _, node) => IdsOf(tree.Main, node)),
            new("memberships", "long", (tree, _, node) => tree.Main.Cover.CommunitiesOf(node).Length),
        ];
        foreach (int number in trees.Where(tree => tree.IsNumbered).SelectMany(tree => tree.Levels).Select(level => level.Number).Distinct().Order())
        {
            attributes.Add(new($"community_level_{number}", "long", (tree, _, node) =>
                At(tree) is { } level && level.Cover.PrimaryOf(node) is >= 0 and var primary ? level.Cover.Ids[primary] : null));
            attributes.Add(new($"communities_level_{number}", "string", (tree, _, node) => At(tree) is { } level ? IdsOf(level, node) : null));

            TreeLevel? At(CoverTree tree) => tree.Levels.FirstOrDefault(level => level.Number == number);
        }

        if (trees.Exists(tree => tree.Main.Cover.Guides.Any(guide => guide.Group is not null)))
            attributes.Add(OfPrimary("group", "string", (tree, primary, _) => tree.Main.Cover.GroupOf(primary)));
        if (trees.Exists(tree => tree.HasPins)) attributes.Add(new("pinned", "string", (tree, _, node) => PinsOf(tree, node)));
        if (isPartitioned) attributes.Add(new("partition", "string", (_, partition, _) => partition));
        if (trees.Exists(tree => tree.Graph.NodeCount > 0 && tree.Graph.LabelOf(0) is not null))
            attributes.Add(new("kind", "string", (tree, _, node) => tree.Graph.LabelOf(node)));
        return attributes;
    }

    private static NodeAttribute OfPrimary(string name, string type, Func<CoverTree, int, int, object?> valueOf) =>
        new(name, type, (tree, _, node) => tree.Main.Cover.PrimaryOf(node) is >= 0 and var primary ? valueOf(tree, primary, node) : null);

    private static double StrengthOf(CoverTree tree, int index, int node)
    {
        var cover = tree.Main.Cover;
        return tree.Stored?.StrengthOf(node, cover.Ids[index]) ?? cover.Communities[index].StrengthOfMember(node);
    }

    private static string? PinsOf(CoverTree tree, int node)
    {
        var ids = from cover in tree.Levels.Select(level => level.Cover)
                  from place in cover.CommunitiesOf(node).ToArray()
                  where cover.IsPinned(node, place)
                  select cover.Ids[place];
        return string.Join(' ', ids.Order()) is [_, ..] text ? text : null;
    }

    private static string? IdsOf(TreeLevel level, int node) =>
        level.Cover.PrimaryOf(node) < 0
            ? null
            : string.Join(' ', level.Cover.CommunitiesOf(node).ToArray().Select(index => level.Cover.Ids[index]).Except([Cover.NoId]).Order());
}
