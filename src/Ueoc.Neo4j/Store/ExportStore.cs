using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Store;

/// <summary>Reads a job's communities one at a time, with their members' keys and without the graph.</summary>
/// <param name="selection">The selection of the job's last run, which has its name and its key.</param>
internal sealed class ExportStore(JobOptions selection)
{
    private readonly NodeProperty? _key = selection.KeyProperty;

    /// <summary>Hands over each community of some scopes, with the number of its memberships that have no name of their own.</summary>
    public Task ReadAsync(
        ITransaction transaction,
        Dictionary<Scope, JobState> states,
        bool areAll,
        Action<Scope, ExportedCommunity, int> onCommunity,
        CancellationToken cancellation)
    {
        var parameters = new Values
        {
            ["job"] = selection.Name,
            ["everyPartition"] = areAll,
            ["partitions"] = areAll ? [] : states.Keys.Select(scope => scope.Partition).OfType<object>().ToArray(),
            ["unpartitioned"] = states.Keys.Any(scope => scope.Partition is null),
        };
        return transaction.RunAsync(Statements.Export(_key), parameters, record =>
        {
            var row = new Values();
            foreach (string column in record.Columns[..^1]) row[column] = record.ReadValue();
            var (members, nameless) = ReadMembers(record, row.Text("memberDigests"));

            // A community that is deleted just now comes without its properties.
            bool isKnown = states.TryGetValue(new Scope(selection.Name, row["partition"]), out var state) && row["id"] is long;
            if (isKnown) onCommunity(state!.Scope, CommunityOf(row, state, members), nameless);
        }, cancellation);
    }

    private static ExportedCommunity CommunityOf(Values row, JobState state, List<ExportedMember> members) => new()
    {
        Id = row.Integer("id"),
        Partition = state.Scope.Partition,
        Level = (int)((state.IsTree ? row["level"] as long? : null) ?? state.Settings?.Level ?? 0),
        Parent = state.IsTree ? row.List<long>("parents").Cast<long?>().FirstOrDefault() : null,
        Caption = row.Text("caption"),
        Size = row["size"] as long?,
        Conductance = NumberOf(row["conductance"]),
        Evidence = NumberOf(row["evidence"]),
        IsSignificant = row["significant"] as bool?,
        Members = members,
    };

    private static double? NumberOf(object? value) => value is double number && double.IsFinite(number) ? number : value as long?;

    private (List<ExportedMember> Members, int Nameless) ReadMembers(IRecord record, string? memberDigests)
    {
        List<ExportedMember> members = [];
        int present = 0;
        for (int left = record.ReadListLength(); left > 0; left--)
        {
            record.ReadListLength();
            var name = NameOf(record.ReadValue(), record.ReadValue(), memberDigests);
            double? strength = NumberOf(record.ReadValue());
            bool? isPrimary = record.ReadValue() as bool?;
            double? conductance = NumberOf(record.ReadValue());

            // So does a membership that is deleted just now.
            if (strength is null && isPrimary is null && conductance is null) continue;
            present++;
            if (name is not null) members.Add(new ExportedMember(name.Value, strength, isPrimary, conductance));
        }

        var ordered = members.OrderBy(member => member.Name.Packed, NodeName.PackedOrder).ThenByDescending(member => member.Strength);
        members = [.. ordered.DistinctBy(member => member.Name)];
        return (members, present - members.Count);
    }

    private NodeName? NameOf(object? key, object? possibleKeys, string? memberDigests) =>
        _key is null ? new NodeName(Json.Text(key))
        : possibleKeys is List<object?> values ? FormerKey.Of(selection, current: null, values, memberDigests)
        : _key.NameOf(key);
}
