using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Store;

/// <summary>
/// What Ueoc did not write, it never changes or deletes. Every statement that removes something gets its parameters from here:
/// <c>own</c>, the properties that are the job's, and <c>cleared</c>, those of them that go if anything else is found under
/// the lock, so that the thing is retired instead.
/// </summary>
internal static class Ownership
{
    // These say what a retired thing was. None names a member.
    private static readonly string[] KeptOnCommunities = ["job", "id", "partition", "level"];
    private static readonly string[] KeptOnJobs = ["name", "job", "partition"];

    public static void AddOfCommunity(Values entry, Footprint own)
    {
        Add(entry, own.CommunityProperties, KeptOnCommunities);
        entry["labels"] = (string[])[Format.CommunityLabel, .. own.SharedLabels];
    }

    public static void AddOfMembership(Values entry, Footprint own) => Add(entry, own.MembershipProperties, ["job"]);

    public static void AddOfJob(Values entry) => Add(entry, JobProperties.Names, KeptOnJobs);

    public static void AddOfRun(Values entry) => entry["own"] = RunStore.Names;

    private static void Add(Values entry, string[] own, string[] kept)
    {
        var cleared = new Values();
        foreach (string name in own.Except(kept)) cleared[name] = null;
        entry["own"] = own;
        entry["cleared"] = cleared;
    }
}
