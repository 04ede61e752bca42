using Ueoc.Core;
using Ueoc.Core.Files;

namespace Ueoc.Worker.Tables;

/// <summary>The libraries answer a damaged file with whatever exception it happens to cause.</summary>
internal static class Guarded
{
    public static T Run<T>(Messages messages, string format, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not (InputException or OperationCanceledException))
        {
            string cause = Wording.Printable(failure is OutOfMemoryException ? "It needs more memory than there is." : failure.Message);
            throw new InputException(
                $"{messages.Name}: this {format} is damaged, or of a kind that is not read. Save it again, or as CSV. {cause}",
                failure);
        }
    }
}
