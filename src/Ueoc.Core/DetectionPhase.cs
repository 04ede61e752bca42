namespace Ueoc.Core;

/// <summary>What a detection spends its time on. A summary has these names, with a small first letter.</summary>
internal enum DetectionPhase
{
    /// <summary>The walks that propose first communities.</summary>
    Seeding,

    /// <summary>Moving single nodes.</summary>
    Moving,

    Merging,

    Splitting,

    /// <summary>Moving clusters of nodes.</summary>
    Regrouping,

    /// <summary>The walks that look for large, sparse communities.</summary>
    Rescuing,

    /// <summary>Testing the sets, and choosing further memberships and outliers.</summary>
    Overlaps,

    /// <summary>Connecting, sizing and measuring the communities.</summary>
    Finishing,

    FinerLevels,

    CoarserLevels,

    /// <summary>Finding what has changed since a previous cover, and carrying its ids on.</summary>
    Tracking,
}
