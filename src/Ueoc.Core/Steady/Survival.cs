using Ueoc.Core.Local;

namespace Ueoc.Core.Steady;

/// <summary>Which sets of a followed partition are communities. A new one takes the usual test, and an earlier one an easier one.</summary>
internal static class Survival
{
    public static bool[] Of(Followed followed, Cover previous, bool[] open, DetectionOptions options)
    {
        var (partition, price) = (followed.Partition, options.Steadiness);
        var (test, groups) = (new CommunityTest(partition, options), new Groups(partition));
        bool[] lives = new bool[partition.Count];
        for (int set = 0; set < lives.Length; set++)
        {
            // The parts of a community are communities.
            bool isPart = groups[set].Length > 1 && followed.LeftAbove?[groups[set][0]] is false;
            if (set < previous.Communities.Count)
            {
                int[] members = previous.Communities[set].Nodes;
                lives[set] = isPart || test.Passes(set, price) || !IsStirred(members) || (groups[set].Length > 0 && IsClique(members));
            }
            else
            {
                lives[set] = IsStirred(groups[set]) ? isPart || test.Passes(set) : test.Passes(set, -price);
            }
        }

        return lives;

        bool IsClique(int[] members) => members.Length > 2 && Cliques.Of(partition.Graph, members) is [_];

        bool IsStirred(ReadOnlySpan<int> members)
        {
            foreach (int node in members)
            {
                if (open[node]) return true;
            }

            return false;
        }
    }
}
