using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>What a run's record says of each community.</summary>
internal static class Events
{
    public static CommunityEvents Of(Turnover turnover, ScopeInput input)
    {
        var captions = CaptionsOf(turnover.Dissolved, input);
        return new CommunityEvents
        {
            Born = turnover.Born,
            BornFrom = turnover.BornFrom,
            Grew = turnover.Grew,
            Shrank = turnover.Shrank,
            Split = [.. turnover.BornFrom.Except([0, .. turnover.Dissolved])],
            Merged = [.. turnover.DissolvedInto.Except([0, .. turnover.Born])],
            Dissolved = turnover.Dissolved,
            DissolvedInto = turnover.DissolvedInto,
            DissolvedCaptions = captions.Count > 0 ? Array.ConvertAll(turnover.Dissolved, id => captions.GetValueOrDefault(id) ?? "") : [],
        };
    }

    /// <summary>The events of an interrupted write, as far as it came, together with those of the run that takes its place.</summary>
    public static CommunityEvents Join(CommunityEvents earlier, CommunityEvents later, ScopeInput input)
    {
        var stored = input.Stored.Select(community => community.Id).ToHashSet();
        var shortLived = earlier.Born.Where(stored.Contains).Intersect(later.Dissolved).ToHashSet();
        var born = earlier.Born.Zip(earlier.BornFrom).Where(birth => stored.Contains(birth.First)).Concat(later.Born.Zip(later.BornFrom))
            .Where(birth => !shortLived.Contains(birth.First))
            .ToList();

        // The earlier captions may name somebody who has been deleted since.
        var earlierEnds = EndsOf(earlier).Where(end => !stored.Contains(end.Id)).Select(end => end with { Caption = "" });
        var ends = earlierEnds.Concat(EndsOf(later)).Where(end => !shortLived.Contains(end.Id)).ToList();
        HashSet<long> notContinued = [.. born.Select(birth => birth.First), .. later.Dissolved, .. earlier.Dissolved.Except(stored)];
        return new CommunityEvents
        {
            Born = born.ConvertAll(birth => birth.First),
            BornFrom = born.ConvertAll(birth => birth.Second),
            Grew = [.. earlier.Grew.Except(later.Shrank).Union(later.Grew).Except(notContinued)],
            Shrank = [.. earlier.Shrank.Except(later.Grew).Union(later.Shrank).Except(notContinued)],
            Split = [.. born.Select(birth => birth.Second).Except([0, .. notContinued])],
            Merged = [.. ends.Select(end => end.Into).Except([0, .. notContinued])],
            Dissolved = ends.ConvertAll(end => end.Id),
            DissolvedInto = ends.ConvertAll(end => end.Into),
            DissolvedCaptions = ends.Exists(end => end.Caption != "") ? ends.ConvertAll(end => end.Caption) : [],
        };

        static IEnumerable<(long Id, long Into, string Caption)> EndsOf(CommunityEvents events) =>
            events.Dissolved.Select((id, place) => (id, events.DissolvedInto[place], events.DissolvedCaptions.ElementAtOrDefault(place) ?? ""));
    }

    /// <summary>They are made from the members that are left today, since a stored caption may name somebody who has been deleted.</summary>
    private static Dictionary<long, string?> CaptionsOf(long[] dissolved, ScopeInput input)
    {
        if (dissolved.Length == 0 || input.Subgraph.Graph.Captions is null) return [];
        var saved = input.Saved;
        var remains = saved with { Communities = [.. saved.Communities.IntersectBy(dissolved, community => community.Id)] };
        return input.Captioned(remains.MeasuredOn(input.Subgraph.Graph)).All
            .ToDictionary(placed => placed.Id, placed => placed.Level.Captions[placed.Index]);
    }
}
