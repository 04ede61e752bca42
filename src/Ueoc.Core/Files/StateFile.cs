using System.Text.Json;
using System.Text.Json.Serialization;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Files;

/// <summary>A community of a <see cref="StateFile"/>. Its members are places among the file's nodes, ascending.</summary>
internal sealed record StateCommunity(
    long Id,
    int[] Members,
    double[]? Strengths = null,
    int? Level = null,
    long? Parent = null,
    string? Origin = null,
    string? Group = null);

/// <summary>A <see cref="DetectionState"/> as it is written.</summary>
/// <param name="UeocState">The version of this format.</param>
/// <param name="LastId">The highest id that has been given.</param>
/// <param name="Nodes">The names of the nodes that are in any community.</param>
/// <param name="Communities">Those of all levels.</param>
internal sealed record StateFile(int UeocState, long LastId, string[] Nodes, StateCommunity[] Communities)
{
    private const int Version = 1;

    public long Revision { get; init; }

    /// <summary>Null if the communities were not detected.</summary>
    public Dictionary<string, string[]>? Settings { get; init; }

    /// <inheritdoc cref="Graph.Reading"/>
    public string? Reading { get; init; }

    public Signature? Signature { get; init; }

    public Contrast? Contrast { get; init; }

    /// <summary>The pins and exclusions, in the order in which they were made.</summary>
    public Correction[]? Corrections { get; init; }

    /// <summary>A file has its members' names anyway, so these need no salt.</summary>
    public static NodeDigests DigestsOf(Graph graph) => new(graph.Names, salt: "");

    public static StateFile Of(CoverTree tree, Dictionary<long, string> origins)
    {
        var (graph, main) = (tree.Graph, tree.Main.Cover);
        int[] nodes = [.. tree.All.SelectMany(placed => placed.Community.Nodes).Distinct().Order()];
        var communities = tree.All.Select(placed => new StateCommunity(
            placed.Id,
            Array.ConvertAll(placed.Community.Nodes, node => Array.BinarySearch(nodes, node)),
            main.Source is null ? null : Array.ConvertAll(placed.Community.StrengthOf, strength => Math.Round(strength, 6)),
            tree.IsNumbered ? placed.Level.Number : null,
            placed.ParentId,
            origins.GetValueOrDefault(placed.Id),
            placed.Guide.Group));
        long lastId = tree.All.Select(placed => placed.Id).Append(main.LastId).Max();
        var file = new StateFile(Version, lastId, Array.ConvertAll(nodes, graph.Names.Text), [.. communities])
        {
            Corrections = Correction.AllOf(tree).ToArray() is [_, ..] corrections ? corrections : null,
        };
        if (main.Source is not { Settings: var settings }) return file;

        // One level of a tree is followed by itself.
        if (settings.Levels is not null && !tree.IsNumbered) settings = settings.OfLevel(tree.Main.Number);
        return file with
        {
            Revision = DetectionOptions.Revision,
            Settings = MethodSettings.All.ToStored(settings with { Threads = new DetectionOptions().Threads }),
            Reading = graph.Reading,
            Signature = graph.Signature,
            Contrast = main.Contrast,
        };
    }

    public static StateFile Read(Stream stream, string name)
    {
        const string Remedy = "Restore it, or give another file to start afresh.";
        using var reader = new StreamReader(stream, leaveOpen: true);
        try
        {
            var file = JsonSerializer.Deserialize(reader.ReadToEnd(), StateJson.Default.StateFile);
            if (file?.UeocState > Version) throw new InputException($"{name}: a later release wrote this state. Upgrade Ueoc.");
            return file?.IsSound() == true ? file : throw new InputException($"{name}: this state is damaged. {Remedy}");
        }
        catch (Exception fault) when (fault is JsonException or InvalidDataException)
        {
            throw new InputException($"{name}: this is no state that Ueoc wrote, or it is cut short. {Remedy}", fault);
        }
    }

    public SavedTree On(Graph graph)
    {
        int[] nodeOf = Array.ConvertAll(Nodes, name => graph.Search(new NodeName(name)));
        var saved = new SavedTree([.. Communities.Select(community => Found(community, nodeOf))]) { LastId = LastId };
        saved = Correction.Apply(Corrections ?? [], saved, graph);
        return Settings is null ? saved : saved with
        {
            Settings = MethodSettings.All.FromStored(Settings),
            Revision = Revision,
            IsOfOtherSelection = Reading != graph.Reading,
            Signature = Signature ?? Signature.None,
            Contrast = Contrast,
            Digests = DigestsOf(graph),
        };
    }

    private SavedCommunity Found(StateCommunity community, int[] nodeOf)
    {
        var members = community.Members.Select((member, place) => (Node: nodeOf[member], Place: place));
        var present = members.Where(member => member.Node >= 0).OrderBy(member => member.Node).ToArray();
        double[]? strengths = community.Strengths is { } all ? Array.ConvertAll(present, member => all[member.Place]) : null;
        return new SavedCommunity(community.Id, Array.ConvertAll(present, member => member.Node), community.Members.Length, strengths)
        {
            Departed = [.. community.Members.Where(member => nodeOf[member] < 0).Select(member => NodeName.Unpack(Nodes[member]))],
            Level = community.Level,
            Parent = community.Parent,
            Origin = community.Origin,
            Guide = community.Group is null ? Guide.None : new Guide { Group = community.Group },
        };
    }

    private bool IsSound()
    {
        return AreDistinct(Nodes)
            && Array.TrueForAll(Communities, IsWhole)
            && AreDistinct([.. Communities.Select(community => community.Id)])
            && Array.TrueForAll(Corrections ?? [], correction => correction is not null);

        bool IsWhole(StateCommunity? community) =>
            community is { Id: > 0, Members: var members }
            && AreDistinct(members)
            && Array.TrueForAll(members, member => (uint)member < Nodes.Length)
            && (community.Strengths ?? new double[members.Length]).Length == members.Length;

        static bool AreDistinct<T>(T[] items) => items.OfType<T>().Distinct().Count() == items.Length;
    }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    UseStringEnumConverter = true)]
[JsonSerializable(typeof(StateFile))]
internal sealed partial class StateJson : JsonSerializerContext;
