using Ueoc.Core;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Neo4j.Reading;

/// <summary>A <c>UeocJob</c> node, and the server's clock when it was read.</summary>
internal sealed record JobState(Values Properties, long Now)
{
    public bool Exists => Properties.Count > 0;

    public string Name => Properties.Text("name") ?? "";

    public Scope Scope => new(Properties.Text("job") ?? Name, Properties.GetValueOrDefault("partition"));

    public string? State => Properties.Text("state");

    public string? Owner => Properties.Text("owner");

    public long LeaseMilliseconds => Owner is null ? 0 : Properties.Integer("leaseUntil") - Now;

    public long Runs => Properties.Integer("runs");

    public long Memberships => Properties.Integer("memberships");

    public static JobState Of(Values row) => new(row.Map("job") ?? [], row.Integer("now"));

    public static async Task<JobState> ReadAsync(IDatabase database, Access access, Scope scope, CancellationToken cancellation) =>
        Of((await database.RowsAsync(access, Statements.Get("read-job"), new Values { ["name"] = scope.Name }, cancellation))[0]).Understood();

    /// <summary>The nodes of a job and its partitions, or of all jobs.</summary>
    public static async Task<List<JobState>> ReadAllAsync(IDatabase database, Access access, string? job, CancellationToken cancellation) =>
        (await database.RowsAsync(access, Statements.Get("read-jobs"), new Values { ["job"] = job }, cancellation)).ConvertAll(Of);

    /// <summary>This state, unless a later release wrote it.</summary>
    public JobState Understood() =>
        !Exists || Properties.GetValueOrDefault("formatVersion") is Format.Version
            ? this
            : throw new DatabaseException(
                $"The job {Wording.Quote(Name)} is stored in format {Json.Write(Properties.GetValueOrDefault("formatVersion"))}, "
                    + $"and this release knows only formatVersion {Format.Version}. Nothing was changed. Upgrade Ueoc.");

    public JobHeldException Held() =>
        new($"The job {Wording.Quote(Name)} is held by another worker, {Wording.Quote(Owner)}. Its lease ends in {Math.Max(0, LeaseMilliseconds) / 1000.0:0} s unless it is renewed.");
}
