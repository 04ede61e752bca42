using System.Collections.ObjectModel;
using Ueoc.Core;

namespace Ueoc.Neo4j;

/// <summary>What a run found and changed. For a partitioned job, the sum over the partitions that this run took.</summary>
public sealed record RunResult
{
    internal RunResult(CoverSummary cover, Changes changes, PhaseSeconds phases) => (Cover, Changes, Phases) = (cover, changes, phases);

    /// <summary>The counts and measures of the cover. After a failure, they are those of the partitions that were finished.</summary>
    public CoverSummary Cover { get; internal init; }

    /// <summary>What was committed, or in a dry run what would be.</summary>
    public Changes Changes { get; internal init; }

    /// <summary>The seconds for reading the graph, for finding the communities, and for planning and writing them.</summary>
    public (double Read, double Detect, double Write) Seconds => (Phases.Read, Phases.Detect, Phases.Write);

    /// <summary>Whether any transaction of its write has committed, also if it then failed. Records of earlier runs do not say.</summary>
    public bool HasCommitted { get; internal init; }

    /// <summary>
    /// Who joined and left what in writes that were begun and not finished, with each one's partition. The changes of the
    /// finished ones come with their <see cref="StoredCover"/>.
    /// </summary>
    public IReadOnlyList<(object? Partition, MembershipChange Change)> UnfinishedChanges { get; internal init; } = [];

    /// <summary>The share of the stored memberships that it lost, as <see cref="Core.Cover.LostShare"/>. Older records have none.</summary>
    public double? LostShare { get; internal init; }

    /// <summary>The nodes that were not written to, because they were deleted or lost their label or key during the run.</summary>
    public long NodesSkipped { get; internal init; }

    /// <summary>Their memberships that would have been added, updated or removed. <see cref="Changes"/> does not count these.</summary>
    public long MembershipsSkipped { get; internal init; }

    /// <summary>On how many nodes <see cref="JobOptions.WriteProperty"/> was set or removed. Records of earlier runs do not say.</summary>
    public long PropertiesWritten { get; internal init; }

    /// <summary>How many members did not get it, since they have a user's value there.</summary>
    public long PropertiesLeft { get; internal init; }

    /// <summary>The communities that were retired, since they carry a user's work. <see cref="Changes"/> counts them as removed.</summary>
    public long CommunitiesRetired => Retired.Communities;

    /// <summary>The same for memberships. Records of earlier runs have neither count.</summary>
    public long MembershipsRetired => Retired.Memberships;

    internal static RunResult Nothing { get; } = new(CoverSummary.Nothing, Changes.None, PhaseSeconds.None);

    internal PhaseSeconds Phases { get; init; }

    internal UsersWork Retired { get; init; } = UsersWork.None;

    /// <summary>The cover's level, if the local method detected it in this run.</summary>
    internal CoverLevels? Levels { get; init; }

    /// <summary>Each level's figures, the coarsest first, if this run stored a tree.</summary>
    internal IReadOnlyList<LevelSummary> ByLevel { get; init; } = [];

    /// <summary>The detection's seconds by phase, under the summary's names.</summary>
    internal IReadOnlyDictionary<string, double> DetectSeconds { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    internal RunResult Plus(RunResult other) =>
        new(Cover.Plus(other.Cover), Changes.Plus(other.Changes), Phases.Plus(other.Phases))
        {
            Levels = other.Levels is null ? Levels : Levels?.Plus(other.Levels) ?? other.Levels,
            PropertiesWritten = PropertiesWritten + other.PropertiesWritten,
            PropertiesLeft = PropertiesLeft + other.PropertiesLeft,
            Retired = Retired.Plus(other.Retired),
            NodesSkipped = NodesSkipped + other.NodesSkipped,
            MembershipsSkipped = MembershipsSkipped + other.MembershipsSkipped,
        };
}

/// <summary>The difference between two covers.</summary>
/// <param name="CommunitiesCreated">New communities.</param>
/// <param name="CommunitiesUpdated">Communities whose size or measures changed.</param>
/// <param name="CommunitiesRemoved">Communities deleted or retired.</param>
/// <param name="MembershipsAdded">New memberships.</param>
/// <param name="MembershipsUpdated">Memberships whose properties changed.</param>
/// <param name="MembershipsRemoved">Memberships deleted or retired.</param>
public sealed record Changes(
    long CommunitiesCreated,
    long CommunitiesUpdated,
    long CommunitiesRemoved,
    long MembershipsAdded,
    long MembershipsUpdated,
    long MembershipsRemoved)
{
    internal static Changes None { get; } = new(0, 0, 0, 0, 0, 0);

    /// <summary>The counts under their names in run records and metrics.</summary>
    internal (string Name, long Count)[] Named =>
    [
        ("communitiesCreated", CommunitiesCreated), ("communitiesUpdated", CommunitiesUpdated), ("communitiesRemoved", CommunitiesRemoved),
        ("membershipsAdded", MembershipsAdded), ("membershipsUpdated", MembershipsUpdated), ("membershipsRemoved", MembershipsRemoved),
    ];

    internal Changes Plus(Changes other) => new(
        CommunitiesCreated + other.CommunitiesCreated,
        CommunitiesUpdated + other.CommunitiesUpdated,
        CommunitiesRemoved + other.CommunitiesRemoved,
        MembershipsAdded + other.MembershipsAdded,
        MembershipsUpdated + other.MembershipsUpdated,
        MembershipsRemoved + other.MembershipsRemoved);

    internal Changes Minus(Changes other) => new(
        CommunitiesCreated - other.CommunitiesCreated,
        CommunitiesUpdated - other.CommunitiesUpdated,
        CommunitiesRemoved - other.CommunitiesRemoved,
        MembershipsAdded - other.MembershipsAdded,
        MembershipsUpdated - other.MembershipsUpdated,
        MembershipsRemoved - other.MembershipsRemoved);
}

/// <summary>The seconds that each phase took.</summary>
/// <param name="Read">Reading the graph and building it in memory.</param>
/// <param name="Detect">Finding the communities.</param>
/// <param name="Write">Reading the stored cover, planning and writing.</param>
internal sealed record PhaseSeconds(double Read, double Detect, double Write)
{
    internal static PhaseSeconds None { get; } = new(0, 0, 0);

    internal PhaseSeconds Plus(PhaseSeconds other) => new(Read + other.Read, Detect + other.Detect, Write + other.Write);

    internal PhaseSeconds Times(double share) => new(Read * share, Detect * share, Write * share);
}
