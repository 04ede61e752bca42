namespace Ueoc.Core.Files;

internal static class TemporaryFile
{
    /// <summary>A file that only this process can see.</summary>
    /// <param name="folder">Where, or null for the system's folder.</param>
    /// <param name="purpose">What it is to hold, for the error.</param>
    public static FileStream Open(string? folder, string purpose)
    {
        string place = folder ?? Path.GetTempPath();
        string path = Path.Combine(place, $"ueoc-{Guid.NewGuid():N}.part");
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, Share = FileShare.Delete };
        if (!OperatingSystem.IsWindows()) options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        try
        {
            var file = new FileStream(path, options);

            // An open file outlives its name, so not even a kill leaves it behind.
            File.Delete(path);
            return file;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string advice = folder is null ? "Set TMPDIR to a folder that can be written." : "Choose a folder that can be written.";
            throw new IOException($"Cannot write to '{place}', the folder for a temporary file that holds {purpose}. {advice}", failure);
        }
    }
}
