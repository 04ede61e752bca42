using Ueoc.Neo4j;
using Ueoc.Neo4j.Reading;

namespace Ueoc.Tests.Reading;

/// <summary>The largest graph that can be held.</summary>
public sealed class MemoryBudgetTests
{
    private readonly MemoryBudget _ample = new(new JobOptions { MaxMemoryMegabytes = 10_000_000 });

    [Theory]
    [InlineData(1_000, 1_000_000_001)]
    [InlineData(800_000_001, 1_000)]
    public void A_larger_graph_is_refused_whatever_the_memory(long nodes, long edges)
    {
        Assert.True(_ample.Fits(800_000_000, 1_000_000_000));
        var refusal = Assert.Throws<InputException>(() => _ample.Check(nodes, edges));
        Assert.Contains("the limit is 800000000 nodes and 1000000000 relationships", refusal.Message, StringComparison.Ordinal);
    }
}
