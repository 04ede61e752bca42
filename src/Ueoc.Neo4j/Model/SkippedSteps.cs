namespace Ueoc.Neo4j.Model;

/// <summary>The steps of a plan that wrote nothing, since their node was deleted or changed after it was read.</summary>
internal sealed class SkippedSteps(ScopeInput input, Plan plan)
{
    private readonly List<int> _places = [];

    public bool Any => _places.Count > 0;

    public long NodeCount => Memberships.Select(step => step.NodeId).Distinct().Count();

    public long MembershipCount => Memberships.Count();

    /// <summary>Their places in the plan.</summary>
    public IReadOnlyList<int> Places => _places;

    /// <summary>What these steps would have changed.</summary>
    public Changes Changes => Plan.ChangesOf(Steps);

    private IEnumerable<Step> Steps => _places.Select(place => plan.Steps[place]);

    private IEnumerable<Step> Memberships => Steps.Where(step => step.IsAboutMembership);

    public void Add(int place) => _places.Add(place);

    public void ForgetFrom(int start) => _places.RemoveAll(place => place >= start);

    /// <summary>
    /// The records of some communities, without the nodes that failed to join. If one of those comes back, the next run
    /// takes it for new, and lists it among its changes.
    /// </summary>
    public IEnumerable<string?> RecordsOf(IEnumerable<long> communities)
    {
        var absent = Steps.Where(step => step is { Edit: Edit.AddMembership, Restores: false }).ToLookup(step => step.Community, step => step.Node);
        return communities.Select(id => plan.Records[id] is { } record && absent.Contains(id)
            ? input.MemberDigests!.RecordOf([.. input.MemberDigests.NodesIn(record).Except(absent[id])])
            : plan.Records[id]);
    }

    /// <summary>The digests of the components that were written whole. The next run looks at the others again, changed or not.</summary>
    public long[] WholeComponents()
    {
        var components = input.Signature.Components;
        var spoilt = Steps.Where(step => step.Node >= 0).Select(step => components.Digests[components.Labels[step.Node]]).ToHashSet();
        return Array.FindAll(input.Signature.ComponentDigests, digest => !spoilt.Contains(digest));
    }
}
