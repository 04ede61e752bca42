using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Planning;

namespace Ueoc.Tests.Planning;

/// <summary>How partitions are cut into groups, and their plans into transactions.</summary>
public sealed class GroupingTests
{
    [Fact]
    public void Every_partition_is_in_one_group_and_a_group_fits_or_has_one_partition()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            var sizes = Enumerable.Range(0, random.Next(1, 3000))
                .Select(value => new ScopeSize(new Scope("job", (long)value), random.Next(200), random.Next(1000))).ToDictionary(size => size.Scope);
            long limit = 1L << random.Next(8, 24);
            var groups = Grouping.Cut([.. sizes.Values], shares: random.Next(1, 9), (nodes, edges) => nodes + edges <= limit);

            Assert.Equal(sizes.Keys.OrderBy(scope => scope.Name, StringComparer.Ordinal), groups.SelectMany(group => group));
            Assert.All(groups, group => Assert.InRange(group.Length, 1, 1000));
            Assert.All(groups.Where(group => group.Length > 1), group =>
                Assert.InRange(group.Sum(scope => sizes[scope].Nodes + sizes[scope].Edges), 0, limit));
        }
    }

    [Fact]
    public void Partitions_that_all_fit_are_still_cut_for_replicas_to_share()
    {
        ScopeSize[] sizes = [.. Enumerable.Range(0, 1000).Select(value => new ScopeSize(new Scope("job", (long)value), 115, 0))];
        Assert.Equal(Enumerable.Repeat(125, 8), Grouping.Cut(sizes, shares: 8, (_, _) => true).Select(group => group.Length));
    }

    [Fact]
    public void Batches_hold_every_step_once_and_cut_no_plan_that_fits()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var updates = Enumerable.Range(0, random.Next(1, 20)).Select(value => UpdateOf(value, random.Next(3) * random.Next(40))).ToList();
            var writes = updates.ConvertAll(update => new Progress(update));
            var (size, slices) = (random.Next(1, 100), new List<Slice>());
            while (slices.Count(slice => slice.Closes) is var next && next < updates.Count)
            {
                var batch = Batch.From(writes.Skip(next), size);
                batch.Slices.ForEach(slice => slice.Progress.Commit(slice));
                Assert.InRange(batch.Size, 1, size);
                slices.AddRange(batch.Slices);
            }

            Assert.Equal(
                updates.SelectMany(update => update.Plan.Steps),
                slices.SelectMany(slice => slice.Update.Plan.Steps[slice.Start..slice.End]));
            Assert.All(slices.Where(slice => slice.Update.Plan.Steps.Count <= size), slice => Assert.True(slice.Opens && slice.Closes));
        }
    }

    internal static Update UpdateOf(long partition, int steps) => new(
        new ScopeInput(new JobState(new Scope("job", partition), 0), Subgraph.Empty, []),
        new Plan([.. Enumerable.Range(0, steps).Select(step => new Step(Edit.AddMembership, partition, step) { NodeId = step })], []),
        null);
}
