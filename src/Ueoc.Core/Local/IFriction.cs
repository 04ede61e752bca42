namespace Ueoc.Core.Local;

/// <summary>What holds blocks where they were, when a search starts from an earlier cover.</summary>
internal interface IFriction
{
    /// <summary>Whether a block can afford any move at all.</summary>
    bool MayMove(int block);

    /// <summary>What a block pays for being in a community, in nats.</summary>
    double Price(int block, int community);

    void Moved(int block, int community);
}
