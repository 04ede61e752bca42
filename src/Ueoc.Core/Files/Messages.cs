namespace Ueoc.Core.Files;

/// <summary>Notices and errors about one file, which each name it.</summary>
internal sealed class Messages(string name, Action<string>? notice)
{
    private readonly HashSet<string> _told = [];

    public string Name => name;

    /// <summary>What positions in the file count.</summary>
    public string Unit { get; set; } = "line";

    /// <summary>Tells the user, unless the same has been said before.</summary>
    public void Notice(string message)
    {
        if (_told.Add(message)) notice?.Invoke($"{name}: {message}");
    }

    public InputException Error(string cause) => new($"{name}: {cause}");

    public InputException Error(long line, string cause) => new($"{name}, {Unit} {line}: {cause}");

    public InputException NameTooLong(long line) => Error(line, $"a name is longer than the limit of {Limits.NameLength} characters.");
}
