using System.Globalization;
using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Store;

/// <summary>
/// The one reader of a job's communities. It hands them over one at a time. Beside a graph, each member has its number there,
/// and otherwise its name.
/// </summary>
/// <param name="job">The job's name and key.</param>
/// <param name="states">The scopes to read.</param>
/// <param name="subgraphOf">Each scope's graph, or null to read without one.</param>
internal sealed class CommunityReader(JobOptions job, IReadOnlyCollection<JobState> states, Func<Scope, Subgraph>? subgraphOf)
{
    private readonly Dictionary<Scope, JobState> _states = states.ToDictionary(state => state.Scope);
    private readonly PropertyRules? _key = subgraphOf is null ? job.KeyProperty : null;

    /// <summary>Whether the scopes are all that the job has, which spares the server a search of their list.</summary>
    public bool AreAll { get; init; }

    public Task ReadAsync(ITransaction transaction, Action<JobState, StoredCommunity> onCommunity, CancellationToken cancellation)
    {
        var parameters = new Values
        {
            ["job"] = job.Name,
            ["everyPartition"] = AreAll,
            ["partitions"] = AreAll ? [] : states.Select(state => state.Scope.Partition).OfType<object>().ToArray(),
            ["unpartitioned"] = states.Any(state => state.Scope.Partition is null),
        };
        return transaction.RunAsync(Statements.ReadCover(_key), parameters, record =>
        {
            if (Read(record) is var (state, community)) onCommunity(state, community);
        }, cancellation);
    }

    /// <summary>A record's community, or null if it is of another scope or is being deleted just now.</summary>
    public (JobState State, StoredCommunity Community)? Read(IRecord record)
    {
        var scope = new Scope(job.Name, record.ReadValue());
        var (id, uid) = (record.ReadValue(), record.ReadValue());
        if (!_states.TryGetValue(scope, out var state) || (id ?? uid) is null) return null;
        if (id is not long)
        {
            throw new DatabaseException(
                $"A {Format.CommunityLabel} of the job {Wording.Quote(job.Name)} has lost its id. Restore it from its uid, or delete the node.");
        }

        var measures = new Measured(record.ReadValue() as long? ?? 0, Number(record), Number(record), Number(record), record.ReadValue() as long?);
        var (name, caption) = (record.ReadValue() as string, record.ReadValue() as string);
        measures = measures with { Caption = state.Written.HasCaptions ? caption : null, Level = Level(record, state) };
        double evidence = Number(record);
        if (record.ReadValue() is bool isSignificant) measures = measures with { Certainty = new Certainty(evidence, isSignificant) };
        var (memberDigests, origin) = (record.ReadValue() as string, record.ReadValue() as string);
        if (record.ReadValue() is (string or long or double or bool) and var group && state.Written.HasGroups)
            measures = measures with { Group = group };
        var parents = record.ReadValue() is List<object?> links && state.IsTree ? links.ConvertAll(parent => parent as long? ?? 0) : [];
        var subgraph = subgraphOf?.Invoke(scope) ?? Subgraph.Empty;
        var (former, excluded) = (ReadIds(record), ReadIds(record));
        var (members, outside, handMade) = ReadMembers(record, state, subgraph, memberDigests);
        return (state, new StoredCommunity((long)id, measures, members, name)
        {
            AnyCaption = caption,
            HandMade = handMade,
            Excluded = [.. excluded.Select(subgraph.MemberById).Where(node => node >= 0).Order()],
            Former = former,
            Departed = outside,
            Parents = parents,
            Record = memberDigests,
            Origin = origin,
        });
    }

    private static HashSet<long> ReadIds(IRecord record)
    {
        HashSet<long> ids = [];
        for (int left = record.ReadListLength(); left > 0; left--) ids.Add(record.ReadInteger());
        return ids;
    }

    private static int? Level(IRecord record, JobState state) =>
        Number(record) is var level && state.IsTree && double.IsInteger(level) ? (int)level : null;

    // What somebody has overwritten reads as NaN, which differs from any value and so is repaired.
    private static double Number(IRecord record)
    {
        if (record.TryReadNumber(out double number)) return number;
        record.Skip();
        return double.NaN;
    }

    /// <summary>A membership with another <c>job</c> is the user's for some other purpose, and is passed over.</summary>
    private (StoredMember[] All, List<DepartedMember> Outside, List<StoredMember> HandMade) ReadMembers(
        IRecord record,
        JobState state,
        Subgraph subgraph,
        string? digests)
    {
        List<StoredMember> members = [], handMade = [];
        List<DepartedMember> outside = [];
        for (int left = record.ReadListLength(); left > 0; left--)
        {
            record.ReadListLength();
            var (relationship, nodeId) = (record.ReadInteger(), record.ReadInteger());
            var (isOwn, isPinned) = (record.ReadValue() as bool?, record.ReadValue() as bool?);
            int node = subgraph.NodeById.GetValueOrDefault(nodeId, -1);
            bool canBeMember = node >= 0 && subgraph.Graph.IsMember(node);
            var member = new StoredMember(relationship, node, Number(record), Number(record), record.ReadValue() as bool?, Level(record, state))
            {
                NodeId = nodeId,
                IsPinned = (isPinned ?? isOwn is null) && (canBeMember || subgraphOf is null),
            };
            var name = _key is not null ? ReadName(record, digests)
                : node < 0 ? new NodeName(nodeId.ToString(CultureInfo.InvariantCulture))
                : null;
            if (isOwn == true) members.Add(member);
            if (isOwn == true && node < 0) outside.Add(new DepartedMember(relationship, nodeId, name));
            if (isOwn is null && canBeMember) handMade.Add(member);
        }

        return ([.. members], outside, handMade);
    }

    /// <summary>A member that no rule of the key fits any more comes with its value of each rule's property.</summary>
    private NodeName? ReadName(IRecord record, string? digests) => (record.ReadValue(), record.ReadValue()) switch
    {
        (_, List<object?> values) => FormerKey.Of(job, current: null, values, digests),
        var (key, _) => _key!.NameOf(key),
    };
}
