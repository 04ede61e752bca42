using Ueoc.Core.Model;

namespace Ueoc.Core.Search;

/// <summary>
/// Takes over from a proposed partition the changes that gain more than their penalty. The difference between the two
/// is a list of <see cref="Piece"/>s. They are tried in sets: all that go to one community, which makes births and
/// merges; all that come from one, which makes splits; and each by itself.
/// </summary>
internal sealed class Adoption
{
    private readonly Partition _partition;
    private readonly Objective _objective;
    private readonly ChangePenalty _penalty;
    private readonly ActiveSet _active;
    private readonly Piece[] _pieces;
    private readonly HashSet<Piece> _moved = [];

    // For each community, how many of the pieces' blocks and nodes are charged for being in it. They are one group.
    private readonly (int Blocks, long Nodes)[] _newcomers;

    public Adoption(Partition partition, Partition proposal, Objective objective, ChangePenalty penalty, ActiveSet active)
    {
        _partition = partition;
        _objective = objective;
        _penalty = penalty;
        _active = active;
        var byTarget = Piece.Between(partition, proposal, penalty).GroupBy(piece => piece.To);
        _pieces = [.. byTarget.Where(pieces => HasReason([.. pieces])).SelectMany(pieces => pieces)];
        _newcomers = new (int, long)[partition.Count];
        foreach (var piece in _pieces) CountNewcomers(piece, piece.From, sign: 1);
    }

    /// <returns>Whether anything changed.</returns>
    public bool Run(Work work)
    {
        Piece[][] sets =
        [
            .. SetsBy(piece => piece.To),
            .. SetsBy(piece => piece.From),
            .. _pieces.Select(piece => new[] { piece }),
        ];
        bool hasChanged = true;
        for (int round = 0; round < Convergence.MostRounds && hasChanged; round++)
        {
            hasChanged = false;
            foreach (var set in sets)
            {
                work.ThrowIfCancelled();
                hasChanged |= TrySwitch(Array.FindAll(set, piece => !_moved.Contains(piece)));

                // A piece that went along with the others may not have been worth it.
                hasChanged |= TrySwitch(Array.FindAll(set, _moved.Contains));
            }
        }

        foreach (var piece in _pieces.Where(_moved.Contains)) NoteMove(piece);
        return _moved.Count > 0;
    }

    /// <summary>Whether something has changed that could be a reason for these pieces to go to their one community.</summary>
    private bool HasReason(Piece[] pieces)
    {
        // Edges can move within a community and leave all strengths as they were, so a split needs no active block.
        bool isSplit = pieces is [var only] && _partition[only.To].Size == 0;
        var blocks = pieces.SelectMany(piece => piece.Blocks).ToList();
        return isSplit || blocks.Exists(block => _active.IsActive[block]) || blocks.TrueForAll(_penalty.HadNoCommunity);
    }

    private IEnumerable<Piece[]> SetsBy(Func<Piece, int> community) =>
        _pieces.GroupBy(community).Select(set => set.ToArray()).Where(set => set.Length > 1);

    /// <summary>Puts each piece in the other of its two communities, if together they gain by that.</summary>
    private bool TrySwitch(Piece[] pieces)
    {
        if (pieces.Length == 0) return false;
        int[] touched = [.. pieces.SelectMany(piece => new[] { piece.From, piece.To }).Distinct()];
        double before = touched.Sum(ValueOf);
        Array.ForEach(pieces, Switch);
        if (touched.Sum(ValueOf) > before + Convergence.LeastGain) return true;
        Array.ForEach(pieces, Switch);
        return false;
    }

    private double ValueOf(int community)
    {
        var (blocks, nodes) = _newcomers[community];
        return _objective.Score(_partition[community]) - _penalty.OfGroup(blocks, nodes);
    }

    private void Switch(Piece piece)
    {
        bool goesBack = _moved.Remove(piece);
        if (!goesBack) _moved.Add(piece);
        var (from, to) = goesBack ? (piece.To, piece.From) : (piece.From, piece.To);
        foreach (int block in piece.Blocks)
        {
            double linkLeft = _partition.Graph.WeightInto(block, _partition.Labels, from);
            double linkJoined = _partition.Graph.WeightInto(block, _partition.Labels, to);
            _partition.Move(block, to, linkLeft, linkJoined);
        }

        CountNewcomers(piece, from, sign: -1);
        CountNewcomers(piece, to, sign: 1);
    }

    private void CountNewcomers(Piece piece, int community, int sign)
    {
        foreach (int block in piece.Blocks)
        {
            int nodes = _penalty.ChargedNodes(block, community);
            _newcomers[community].Blocks += nodes > 0 ? sign : 0;
            _newcomers[community].Nodes += sign * nodes;
        }
    }

    private void NoteMove(Piece piece)
    {
        foreach (int block in piece.Blocks)
        {
            _active.NoteMove(block, piece.To);
            _penalty.NoteGroupMove(block, piece.To, _newcomers[piece.To].Blocks);
        }
    }
}
