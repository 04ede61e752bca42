using Microsoft.Extensions.Logging;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Reading;
using Ueoc.Neo4j.Store;
using Ueoc.Neo4j.Writing;

namespace Ueoc.Neo4j.Running;

/// <summary>What the parts of one command share. A command that may write reads from the server that takes writes.</summary>
internal sealed record Session(IDatabase Database, bool MayWrite, TimeProvider Time, ILogger Logger, WriteTurn WriteTurn)
{
    public required LargeJobs LargeJobs { get; init; }

    public JobStore Jobs => new(Database, Reads);

    public CoverStore Covers => new(Database, Reads);

    public RunStore Runs => new(Database, Reads);

    public NodeStore Nodes => new(Database, Reads);

    public UsersWorkStore UsersWork => new(Database, Reads);

    private Access Reads => MayWrite ? Access.ReadLatest : Access.Read;

    public Retries RetriesFor(string name) => new(Database, name, Time, Logger);

    public SelectionReader ReaderFor(JobOptions job) => new(Database, Reads, job, Time, Logger);

    public NeighbourhoodReader NeighbourhoodsFor(JobOptions job) => new(Database, Reads, job);

    public CaptionReader CaptionsOf(PropertyRules property) => new(Database, Reads, property);

    public Task<ITransaction> BeginReadAsync(CancellationToken cancellation) => Database.BeginAsync(Reads, null, cancellation);

    /// <summary>The writer for a command that began at a time on the server's clock, and found these states.</summary>
    public IWriter WriterFor(JobOptions job, long startedAt, List<JobState> stored) => MayWrite
        ? new LeasedWriter(Database, job, startedAt, WriteTurn, Time, Logger)
        : new DryRunWriter(job.Name, stored.Select(state => state.LastId).DefaultIfEmpty().Max(), UsersWork, Logger);
}
