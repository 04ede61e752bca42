using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Tracking;

/// <summary>Shares out among a result's communities what it was made from and does not show. <see cref="Restoring"/> is the reverse.</summary>
internal sealed class Saving(CoverTree result, NodeDigests digests)
{
    private readonly HashSet<long> _usedLabels = [];
    private readonly Dictionary<Cover, long[]> _labels = [];

    /// <summary>The text of each community's <see cref="Origin"/>, by id.</summary>
    public Dictionary<long, string> Run()
    {
        var origins = result.Main.Cover.Source is { Making.IsComplete: true } source ? OfMaking(source) : [];
        foreach (var placed in result.All)
        {
            if (Seen.Of(placed.Guide, digests) is { } seen)
                origins[placed.Id] = origins.GetValueOrDefault(placed.Id, new Origin()) with { Seen = seen };
        }

        return origins.ToDictionary(origin => origin.Key, origin => origin.Value.Format());
    }

    private Dictionary<long, Origin> OfMaking(CoverSource source)
    {
        var origins = source.Settings.HidesSets || source.Level.Number != 0 ? OfMainLevel(source) : [];

        var finest = result.Levels[^1].Cover;
        bool showsOtherNodes = source.Settings.ShowsOtherNodesOf(result.Graph);
        foreach (var (id, place, shown) in showsOtherNodes ? finest.Ids.Zip(finest.Source!.Places, finest.Sets) : [])
        {
            int[] others = NodeSets.Difference(finest.Source!.Level.Cover.Sets[place], shown);
            origins[id] = origins.GetValueOrDefault(id, new Origin()) with { Others = digests.RecordOf(others) };
        }

        return origins;
    }

    /// <summary>A set's parts: whole communities where possible, and each other node with its primary community.</summary>
    private IEnumerable<(int Host, Share Share)> PartsOf(int[] set, Share share, Cover hosts)
    {
        var byHost = set.ToLookup(hosts.PrimaryOf);
        int[] wholes = [.. byHost.Select(part => part.Key).Where(host => host >= 0 && Array.TrueForAll(hosts.Sets[host], IsInSet))];
        foreach (int host in wholes) yield return (host, share);

        var covered = wholes.SelectMany(host => hosts.Sets[host]);
        foreach (var part in set.Except(covered).GroupBy(hosts.PrimaryOf).Where(part => part.Key >= 0))
            yield return (part.Key, share with { Nodes = digests.RecordOf([.. part]) });

        bool IsInSet(int node) => Array.BinarySearch(set, node) >= 0;
    }

    private Dictionary<long, Origin> OfMainLevel(CoverSource source)
    {
        var (making, main) = (source.Making, source.Level);
        var wayFromZero = new LevelRange(main.Number, main.Number).FromZero();
        var levels = making.Tree.Levels.Where(level => wayFromZero.Contains(level.Number)).ToList();
        var hidden = levels.Where(level => level != main).SelectMany(SetsAt)
            .Concat(SetsOf(making.Uncut, Stage.Uncut))
            .Concat(SetsOf(making.Usual, Stage.Usual));
        var shares = hidden.SelectMany(own => PartsOf(own.Set, own.Share, main.Cover)).ToLookup(part => part.Host, part => part.Share);
        Share[] selves = [.. SetsAt(main).Select(own => own.Share)];
        return result.Main.Cover.Ids.Zip(source.Places)
            .ToDictionary(own => own.First, own => new Origin(Self: selves[own.Second], Shares: [.. shares[own.Second]]));

        IEnumerable<(int[] Set, Share Share)> SetsAt(TreeLevel level)
        {
            long[]? parents = levels.Find(above => above.Number == level.Number - 1) is { } above ? LabelsOf(above.Cover) : null;
            return level.Cover.Sets.Select((set, place) =>
                (set, new Share(LabelsOf(level.Cover)[place], Stage.Level, level.Number, parents?[level.Parents[place]] ?? 0)));
        }
    }

    private IEnumerable<(int[] Set, Share Share)> SetsOf(Cover? cover, Stage stage) =>
        cover?.Sets.Select(set => (set, new Share(NewLabel(set), stage))) ?? [];

    private long[] LabelsOf(Cover level) => _labels.GetValueOrDefault(level) ?? (_labels[level] = [.. level.Sets.Select(NewLabel)]);

    /// <summary>It depends on the set's nodes, so that it stays while they do.</summary>
    private long NewLabel(int[] set)
    {
        long label = ~digests.OfSet(set);
        while (!_usedLabels.Add(label)) label--;
        return label;
    }
}
