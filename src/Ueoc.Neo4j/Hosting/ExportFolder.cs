using System.Text;
using Microsoft.Extensions.Logging;
using Ueoc.Core;
using Ueoc.Core.Files;
using Ueoc.Core.Files.Exports;

namespace Ueoc.Neo4j.Hosting;

/// <summary>
/// Writes a job's exports into a folder. Each file of changes must follow on from the one before, so the memberships that
/// it leads to are kept as the next one's baseline. The files and that baseline are written as a draft, which one rename
/// makes ready. They are then moved into place, and if the worker is killed meanwhile, its next export moves the rest.
/// </summary>
internal sealed class ExportFolder
{
    private const string BaselineName = "baseline";

    private readonly string _job;
    private readonly ExportSettings _settings;
    private readonly IWritableTableFile? _parquet;
    private readonly TimeProvider _time;
    private readonly ILogger _logger;
    private readonly string _own;
    private ExportFormat _format;

    public ExportFolder(string job, ExportSettings settings, IWritableTableFile? parquet, TimeProvider time, ILogger logger)
    {
        if (settings.Format == ExportFormat.Parquet && parquet is null)
            throw new InputException($"In the job {Wording.Quote(job)}: only the ueoc executable exports Parquet. Use csv or jsonl.");
        _job = job;
        _settings = settings;
        _parquet = parquet;
        _time = time;
        _logger = logger;
        _own = Path.Combine(settings.Folder, $".ueoc-{ExportSettings.FileNameOf(job)}");
    }

    private string Baseline => Path.Combine(_own, BaselineName);

    private string Draft => Path.Combine(_own, "draft");

    private string Lock => Path.Combine(_own, "lock");

    private string Ready => Path.Combine(_own, "ready");

    /// <summary>Writes what <paramref name="read"/> gives, which is told of a folder for its temporary file.</summary>
    public async Task WriteAsync(Func<string, Task<JobExport?>> read, CancellationToken cancellation)
    {
        try
        {
            Directory.CreateDirectory(_own);
            _format = ChooseFormat();
            await using var turn = await TakeTurnAsync(JobExport.UsualWait, cancellation);
            Publish();
            using var export = await read(_own);
            if (export is null) return;
            string files = WriteDraft(export, cancellation);
            Directory.Move(Draft, Ready);
            Publish();
            Log.Exported(_logger, _job, files);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new DatabaseException($"The run is stored, but its export failed: {failure.Message}", innerException: failure);
        }
    }

    /// <summary>The format that is given, or else the one that the folder's readers expect. An empty file remembers it.</summary>
    private ExportFormat ChooseFormat()
    {
        // Only a release that wrote CSV by default leaves a lock and no such file, so the lock is looked at first.
        var usual = File.Exists(Lock) ? ExportFormat.Csv : ExportFormat.Jsonl;
        var format = _settings.Format
            ?? NewestFormatIn(_own, "format.*")
            ?? NewestFormatIn(_settings.Folder, $"{ExportSettings.FileNameOf(_job)}.*Z.run*")
            ?? NewestFormatIn(_settings.Folder, "*Z.run*")
            ?? usual;
        File.WriteAllText(Path.Combine(_own, $"format.{EndingOf(format)}"), "");
        return format;
    }

    private static string EndingOf(ExportFormat format) => $"{format}".ToLowerInvariant();

    private ExportFormat? NewestFormatIn(string folder, string pattern)
    {
        var formats = Enum.GetValues<ExportFormat>().Where(format => format != ExportFormat.Parquet || _parquet is not null);
        return Directory.GetFiles(folder, pattern)
            .OrderByDescending(File.GetLastWriteTimeUtc)
            .Join(formats, Path.GetExtension, format => $".{EndingOf(format)}", (_, format) => (ExportFormat?)format)
            .FirstOrDefault();
    }

    /// <summary>Replicas that share the folder read and write in turn, so that their files form one sequence.</summary>
    private async Task<FileStream> TakeTurnAsync(TimeSpan wait, CancellationToken cancellation)
    {
        for (long since = _time.GetTimestamp(); ; await Task.Delay(TimeSpan.FromMilliseconds(100), _time, cancellation))
        {
            try
            {
                return new FileStream(Lock, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException) when (File.Exists(Lock) && _time.GetElapsedTime(since) < wait)
            {
                // Another replica has it.
            }
        }
    }

    /// <summary>Returns a pattern for the files' names.</summary>
    private string WriteDraft(JobExport export, CancellationToken cancellation)
    {
        if (Directory.Exists(Draft)) Directory.Delete(Draft, recursive: true);
        Directory.CreateDirectory(Draft);

        // Names sort in the order of the exports, even after a clean or with a clock that is behind another replica's.
        DateTime[] times = [_time.GetUtcNow().UtcDateTime, File.GetLastWriteTimeUtc(Baseline).AddMilliseconds(1)];
        string stem = FormattableString.Invariant($"{ExportSettings.FileNameOf(_job)}.{times.Max():yyyyMMdd'T'HHmmssfff'Z'}.run{export.Run}");
        string ending = EndingOf(_format);
        var extras = new Extras(export.IsPartitioned, export.HasLabels, export.IsTree) { Group = export.HasGroups, Pinned = export.HasPins };
        foreach (var table in _settings.Tables)
        {
            cancellation.ThrowIfCancellationRequested();
            Write($"{stem}.{$"{table}".ToLowerInvariant()}.{ending}", export, open => table switch
            {
                ExportTable.Memberships => new CoverWriter(open, extras),
                ExportTable.Communities => new CommunityWriter(open, extras with { IsOfJob = true }),
                _ => new DifferenceWriter(open, extras, ReadBaseline(cancellation)),
            });
        }

        if (_settings.Tables.Contains(ExportTable.Changes))
        {
            Write(BaselineName, export, open => new CoverWriter(open, extras));
            File.SetLastWriteTimeUtc(Path.Combine(Draft, BaselineName), times.Max());
        }

        return Path.Combine(_settings.Folder, $"{stem}.*.{ending}");
    }

    private void Write(string name, JobExport export, Func<TableOpener, IRowWriter> writerOn)
    {
        using var file = File.Create(Path.Combine(Draft, name));
        using var text = new StreamWriter(file, new UTF8Encoding(false), 1 << 16) { NewLine = "\n" };
        var writer = writerOn(_format == ExportFormat.Parquet
            ? _parquet!.On(file)
            : TextTableWriter.On(text, asJson: _format == ExportFormat.Jsonl, NoteGuard));
        writer.Write(export.Communities);
        writer.Finish();
        text.Flush();
        file.Flush(flushToDisk: true);

        void NoteGuard(string notice)
        {
            if (name != BaselineName) Log.Notice(_logger, _job, $"{name}: {notice}");
        }
    }

    private PreviousExport ReadBaseline(CancellationToken cancellation)
    {
        using var file = File.Exists(Baseline) ? File.OpenRead(Baseline) : Stream.Null;
        return PreviousExport.Read(file, Baseline, new GraphFileOptions { TableFiles = _parquet is null ? [] : [_parquet] }, cancellation);
    }

    private void Publish()
    {
        if (!Directory.Exists(Ready)) return;
        foreach (string file in Directory.GetFiles(Ready))
        {
            string name = Path.GetFileName(file);
            File.Move(file, name == BaselineName ? Baseline : Path.Combine(_settings.Folder, name), overwrite: true);
        }

        Directory.Delete(Ready);
    }
}
