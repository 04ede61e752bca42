namespace Ueoc.Core.Trees;

/// <summary>Proposes the level next to one that a tree already has. Null means that there is none.</summary>
internal interface ILevelSource
{
    /// <summary>For each community, the sets that might be its children.</summary>
    ILookup<int, int[]>? Below(TreeLevel level);

    /// <summary>For each community, a label that it shares with its siblings.</summary>
    int[]? Above(TreeLevel level);
}
