using System.Text.Json;
using Ueoc.Core.Files;

namespace Ueoc.Core;

/// <summary>
/// All that the next detection needs of this one, without its graph: the communities with their ids, what they were made from,
/// the settings, and digests of the graph. A job keeps the same in its database.
/// </summary>
public sealed class DetectionState
{
    private readonly StateFile _file;

    private DetectionState(StateFile file) => _file = file;

    /// <summary>The state of a result. Sets that were not detected have only their members and ids.</summary>
    public static DetectionState Of(CoverTree tree) => new(StateFile.Of(tree, Engine.OriginsOf(tree, StateFile.DigestsOf(tree.Graph))));

    /// <inheritdoc cref="Of(CoverTree)"/>
    public static DetectionState Of(Cover cover) => Of(CoverTree.Of(cover));

    /// <summary>Reads what <see cref="Write"/> or <c>ueoc detect --state</c> wrote. The stream stays open.</summary>
    /// <param name="stream">The state.</param>
    /// <param name="name">What messages call it.</param>
    /// <exception cref="InputException">It is no state, is damaged, or is of a later release.</exception>
    public static DetectionState Read(Stream stream, string name) => new(StateFile.Read(stream, name));

    /// <summary>Writes it as JSON, which holds the members' names. The stream stays open.</summary>
    public void Write(Stream stream) => JsonSerializer.Serialize(stream, _file, StateJson.Default.StateFile);

    internal SavedTree On(Graph graph) => _file.On(graph);
}
