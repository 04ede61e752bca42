using Ueoc.Core;

namespace Ueoc.Neo4j.Hosting;

internal enum ExportFormat
{
    Csv,
    Jsonl,
    Parquet,
}

internal enum ExportTable
{
    Memberships,
    Communities,
    Changes,
}

/// <summary>A job's key <c>export</c>: what the worker writes after each run, and where. Without a format, the folder decides.</summary>
internal sealed record ExportSettings(string Folder, ExportFormat? Format, IReadOnlyList<ExportTable> Tables)
{
    // With its time, run and table, a file's name then stays within the usual 255 bytes.
    private const int LongestName = 190;

    /// <summary>A job's name as it stands in the names of files.</summary>
    public static string FileNameOf(string job) => Uri.EscapeDataString(job);

    /// <summary>Null if the job has no such key. A text alone is the folder.</summary>
    public static ExportSettings? Read(Section job, string name, string baseFolder)
    {
        var given = job.Child("export");
        if (string.IsNullOrEmpty(given.Value) && !given.GetChildren().Any()) return null;
        var section = new Section(given);
        string? folder = section.Text("folder") ?? given.Value;
        var format = section.Value("format", Syntax.Choice<ExportFormat>());
        ExportTable[] tables = [.. section.Values("tables", Syntax.Choice<ExportTable>()).Distinct()];
        section.RefuseUnknownKeys();
        if (string.IsNullOrEmpty(folder)) throw section.Wrong("folder", "is missing");
        if (FileNameOf(name).Length > LongestName) throw job.Wrong("export", "needs a shorter name for the job, since files are named by it");
        return new ExportSettings(Path.Combine(baseFolder, folder), format, tables.Length > 0 ? tables : Enum.GetValues<ExportTable>());
    }
}
