using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>What a run's record says of each community.</summary>
internal static class Events
{
    public static CommunityEvents Of(Turnover turnover, ScopeInput input)
    {
        var captions = input.Stored.ToDictionary(community => community.Id, community => community.Measures.Caption);
        bool hasCaptions = turnover.Dissolved.Any(id => captions[id] is not null);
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
            DissolvedCaptions = hasCaptions ? Array.ConvertAll(turnover.Dissolved, id => captions[id] ?? "") : [],
        };
    }
}
