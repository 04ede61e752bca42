namespace Ueoc.Tests.Support;

/// <summary>Where tests find their files.</summary>
internal static class Places
{
    public static string Repository { get; } = FindRepository();

    public static CancellationToken Token => TestContext.Current.CancellationToken;

    public static string InRepository(string path) => Path.Combine(Repository, path);

    /// <summary>A file of the benchmark data, which is not ours to publish. Without it the test is skipped.</summary>
    public static string Data(string path)
    {
        string folder = Environment.GetEnvironmentVariable("UEOC_DATA") ?? InRepository("../shared/data");
        Assert.SkipUnless(
            Directory.Exists(folder),
            "The benchmark graphs are not part of the repository. Set UEOC_DATA to their folder; docs/benchmarks.md lists them.");
        return Path.GetFullPath(Path.Combine(folder, path));
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Directory.Packages.props"))) folder = folder.Parent!;
        return folder.FullName;
    }
}

/// <summary>A folder that goes with its test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("ueoc-test-").FullName;

    public string this[string name] => Path.Combine(Folder, name);

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
