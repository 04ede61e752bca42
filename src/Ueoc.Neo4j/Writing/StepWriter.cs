using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Planning;
using Ueoc.Neo4j.Reading;

namespace Ueoc.Neo4j.Writing;

/// <summary>Turns a plan's steps into statements, and counts what each of them wrote.</summary>
internal sealed class StepWriter(Plan plan, Scope scope, JobOptions job, Subgraph subgraph)
{
    private const int StepsPerStatement = 10_000;

    /// <summary>Whether a dissolving community is retired for a user's property, and not only for a user's relationship.</summary>
    public bool KeepsUsersProperties { get; init; }

    public async Task WriteAsync(ITransaction transaction, int start, int end, CancellationToken cancellation)
    {
        foreach (var kind in plan.Steps.Take(start..end).GroupBy(step => step.Edit).OrderBy(kind => kind.Key))
        {
            foreach (var steps in kind.Chunk(StepsPerStatement))
            {
                if (kind.Key == Edit.RemoveCommunity)
                {
                    var dissolved = new Values
                    {
                        ["uids"] = Array.ConvertAll(steps, step => scope.Uid(step.Community)),
                        ["keepProperties"] = KeepsUsersProperties,
                        ["ownProperties"] = Format.CommunityProperties,
                    };
                    await transaction.RunAsync(Statements.Get("communities-retire"), dissolved, null, cancellation);
                    await transaction.RunAsync(Statements.Get("communities-delete"), dissolved, null, cancellation);
                    continue;
                }

                var (statement, parameters) = Statement(kind.Key, steps);
                long written = await transaction.CountAsync(Statements.Get(statement, job), parameters, cancellation);
                if (written != steps.Length)
                {
                    throw new DatabaseException(
                        "Selected nodes were deleted or replaced between the read and the write.",
                        Remedy.StartOver);
                }
            }
        }
    }

    private (string Statement, Values Parameters) Statement(Edit edit, Step[] steps)
    {
        if (edit is Edit.CreateCommunity or Edit.UpdateCommunity)
        {
            return (
                edit == Edit.CreateCommunity ? "communities-create" : "communities-update",
                new Values { ["communities"] = Array.ConvertAll(steps, step => Properties(step.Community)) });
        }

        var groups = steps.GroupBy(step => step.Community).Select(group => Group(edit, group.Key, [.. group])).ToArray();
        return (
            edit switch { Edit.AddMembership => "memberships-add", Edit.UpdateMembership => "memberships-update", _ => "memberships-remove" },
            new Values { ["groups"] = groups, ["job"] = scope.Job, ["labels"] = subgraph.Labels, ["key"] = job.Key });
    }

    private Values Properties(long id)
    {
        var (size, conductance, volume, boundary) = plan.Measures[id];
        var properties = new Values
        {
            ["uid"] = scope.Uid(id),
            ["job"] = scope.Job,
            ["id"] = id,
            ["size"] = size,
            ["conductance"] = conductance,
            ["volume"] = volume,
            ["boundary"] = boundary,
        };
        if (scope.Partition is not null) properties["partition"] = scope.Partition;
        return properties;
    }

    private Values Group(Edit edit, long id, Step[] steps)
    {
        var group = new Values { ["uid"] = scope.Uid(id) };
        if (edit == Edit.AddMembership) group["nodes"] = Array.ConvertAll(steps, step => subgraph.Ids[step.Target]);
        else group["relationships"] = Array.ConvertAll(steps, step => step.Target);
        if (edit == Edit.AddMembership && job.Key is not null) group["keys"] = Array.ConvertAll(steps, step => subgraph.KeyOf((int)step.Target));
        if (edit == Edit.RemoveMembership) return group;

        group["conductance"] = plan.Measures[id].Conductance;
        group["strengths"] = Array.ConvertAll(steps, step => step.Strength);
        group["primaries"] = Array.ConvertAll(steps, step => step.Primary);
        return group;
    }
}
