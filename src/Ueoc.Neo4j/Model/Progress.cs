namespace Ueoc.Neo4j.Model;

/// <summary>How far the write of one update has come, and what it has met with. The writer makes it and fills it in.</summary>
internal sealed class Progress(Update update)
{
    // Places in the plan. A step is skipped if its node was deleted or changed after it was read.
    private readonly HashSet<int> _skipped = [];
    private readonly HashSet<int> _retired = [];

    public Update Update => update;

    /// <summary>How many steps are committed.</summary>
    public int StepCount { get; private set; }

    /// <summary>What those have changed.</summary>
    public Changes Changes { get; private set; } = Changes.None;

    public bool HasSkipped => _skipped.Count > 0;

    public long NodesSkipped => SkippedMemberships.Select(step => step.NodeId).Distinct().Count();

    public long MembershipsSkipped => SkippedMemberships.Count();

    /// <summary>The committed steps that wrote anything.</summary>
    public IEnumerable<Step> Written => StepsWritten(Enumerable.Range(0, StepCount));

    /// <summary>The committed removals that met with a user's work, and retired it.</summary>
    public UsersWork Retired => update.WorkOn([.. _retired.Where(place => place < StepCount).Order().Select(place => update.Plan.Steps[place])]);

    private IEnumerable<Step> Skipped => _skipped.Select(place => update.Plan.Steps[place]);

    private IEnumerable<Step> SkippedMemberships => Skipped.Where(step => step.IsAboutMembership);

    /// <summary>The steps that are not committed are about to be tried, perhaps not for the first time.</summary>
    public void BeginTry()
    {
        _skipped.RemoveWhere(place => place >= StepCount);
        _retired.RemoveWhere(place => place >= StepCount);
    }

    public void Skip(int place) => _skipped.Add(place);

    public void NoteRetired(int place) => _retired.Add(place);

    /// <summary>The changes so far, with those of a slice whose steps have just been tried.</summary>
    public Changes ChangesWith(Slice slice) => Changes.Plus(Plan.ChangesOf(StepsWritten(slice.Places)));

    public void Commit(Slice slice) => (Changes, StepCount) = (ChangesWith(slice), slice.End);

    /// <summary>
    /// The new records of some communities, without the nodes that failed to join. If one of those comes back, the next run
    /// takes it for new, and lists it among its changes.
    /// </summary>
    public IEnumerable<string?> RecordsOf(IEnumerable<long> communities)
    {
        var absent = Skipped.Where(step => step is { Edit: Edit.AddMembership, Restores: false }).ToLookup(step => step.Community, step => step.Node);
        var (records, digests) = (update.Plan.Records, update.Input.Digests);
        return communities.Select(id => records[id] is { } record && absent.Contains(id)
            ? digests.RecordOf([.. digests.NodesIn(record).Except(absent[id])])
            : records[id]);
    }

    /// <summary>The digests of the components that were written whole. The next run looks at the others again, changed or not.</summary>
    public long[] WholeComponents()
    {
        var graph = update.Subgraph.Graph;
        var spoilt = Skipped.Where(step => step.Node >= 0).Select(step => graph.Components.Digests[graph.Components.Labels[step.Node]]).ToHashSet();
        return Array.FindAll(graph.Signature.ComponentDigests, digest => !spoilt.Contains(digest));
    }

    private IEnumerable<Step> StepsWritten(IEnumerable<int> places) =>
        places.Where(place => !_skipped.Contains(place)).Select(place => update.Plan.Steps[place]);
}
