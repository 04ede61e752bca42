namespace Ueoc.Neo4j.Model;

/// <summary>Consecutive steps of one update's plan.</summary>
internal sealed record Slice(Progress Progress, int Start, int End)
{
    public Update Update => Progress.Update;

    public bool Opens => Start == 0;

    public bool Closes => End == Update.Plan.Steps.Count;

    /// <summary>The places of its steps in the plan.</summary>
    public IEnumerable<int> Places => Enumerable.Range(Start, End - Start);

    /// <summary>Its steps, or 1 for the record of a run that changes nothing.</summary>
    public int Size => Math.Max(1, End - Start);
}

/// <summary>What one transaction writes: a part of a large plan, or several small plans whole.</summary>
internal sealed record Batch(List<Slice> Slices)
{
    // Joining plans saves round trips. Beyond this it would only hold locks for longer.
    private const int MostJoined = 5_000;

    /// <summary>Tells it from any other, so that a worker can find out whether its commit has landed.</summary>
    public string Id { get; } = Guid.NewGuid().ToString("N");

    public int Size => Slices.Sum(slice => slice.Size);

    /// <summary>The ids of the communities that it removes.</summary>
    public IEnumerable<long> Dissolved => Slices.SelectMany(slice => slice.Places.Select(place => slice.Update.Plan.Steps[place]))
        .Where(step => step.Edit == Edit.RemoveCommunity)
        .Select(step => step.Community);

    /// <summary>The batch that goes on with the first write. A plan that fits into <paramref name="size"/> is never cut.</summary>
    public static Batch From(IEnumerable<Progress> writes, int size)
    {
        var first = writes.First();
        List<Slice> slices = [new(first, first.StepCount, first.Update.Plan.BatchEnd(first.StepCount, size))];
        int room = slices[0].Closes ? Math.Min(size, MostJoined) - slices[0].Size : 0;
        foreach (var whole in writes.Skip(1).Select(write => new Slice(write, 0, write.Update.Plan.Steps.Count)))
        {
            if ((room -= whole.Size) < 0) break;
            slices.Add(whole);
        }

        return new Batch(slices);
    }
}
