using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Running;

/// <summary>Reads a job's stored communities for an export. Each partition is whole, and only one that was written meanwhile is read again.</summary>
internal sealed class Exporting(Session session, string job, TimeSpan? wait)
{
    private readonly WholeReading _reading = new(session, job, wait ?? JobExport.UsualWait);

    // The scopes that the spool holds whole, as they were then.
    private readonly Dictionary<Scope, JobState> _whole = [];
    private JobOptions? _selection;

    /// <summary>Null if the job has not finished a run.</summary>
    public async Task<JobExport?> RunAsync(string? temporaryFolder, CancellationToken cancellation)
    {
        var spool = new Spool(temporaryFolder);
        JobExport? export = null;
        try
        {
            while (!await session.RetriesFor(job).WorkAsync(() => ReadTheRestAsync(spool, cancellation), cancellation))
                await _reading.PauseAsync(cancellation);
            if (spool.NamelessMemberships > 0) Log.KeylessLeftOut(session.Logger, job, spool.NamelessMemberships);
            return export = _selection is null ? null : ExportOf(spool, _selection);
        }
        finally
        {
            if (export is null) spool.Dispose();
        }
    }

    /// <summary>The graphs and the stored trees, all read again if any is written meanwhile. Null if the job has not finished a run.</summary>
    public async Task<IReadOnlyList<StoredCover>?> ReadTreesAsync(CancellationToken cancellation)
    {
        while (true)
        {
            var (isWhole, trees) = await session.RetriesFor(job).WorkAsync(() => TryReadTreesAsync(cancellation), cancellation);
            if (isWhole) return trees;
            await _reading.PauseAsync(cancellation);
        }
    }

    private async Task<(bool IsWhole, IReadOnlyList<StoredCover>? Trees)> TryReadTreesAsync(CancellationToken cancellation)
    {
        var before = await session.Jobs.ReadAllAsync(job, cancellation);
        if (!before.TrueForAll(WholeReading.IsAtRest)) return (false, null);
        if (JobState.LastSelection(before) is not { } selection) return (true, null);
        var trees = await new TreeReading(session, selection, before).RunAsync(cancellation);
        var after = await session.Jobs.ReadAllAsync(job, cancellation);
        return (before.Count == after.Count && before.Zip(after, WholeReading.IsUnchanged).All(same => same), trees);
    }

    /// <summary>Reads the scopes that are missing and at rest, in one transaction and so from one server. True once none is missing.</summary>
    private async Task<bool> ReadTheRestAsync(Spool spool, CancellationToken cancellation)
    {
        await using var transaction = await session.BeginReadAsync(cancellation);
        var before = await JobStore.ReadAllAsync(transaction, job, cancellation);
        var selection = JobState.LastSelection(before);

        // All rows of an export name their nodes alike.
        if ($"{selection?.KeyProperty}" != $"{_selection?.KeyProperty}" || selection is null) _whole.Clear();
        _selection = selection;
        spool.Keep(_whole.Keys);

        var due = before.Where(state => !_whole.ContainsKey(state.Scope) && WholeReading.IsAtRest(state)).ToDictionary(state => state.Scope);
        if (due.Count > 0 && selection is not null)
        {
            var reader = new CommunityReader(selection, due.Values, subgraphOf: null) { AreAll = due.Count == before.Count };
            await reader.ReadAsync(transaction, spool.Add, cancellation);
        }

        var after = await JobStore.ReadAllAsync(transaction, job, cancellation);
        foreach (var state in after)
        {
            if (due.TryGetValue(state.Scope, out var then) && WholeReading.IsUnchanged(then, state)) _whole[state.Scope] = then;
        }

        spool.Keep(_whole.Keys);
        return after.TrueForAll(state => _whole.ContainsKey(state.Scope));
    }

    private JobExport ExportOf(Spool spool, JobOptions selection)
    {
        var filled = _whole.Values.Where(state => state.Memberships > 0).ToList();
        var last = _whole.Values.MaxBy(state => state.FinishedAt);
        return new JobExport(spool)
        {
            Communities = spool.Communities,
            Run = _whole.Values.Select(state => state.Runs).DefaultIfEmpty().Max(),
            IsPartitioned = selection.PartitionBy is not null || filled.Exists(state => state.Scope.Partition is not null),
            IsTree = last?.IsTree == true || filled.Exists(state => state.IsTree),
            HasGroups = last?.Written.HasGroups == true || filled.Exists(state => state.Written.HasGroups),
            HasPins = spool.HasPins,
            HasLabels = selection.KeyProperty is { IsByLabel: true },
        };
    }
}
