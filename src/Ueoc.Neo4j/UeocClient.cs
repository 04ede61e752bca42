using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Hosting;
using Ueoc.Neo4j.Running;
using Ueoc.Neo4j.Store;
using Ueoc.Neo4j.Surveying;
using Ueoc.Neo4j.Writing;

namespace Ueoc.Neo4j;

/// <summary>
/// Tags a Neo4j database with overlapping communities. Each call opens its own connections and closes them. Any may throw an
/// <see cref="InputException"/>, after which nothing was changed, or after its retries a <see cref="DatabaseException"/>.
/// </summary>
[SuppressMessage("ApiDesign", "RS0027", Justification = "The longer overloads have no optional parameter, so no call is ambiguous.")]
public sealed class UeocClient
{
    private readonly Func<IDatabase> _open;
    private readonly ILogger _logger;
    private readonly TimeProvider _time;
    private readonly WriteTurn _writeTurn = new();

    /// <summary>A client with connections of its own.</summary>
    /// <param name="connection">Where the database is.</param>
    /// <param name="logger">Receives warnings and retries.</param>
    /// <param name="timeProvider">The clock for timings, renewals and backoff. Leases use the server's.</param>
    public UeocClient(ConnectionOptions connection, ILogger? logger = null, TimeProvider? timeProvider = null)
        : this(() => connection.Open(timeProvider ?? TimeProvider.System, logger: logger), logger, timeProvider)
    {
    }

    /// <summary>A client on any driver. Each call opens the database once.</summary>
    internal UeocClient(Func<IDatabase> open, ILogger? logger, TimeProvider? timeProvider)
    {
        _open = open;
        _logger = logger ?? NullLogger.Instance;
        _time = timeProvider ?? TimeProvider.System;
    }

    internal LargeJobs LargeJobs { get; set; } = new();

    /// <summary>Reads the job's subgraph, finds its communities and writes the difference from those stored.</summary>
    /// <exception cref="InputException">The job, or the data that it selects, is wrong. Nothing was changed.</exception>
    /// <exception cref="JobHeldException">Another worker holds the job.</exception>
    /// <exception cref="RefusedException">The run looks like a mistake. Nothing was changed.</exception>
    /// <exception cref="DatabaseException">The run failed, after any retries.</exception>
    public Task<RunResult> RunAsync(JobOptions job, CancellationToken cancellationToken = default) => RunAsync(job, null, null, cancellationToken);

    /// <inheritdoc cref="RunAsync(JobOptions, CancellationToken)"/>
    /// <param name="job">The job.</param>
    /// <param name="progress">Told of the reading, the detection's phases and the writing.</param>
    /// <param name="onCover">Gets the resulting cover once it is stored; in a partitioned job, each partition's in turn.</param>
    /// <param name="cancellationToken">Rolls back the open transaction and frees the lease.</param>
    public Task<RunResult> RunAsync(
        JobOptions job,
        IProgress<DetectionProgress>? progress,
        Action<StoredCover>? onCover,
        CancellationToken cancellationToken) => RunAsync(job, progress, onCover, null, cancellationToken);

    /// <inheritdoc cref="RunAsync(JobOptions, CancellationToken)"/>
    /// <param name="job">The job.</param>
    /// <param name="progress">Told of the reading, the detection's phases and the writing.</param>
    /// <param name="onCover">Gets the resulting cover once it is stored; in a partitioned job, each partition's in turn.</param>
    /// <param name="onEnd">Gets what was committed, also before the run throws. It is not called if the job's options are wrong.</param>
    /// <param name="cancellationToken">Rolls back the open transaction and frees the lease.</param>
    public Task<RunResult> RunAsync(
        JobOptions job,
        IProgress<DetectionProgress>? progress,
        Action<StoredCover>? onCover,
        Action<RunResult>? onEnd,
        CancellationToken cancellationToken) => ObservedAsync(job, isScheduled: false, async session =>
        {
            var run = new JobRun(session, job, progress, onCover);
            try
            {
                return await run.RunAsync(cancellationToken);
            }
            finally
            {
                onEnd?.Invoke(run.Outcome);
            }
        });

    /// <summary>A job's stored communities, without running it. It needs only read access. Null if the job has not finished a run.</summary>
    /// <param name="job">The job's name.</param>
    /// <param name="wait">How long to wait for a write that is under way. The default is a minute.</param>
    /// <param name="cancellationToken">Stops the read.</param>
    /// <exception cref="DatabaseException">The job's last write was interrupted, or a write did not end in time.</exception>
    public Task<JobExport?> ExportAsync(string job, TimeSpan? wait = null, CancellationToken cancellationToken = default) =>
        ExportThroughAsync(job, wait, temporaryFolder: null, cancellationToken);

    /// <summary>As <see cref="ExportAsync"/>, with today's graph beside the communities, and so all in memory.</summary>
    /// <exception cref="DatabaseException">The job's last write was interrupted, or a write did not end in time.</exception>
    public Task<IReadOnlyList<StoredCover>?> ExportTreesAsync(
        string job,
        TimeSpan? wait = null,
        CancellationToken cancellationToken = default) =>
        InSessionAsync(mayWrite: false, session => new Exporting(session, job, wait).ReadTreesAsync(cancellationToken));

    /// <summary>
    /// Removes all that a job wrote and nothing else: what carries a user's work is retired. Returns what was removed, or null if
    /// there is no such job.
    /// </summary>
    /// <exception cref="JobHeldException">Another worker holds the job.</exception>
    /// <exception cref="DatabaseException">The removal failed, after any retries.</exception>
    public Task<Changes?> CleanAsync(string job, CancellationToken cancellationToken = default) =>
        CleanAsync(new JobOptions { Name = job }, cancellationToken);

    /// <inheritdoc cref="CleanAsync(string, CancellationToken)"/>
    /// <remarks>Of the options it uses the name, and those that say how to write: dry run, gentle, lease and batch size.</remarks>
    public Task<Changes?> CleanAsync(JobOptions job, CancellationToken cancellationToken) => CleanAsync(job, Cleanup.Output, cancellationToken);

    /// <summary>Removes a job's output, what it has retired, or both. Nothing else deletes a user's work.</summary>
    /// <inheritdoc cref="CleanAsync(JobOptions, CancellationToken)"/>
    public async Task<Changes?> CleanAsync(JobOptions job, Cleanup cleanup, CancellationToken cancellationToken) =>
        (await CleanAndCountAsync(job, cleanup, cancellationToken).ConfigureAwait(false)).Removed;

    /// <summary>What the database holds, without Ueoc's own nodes. It writes nothing, and of a large database it reads samples.</summary>
    public Task<GraphSurvey> InspectAsync(CancellationToken cancellationToken = default) =>
        ReadAsync("inspect", session => new Surveyor(new SurveyReader(session.Database, cancellationToken)).RunAsync(), cancellationToken);

    /// <summary>The status of a job and of each of its partitions, or with null of all jobs, by name.</summary>
    public Task<IReadOnlyList<JobStatus>> GetStatusAsync(string? job = null, CancellationToken cancellationToken = default) =>
        ReadAsync<IReadOnlyList<JobStatus>>("status", async session => await session.Jobs.StatusAsync(job, cancellationToken), cancellationToken);

    /// <summary>The most recent runs of a job, or with null of all jobs, the newest first. Each partition's run is one.</summary>
    public Task<IReadOnlyList<RunRecord>> GetRunsAsync(
        string? job = null,
        int limit = 10,
        bool includePartitions = true,
        CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(limit);
        return ReadAsync<IReadOnlyList<RunRecord>>(
            "status",
            async session => await session.Runs.RecentAsync(job, limit, includePartitions, cancellationToken),
            cancellationToken);
    }

    /// <summary>The selection and the settings that a job was last run with. Running these repeats it.</summary>
    /// <exception cref="InputException">The job has not finished a run.</exception>
    public Task<JobOptions> GetSelectionAsync(string job, CancellationToken cancellationToken = default) =>
        ReadAsync(job, session => new Inspection(session).OptionsAsync(job, cancellationToken), cancellationToken);

    /// <summary>Whether a run of a job would meet with a pin.</summary>
    internal Task<bool> HasPinsAsync(string job, CancellationToken cancellation) =>
        ReadAsync(job, session => session.Covers.HasPinsAsync(job, cancellation), cancellation);

    /// <summary>A job's stored communities. Of a job with partitions, it has each one's level nearest to 0, all in one graph.</summary>
    /// <param name="job">The job's name.</param>
    /// <param name="caption">The property that names nodes. The default is the job's caption, or else its key, or else <c>name</c>.</param>
    /// <param name="cancellationToken">Stops the read.</param>
    /// <exception cref="InputException">The job has not finished a run.</exception>
    public Task<StoredCover> GetCoverAsync(string job, string? caption = null, CancellationToken cancellationToken = default) =>
        GetCoverAsync(new JobOptions { Name = job, Captions = caption is null ? [] : [new(caption)] }, cancellationToken);

    /// <summary>A job's stored communities. Of the options it uses the name, and any captions instead of the job's own.</summary>
    /// <exception cref="InputException">The job has not finished a run.</exception>
    public Task<StoredCover> GetCoverAsync(JobOptions job, CancellationToken cancellationToken) =>
        ReadAsync(job.Name, session => new Inspection(session).CoverAsync(job, cancellationToken), cancellationToken);

    /// <summary>All levels of a job's stored communities: one tree, or one for each partition.</summary>
    /// <param name="job">Of the options it uses the name, and any captions instead of the job's own.</param>
    /// <param name="cancellationToken">Stops the read.</param>
    /// <exception cref="InputException">The job has not finished a run.</exception>
    public Task<IReadOnlyList<StoredCover>> GetTreesAsync(JobOptions job, CancellationToken cancellationToken = default) =>
        ReadAsync(job.Name, session => new Inspection(session).TreesAsync(job, cancellationToken), cancellationToken);

    /// <summary>Why a node is in its stored communities, and not in the next, by the edges that it has today.</summary>
    /// <param name="node">Its key, as <c>Label:key</c> if several labels have that, or else its caption.</param>
    /// <param name="job">Of the options it uses the name, and any captions instead of the job's own.</param>
    /// <param name="partition">The partition's value as text, where several have such a node.</param>
    /// <param name="cancellationToken">Stops the read.</param>
    /// <exception cref="InputException">The job has not finished a run, or has not exactly one such node.</exception>
    public Task<Explanation> ExplainAsync(string node, JobOptions job, string? partition = null, CancellationToken cancellationToken = default) =>
        ReadAsync(job.Name, session => new Inspection(session).ExplainAsync(node, job, partition, cancellationToken), cancellationToken);

    /// <summary>A cover that holds one node's natural community, or none if the node is an outlier. Nothing is written.</summary>
    /// <remarks>
    /// Of a large selection by labels and types, only the node's surroundings are read, and only they are the cover's graph.
    /// If the job of this name has stored this selection, the id is that of the stored community that matches, or else 0.
    /// </remarks>
    /// <param name="node">The node's key, which by default is its property <c>name</c>.</param>
    /// <param name="job">The selection and the method.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <exception cref="InputException">The selection has no such node.</exception>
    public Task<Cover> AroundAsync(string node, JobOptions job, CancellationToken cancellationToken = default) =>
        AroundAsync(node, job, partition: null, cancellationToken);

    /// <summary>The same, with the partition's value as text, where several have such a node.</summary>
    public Task<Cover> AroundAsync(string node, JobOptions job, string? partition, CancellationToken cancellationToken)
    {
        job.Validate();
        return ReadAsync("around", session => new Inspection(session).AroundAsync(node, job, partition, cancellationToken), cancellationToken);
    }

    /// <summary>Puts a file's graph into the database, names in <c>name</c> and weights in <c>weight</c>. It creates only what is missing.</summary>
    /// <param name="file">Anything that <see cref="GraphFile"/> reads. It stays open.</param>
    /// <param name="name">What messages call the file.</param>
    /// <param name="label">The nodes' label, or null to take each one's from a table of nodes or from a name such as <c>Account:17</c>.</param>
    /// <param name="type">The relationships' type, or null to take each one's from a column.</param>
    /// <param name="options">How to read the file.</param>
    /// <param name="cancellationToken">Stops the load. Loading again completes it.</param>
    public Task<LoadResult> LoadAsync(
        Stream file,
        string name,
        string? label,
        string? type,
        GraphFileOptions? options = null,
        CancellationToken cancellationToken = default) => LoadAsync(file, name, label, type, options, overwrite: false, cancellationToken);

    /// <summary>The same, and with <paramref name="overwrite"/> the file's weights and captions replace those that are there.</summary>
    public async Task<LoadResult> LoadAsync(
        Stream file,
        string name,
        string? label,
        string? type,
        GraphFileOptions? options,
        bool overwrite,
        CancellationToken cancellationToken)
    {
        foreach (string identifier in ((string?[])[label, type]).OfType<string>()) Identifier.Validate(identifier);
        var loaded = new LoadedFile(label, type) { KeepsCaptions = options?.Nodes.Count > 0 };

        // A read from a pipe cannot be interrupted, so cancellation leaves it behind.
        var rows = await Task.Run(() => GraphFile.ReadInto(loaded, file, name, options ?? new(), cancellationToken), cancellationToken)
            .WaitAsync(cancellationToken).ConfigureAwait(false);
        var loading = new Loading(loaded, overwrite, _time, _logger);
        rows.Check(loaded.Edges.Count);
        return await InSessionAsync(mayWrite: true, session =>
            session.RetriesFor("load").WorkAsync(() => loading.WriteAsync(session.Database, cancellationToken), cancellationToken))
            .ConfigureAwait(false);
    }

    /// <summary>An export whose temporary file is in a folder, or with null in the system's.</summary>
    internal Task<JobExport?> ExportThroughAsync(string job, TimeSpan? wait, string? temporaryFolder, CancellationToken cancellation) =>
        InSessionAsync(mayWrite: false, session => new Exporting(session, job, wait).RunAsync(temporaryFolder, cancellation));

    /// <summary>A clean that also counts the users' work that it has kept or deleted.</summary>
    internal Task<CleanResult> CleanAndCountAsync(JobOptions job, Cleanup cleanup, CancellationToken cancellation)
    {
        job.ValidateWriting();
        return InSessionAsync(!job.DryRun, session => new Cleaning(session, job).RunAsync(cleanup, cancellation));
    }

    /// <summary>A run of the worker, and then its export. A failed run is exported too if it has committed anything.</summary>
    internal Task<RunResult> RunScheduledAsync(JobOptions job, ExportFolder? folder, CancellationToken cancellation) =>
        ObservedAsync(job, isScheduled: true, async session =>
        {
            var run = new JobRun(session, job with { IsScheduled = true }, progress: null, onCover: null);
            RunResult result;
            try
            {
                result = await run.RunAsync(cancellation);
            }
            catch (Exception failure)
                when (failure is InputException or RefusedException or DatabaseException && job.PartitionBy is not null && run.Outcome.HasCommitted)
            {
                await ExportAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                throw;
            }

            await ExportAsync();
            return result;

            Task ExportAsync() =>
                folder?.WriteAsync(own => new Exporting(session, job.Name, wait: null).RunAsync(own, cancellation), cancellation)
                ?? Task.CompletedTask;
        });

    /// <summary>A run with its trace and its metrics. A failure is recorded in the database too.</summary>
    private async Task<RunResult> ObservedAsync(JobOptions job, bool isScheduled, Func<Session, Task<RunResult>> run)
    {
        job.Validate();
        using var activity = Telemetry.Traces.StartActivity("ueoc.run")?.SetTag("ueoc.job", job.Name);
        try
        {
            var result = await InSessionAsync(!job.DryRun, session => new FailureRecord(session, job).AroundAsync(run, evenIfNew: isScheduled))
                .ConfigureAwait(false);
            if (!job.DryRun) Telemetry.Succeeded(job.Name, result, _time);
            return result;
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            Telemetry.Ended(job.Name, failure is JobHeldException ? "held" : "failure");
            if (failure is not JobHeldException) activity?.SetStatus(ActivityStatusCode.Error, failure.Message);
            throw;
        }
    }

    private Task<T> ReadAsync<T>(string name, Func<Session, Task<T>> read, CancellationToken cancellation) =>
        InSessionAsync(mayWrite: false, session => session.RetriesFor(name).WorkAsync(() => read(session), cancellation));

    // On the thread pool, so that nothing inside resumes on a caller's synchronisation context.
    private Task<T> InSessionAsync<T>(bool mayWrite, Func<Session, Task<T>> work) => Task.Run(async () =>
    {
        var opened = _open();
        await using var database = mayWrite ? new LimitedWrites(opened) : opened.MayRoute ? new CausalReads(opened) : opened;
        return await work(new Session(database, mayWrite, _time, _logger, _writeTurn) { LargeJobs = LargeJobs });
    });
}
