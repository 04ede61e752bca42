using Ueoc.Core;
using Ueoc.Core.Files;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Running;

/// <summary>Holds communities in a temporary file, so that an export can read a scope again before it has handed any of it over.</summary>
internal sealed class Spool : IDisposable
{
    private readonly FileStream _file;
    private readonly BinaryWriter _writer;
    private readonly BinaryReader _reader;
    private readonly Dictionary<Scope, List<Entry>> _entries = [];

    public Spool(string? folder)
    {
        _file = TemporaryFile.Open(folder, "the export while it is read");
        _writer = new BinaryWriter(_file);
        _reader = new BinaryReader(_file);
    }

    public long NamelessMemberships => _entries.Values.Sum(entries => entries.Sum(entry => (long)entry.Nameless));

    public bool HasPins => _entries.Values.Any(entries => entries.Exists(entry => entry.HasPins));

    /// <summary>The communities in the order of a run's own export.</summary>
    public IEnumerable<ExportedCommunity> Communities => _entries
        .OrderBy(scope => scope.Key.Name, StringComparer.Ordinal)
        .SelectMany(scope => scope.Value
            .OrderBy(entry => (entry.Community.Level, -entry.Count))
            .ThenBy(entry => entry.FirstName, NodeName.PackedOrder)
            .ThenBy(entry => entry.Community.Id))
        .Select(Read);

    public void Add(JobState state, StoredCommunity stored)
    {
        var (scope, community) = (state.Scope, stored.AsExported(state));
        int nameless = stored.Members.Count(member => member.IsPresent) - community.Members.Count;
        string firstName = community.Members is [var first, ..] ? first.Name.Packed : "";
        _entries.TryAdd(scope, []);
        bool hasPins = community.Members.Any(member => member.IsPinned);
        _entries[scope].Add(new Entry(community.With([]), _file.Position, community.Members.Count, firstName, nameless, hasPins));
        foreach (var member in community.Members)
        {
            _writer.Write(member.Name.Packed);
            _writer.Write(member.Strength ?? double.NaN);
            _writer.Write((sbyte)(member.IsPrimary switch { true => 1, false => 0, null => -1 }));
            _writer.Write(member.Conductance ?? double.NaN);
            _writer.Write(member.IsPinned);
        }
    }

    /// <summary>Keeps only some scopes. The file does not shrink unless there are none.</summary>
    public void Keep(ICollection<Scope> scopes)
    {
        foreach (var scope in _entries.Keys.Where(scope => !scopes.Contains(scope))) _entries.Remove(scope);
        if (_entries.Count == 0) _file.SetLength(0);
    }

    public void Dispose()
    {
        _writer.Dispose();
        _reader.Dispose();
        _file.Dispose();
    }

    private ExportedCommunity Read(Entry entry)
    {
        _file.Position = entry.Position;
        var members = new ExportedMember[entry.Count];
        foreach (ref var member in members.AsSpan())
        {
            var name = NodeName.Unpack(_reader.ReadString());
            member = new ExportedMember(name, ReadNumber(), ReadFlag(), ReadNumber()) { IsPinned = _reader.ReadBoolean() };
        }

        return entry.Community.With(members);
    }

    private double? ReadNumber() => _reader.ReadDouble() is var number and not double.NaN ? number : null;

    private bool? ReadFlag() => _reader.ReadSByte() is var flag and >= 0 ? flag == 1 : null;

    /// <summary>A community without its members, and where in the file those are.</summary>
    private sealed record Entry(ExportedCommunity Community, long Position, int Count, string FirstName, int Nameless, bool HasPins);
}
