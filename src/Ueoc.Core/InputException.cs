namespace Ueoc.Core;

/// <summary>A file, setting or selection is wrong. The message names the cause and the remedy.</summary>
/// <param name="message">The cause and the remedy.</param>
/// <param name="innerException">The failure behind it, if any.</param>
public sealed class InputException(string message, Exception? innerException = null)
    : Exception(OptionNames.In(message), innerException), INamesFlags
{
    string INamesFlags.WithFlags => message;
}
