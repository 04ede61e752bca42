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

    /// <summary>The state in which a node stays in a community, whatever the graph and the settings. That keeps its id.</summary>
    /// <param name="node">The node's name.</param>
    /// <param name="community">The community's id.</param>
    /// <exception cref="InputException">The state has no such community.</exception>
    public DetectionState Pin(string node, long community) => With(new Correction(node, community, CorrectionKind.Pin));

    /// <summary>The state in which a node stays out of a community, and out of its successor.</summary>
    /// <inheritdoc cref="Pin"/>
    public DetectionState Exclude(string node, long community) => With(new Correction(node, community, CorrectionKind.Exclude));

    /// <summary>The state in which a node is neither pinned in a community nor excluded from it.</summary>
    /// <inheritdoc cref="Pin"/>
    public DetectionState Free(string node, long community) => With(new Correction(node, community, CorrectionKind.Free));

    /// <summary>Writes it as JSON, which holds the members' names. The stream stays open.</summary>
    public void Write(Stream stream) => JsonSerializer.Serialize(stream, _file, StateJson.Default.StateFile);

    internal SavedTree On(Graph graph) => _file.On(graph);

    private DetectionState With(Correction correction) => Array.Exists(_file.Communities, own => own.Id == correction.Community)
        ? new(_file with { Corrections = [.. _file.Corrections ?? [], correction] })
        : throw new InputException($"The state has no community {correction.Community}.");
}
