using Microsoft.Extensions.Logging;

namespace Ueoc.Neo4j;

/// <summary>Every log message. None takes a connection's settings, so none can hold a secret.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Information, "Job {Job} is scheduled for {Schedule} ({TimeZone}); next at {Next:u}.")]
    public static partial void Scheduled(ILogger logger, string job, string schedule, string timeZone, DateTimeOffset? next);

    [LoggerMessage(
        2,
        LogLevel.Information,
        "Job {Job} finished: {Nodes} nodes, {Communities} communities; memberships {Added} added, {Updated} updated, "
            + "{Removed} removed; {Seconds:0.00} s."
    )]
    public static partial void Finished(
        ILogger logger,
        string job,
        long nodes,
        long communities,
        long added,
        long updated,
        long removed,
        double seconds);

    [LoggerMessage(3, LogLevel.Error, "Job {Job} failed: {Reason}")]
    public static partial void Failed(ILogger logger, string job, string reason, Exception? unexpected);

    [LoggerMessage(4, LogLevel.Information, "Job {Job} was skipped: {Reason}")]
    public static partial void Skipped(ILogger logger, string job, string reason);

    [LoggerMessage(5, LogLevel.Warning, "{Job}: trying again in {Seconds:0.0} s. {Reason}")]
    public static partial void Retrying(ILogger logger, string job, double seconds, string reason);

    [LoggerMessage(6, LogLevel.Warning, "{Job}: going on in batches of {BatchSize}. {Reason}")]
    public static partial void Shrinking(ILogger logger, string job, int batchSize, string reason);

    [LoggerMessage(7, LogLevel.Information, "{Job}: {Written} of {Total} changes are written.")]
    public static partial void BatchWritten(ILogger logger, string job, int written, int total);

    [LoggerMessage(8, LogLevel.Warning, "{Job}: {Count} relationships have no weight, and count as 1.")]
    public static partial void MissingWeights(ILogger logger, string job, long count);

    [LoggerMessage(9, LogLevel.Warning, "{Job}: nodes without the property {Property} are in no partition, and are not tagged.")]
    public static partial void UnpartitionedNodes(ILogger logger, string job, string property);

    [LoggerMessage(10, LogLevel.Warning, "{Job}: {Notice}")]
    public static partial void Notice(ILogger logger, string job, string notice);

    [LoggerMessage(11, LogLevel.Warning, "{Partition} was not tagged by this run. {Reason}")]
    public static partial void PartitionSkipped(ILogger logger, string partition, string reason);

    [LoggerMessage(12, LogLevel.Warning, "A real run would be refused: {Reason}")]
    public static partial void WouldBeRefused(ILogger logger, string reason);

    [LoggerMessage(13, LogLevel.Warning, "{Job}: {Advice}")]
    public static partial void Advice(ILogger logger, string job, string advice);

    [LoggerMessage(
        14,
        LogLevel.Warning,
        "{Job}: one transaction held locks for {Seconds:0.0} s, and other writers of those nodes had to wait. "
            + "A gentle write, which is the default, has short ones instead."
    )]
    public static partial void HeldLocks(ILogger logger, string job, double seconds);

    [LoggerMessage(15, LogLevel.Warning, "{Job}: {Advice}")]
    public static partial void MayFeed(ILogger logger, string job, string advice);

    [LoggerMessage(16, LogLevel.Information, "{Job}: the query was read as whole nodes, which is slower than as ids. {Reason}")]
    public static partial void NotWrapped(ILogger logger, string job, string reason);

    [LoggerMessage(17, LogLevel.Warning, "{Advice}")]
    public static partial void ConstraintsUnseen(ILogger logger, string advice);

    [LoggerMessage(18, LogLevel.Warning, "The index {Index} stood in the way of the constraint {Constraint}, which replaces it.")]
    public static partial void IndexDropped(ILogger logger, string index, string constraint);

    [LoggerMessage(
        19,
        LogLevel.Warning,
        "{Job}: this run moves {Percent:0}% of the stored memberships. An incremental run, which is the default, moves only what it must."
    )]
    public static partial void Unsteady(ILogger logger, string job, double percent);

    [LoggerMessage(20, LogLevel.Information, "{Job}: " + Core.Advice.NoneSignificant)]
    public static partial void NoneSignificant(ILogger logger, string job);

    [LoggerMessage(21, LogLevel.Warning, "Neo4j at {Address} has not answered for {Seconds:0} seconds. Still waiting.")]
    public static partial void StillWaiting(ILogger logger, string address, double seconds);

    [LoggerMessage(
        22,
        LogLevel.Warning,
        "{Job}: skipped {Memberships} memberships of {Nodes} nodes, which were deleted or changed during the run. "
            + "The next run mends their communities' sizes and measures."
    )]
    public static partial void NodesSkipped(ILogger logger, string job, long memberships, long nodes);

    [LoggerMessage(
        23,
        LogLevel.Warning,
        "{Job}: the last transaction may have been committed, but its changes are not listed or counted. ueoc export shows what is stored."
    )]
    public static partial void CommitInDoubt(ILogger logger, string job);

    [LoggerMessage(24, LogLevel.Information, "{Job}: waiting for a write to end, for up to {Seconds:0} seconds.")]
    public static partial void WaitingForWrite(ILogger logger, string job, double seconds);

    [LoggerMessage(25, LogLevel.Warning, "{Job}: left out {Memberships} memberships, whose nodes have no key or share it with another member.")]
    public static partial void KeylessLeftOut(ILogger logger, string job, long memberships);

    [LoggerMessage(26, LogLevel.Information, "{Job}: exported to {Files}.")]
    public static partial void Exported(ILogger logger, string job, string files);

    [LoggerMessage(
        27,
        LogLevel.Warning,
        "{Job}: {Verb} {Work} that carry your work. They stay as UeocRetired and WAS_MEMBER_OF, until ueoc clean --retired."
    )]
    public static partial void Retired(ILogger logger, string job, string verb, UsersWork work);

    [LoggerMessage(28, LogLevel.Warning, "{Job}: {Property} was not set on {Members} with a value of yours there, such as {Node}.")]
    public static partial void ValuesLeft(ILogger logger, string job, string property, string members, string node);

    [LoggerMessage(
        29,
        LogLevel.Warning,
        "{Job}: the label Community is already yours, so this job leaves it off, now and later. Match UeocCommunity, or give --community-label."
    )]
    public static partial void LabelLeftOff(ILogger logger, string job);

    [LoggerMessage(
        30,
        LogLevel.Warning,
        "{Job}: this role may not lock the tagged nodes, so the write could deadlock with your own. Grant it SET PROPERTY of ueocLock on them."
    )]
    public static partial void WithoutLocks(ILogger logger, string job);

    [LoggerMessage(31, LogLevel.Information, "{Job}: {Remark}")]
    public static partial void Remark(ILogger logger, string job, string remark);
}
