using System.IO.Compression;
using System.Text;
using Ueoc.Core;

namespace Ueoc.Worker.Output;

/// <summary>
/// A result's destination. It is opened before the work, so that a wrong path stops a command early, and a file
/// that is already there is replaced only by a whole result.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    // More links in a row than this are a loop.
    private const int MostLinks = 40;

    private readonly Terminal _terminal;
    private readonly string? _path, _draft;

    private OutputFile(Terminal terminal, TextWriter writer, string? path, string? draft) =>
        (_terminal, Writer, _path, _draft) = (terminal, writer, path, draft);

    public TextWriter Writer { get; }

    /// <summary>The file beneath <see cref="Writer"/>. Standard output has none.</summary>
    public Stream Bytes => ((StreamWriter)Writer).BaseStream;

    public bool IsStandardOutput => _path is null;

    /// <summary>
    /// Opens a path, or standard output for null or <c>-</c>. It refuses to replace one of the command's <paramref
    /// name="others"/>.
    /// </summary>
    public static OutputFile Open(string? path, Terminal terminal, params string?[] others)
    {
        if (path is null or "-" or "/dev/stdout") return new OutputFile(terminal, terminal.Output, null, null);
        try
        {
            string target = Resolve(path);
            if (Directory.Exists(target)) throw new IOException("it is a folder");
            if (!Directory.Exists(Path.GetDirectoryName(target))) throw new IOException("its folder does not exist");
            bool isDevice = IsDevice(path);
            if (!isDevice && AreSame(target, others)) throw new IOException("this command already uses that file");

            string? draft = isDevice ? null : $"{target}.{Guid.NewGuid():N}.part";
            Stream stream = new FileStream(draft ?? path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            if (draft is not null && File.Exists(target) && !OperatingSystem.IsWindows()) File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            if (IsCompressed(path)) stream = new GZipStream(stream, CompressionLevel.Optimal);
            return new OutputFile(terminal, new StreamWriter(stream, new UTF8Encoding(false), 1 << 16) { NewLine = "\n" }, target, draft);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"Cannot write '{path}': {(exception is UnauthorizedAccessException ? "permission denied" : exception.Message.TrimEnd('.'))}.",
                exception);
        }
    }

    /// <summary>The folder that a path's file will be in. Null if it is no file, or if there is no such folder.</summary>
    public static string? FolderOf(string? path) =>
        path is not (null or "" or "-") && !IsDevice(path) && Path.GetDirectoryName(Resolve(path)) is var folder && Directory.Exists(folder)
            ? folder
            : null;

    public static bool IsCompressed(string path) => path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether any of some paths leads to a file.</summary>
    public static bool AreSame(string file, params string?[] paths)
    {
        var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        return file != "-" && paths.Any(path => !string.IsNullOrEmpty(path) && Resolve(path).Equals(Resolve(file), comparison));
    }

    /// <summary>A notice about what is written to this file.</summary>
    public void Say(string notice) => _terminal.Say(_path is null ? notice : $"{Path.GetFileName(_path)}: {notice}");

    public void Finish()
    {
        Writer.Flush();
        if (_path is not null) Writer.Dispose();
        if (_draft is not null) File.Move(_draft, _path!, overwrite: true);
    }

    public void Dispose()
    {
        if (_path is null) return;
        try
        {
            Writer.Dispose();
        }
        catch (IOException)
        {
            // A finished file is closed, so this one's command has failed already, and that error matters more.
        }

        if (_draft is not null) File.Delete(_draft);
    }

    private static bool IsDevice(string path) =>
        Path.GetFullPath(path).StartsWith("/dev/", StringComparison.Ordinal) && !Resolve(path).StartsWith("/dev/shm/", StringComparison.Ordinal);

    /// <summary>The full path, without a link in any of its parts.</summary>
    private static string Resolve(string path, int links = 0)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } linkedFolder) return full;
        string folder = Resolve(linkedFolder, links);
        var file = new FileInfo(Path.Combine(folder, Path.GetFileName(full)));
        return file.LinkTarget is { } target && links < MostLinks ? Resolve(Path.Combine(folder, target), links + 1) : file.FullName;
    }
}
