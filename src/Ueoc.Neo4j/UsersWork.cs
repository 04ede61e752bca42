using Ueoc.Core;

namespace Ueoc.Neo4j;

/// <summary>How many communities and memberships carry something of a user's: a property, a label or a relationship.</summary>
internal sealed class UsersWork
{
    private const int MostExamples = 3;

    internal UsersWork(long communities, long memberships) => (Communities, Memberships) = (communities, memberships);

    /// <summary>The communities.</summary>
    public long Communities { get; }

    /// <summary>The memberships.</summary>
    public long Memberships { get; }

    internal static UsersWork None { get; } = new(0, 0);

    internal bool Any => Communities + Memberships > 0;

    internal IEnumerable<string> SomeCommunities { get; init => field = [.. value.Take(MostExamples)]; } = [];

    internal IEnumerable<string> SomeMemberships { get; init => field = [.. value.Take(MostExamples)]; } = [];

    /// <summary>The counts in words, with a few examples.</summary>
    public override string ToString() =>
        $"{Wording.Count(Communities, "community")}{Listed(SomeCommunities, Communities)} "
        + $"and {Wording.Count(Memberships, "membership")}{Listed(SomeMemberships, Memberships)}";

    internal UsersWork Plus(UsersWork other) => new(Communities + other.Communities, Memberships + other.Memberships)
    {
        SomeCommunities = SomeCommunities.Concat(other.SomeCommunities),
        SomeMemberships = SomeMemberships.Concat(other.SomeMemberships),
    };

    private static string Listed(IEnumerable<string> examples, long count) =>
        examples.Any() ? $" ({string.Join("; ", examples)}{(count > examples.Count() ? "; ..." : "")})" : "";
}
