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
    private readonly string? _path, _draft;

    private OutputFile(TextWriter writer, string? path, string? draft) => (Writer, _path, _draft) = (writer, path, draft);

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
        if (path is null or "-" or "/dev/stdout") return new OutputFile(terminal.Output, null, null);
        try
        {
            string target = Resolve(path);
            if (Directory.Exists(target)) throw new IOException("it is a folder");
            if (!Directory.Exists(Path.GetDirectoryName(target))) throw new IOException("its folder does not exist");
            bool isDevice =
                Path.GetFullPath(path).StartsWith("/dev/", StringComparison.Ordinal)
                && !target.StartsWith("/dev/shm/", StringComparison.Ordinal);
            if (!isDevice && others.Any(other => !string.IsNullOrEmpty(other) && Resolve(other) == target))
                throw new IOException("this command already uses that file");

            string? draft = isDevice ? null : $"{target}.{Guid.NewGuid():N}.part";
            Stream stream = new FileStream(draft ?? path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            if (draft is not null && File.Exists(target) && !OperatingSystem.IsWindows()) File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            if (path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)) stream = new GZipStream(stream, CompressionLevel.Optimal);
            return new OutputFile(new StreamWriter(stream, new UTF8Encoding(false), 1 << 16) { NewLine = "\n" }, target, draft);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"Cannot write '{path}': {(exception is UnauthorizedAccessException ? "permission denied" : exception.Message.TrimEnd('.'))}.",
                exception);
        }
    }

    /// <summary>Whether any of some paths leads to a file.</summary>
    public static bool AreSame(string file, params string?[] paths) =>
        file != "-" && paths.Any(path => !string.IsNullOrEmpty(path) && Resolve(path) == Resolve(file));

    public void Finish()
    {
        Writer.Flush();
        if (_draft is null) return;
        Writer.Dispose();
        File.Move(_draft, _path!, overwrite: true);
    }

    public void Dispose()
    {
        if (_draft is not null) File.Delete(_draft);
        if (_path is not null) Writer.Dispose();
    }

    private static string Resolve(string path) =>
        (File.Exists(path) ? File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName : null)
        ?? Path.GetFullPath(path);
}
