using System.Globalization;
using System.Text.RegularExpressions;
using ADRaffy.ENSNormalize;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Files;

/// <summary>
/// Passes a file's nodes and edges on, and settles at the end what only the whole file can: whether ids need their id space, and
/// whether 2.0 is 2.
/// </summary>
internal sealed partial class GraphDraft(IEdgeSink sink, GraphRules rules, Messages messages)
{
    private readonly List<NameColumn> _columns = [];
    private readonly Dictionary<string, string> _captions = [];
    private readonly Dictionary<string, string[]> _labels = [];
    private (long Count, long FirstLine) _skipped;
    private long _edges, _kept, _weightless, _tooLight;
    private bool _hasSpaces, _hasWeights, _hasTypes;

    /// <summary>The rows that were not dropped for their weight or their type.</summary>
    public RowYield Yield => new(_kept, GuessedWidth, messages);

    /// <inheritdoc cref="RowYield.GuessedWidth"/>
    public int GuessedWidth { get; set; }

    /// <summary>A name that is unique only within its id space.</summary>
    public string InSpace(string space, ReadOnlySpan<char> id)
    {
        _hasSpaces = true;
        return $"{space}{NodeName.Separator}{id}";
    }

    public void Watch(NameColumn column) => _columns.Add(column);

    public void AddNode(ReadOnlySpan<char> name, string? caption = null, string[]? labels = null)
    {
        sink.AddNode(name);
        if (caption?.Trim() is { Length: > 0 and <= Limits.NameLength } trimmed) _captions[name.ToString()] = trimmed;
        if (labels is { Length: > 0 }) _labels[name.ToString()] = labels;
    }

    public void AddEdge(ReadOnlySpan<char> source, ReadOnlySpan<char> target, double? weight, string? type = null)
    {
        _edges++;
        if (weight is null && type is null && rules.MinWeight is null)
        {
            _kept++;
            sink.AddEdge(source, target, weight: null, type: null);
            return;
        }

        _hasWeights |= weight is not null;
        _hasTypes |= type is not null;
        if (rules.IsTooLight(weight))
        {
            _tooLight++;
            sink.AddNode(source);
            sink.AddNode(target);
            return;
        }

        if (weight == 0) _weightless++;
        weight = rules.Weigh(weight, type);
        if (weight != 0) _kept++;
        sink.AddEdge(source, target, weight, type);
    }

    /// <summary>Counts an edge that lacks an end.</summary>
    public void Skip(long line) => _skipped = (_skipped.Count + 1, _skipped.Count == 0 ? line : _skipped.FirstLine);

    /// <summary>Returns what each name in the files has become.</summary>
    public Func<string, string> Finish()
    {
        var (count, first) = _skipped;
        if (count > 0 && _edges == 0) throw messages.Error(first, "no row has both ends of an edge. Export a source and a target.");
        if (count > 0) messages.Notice($"skipped {Wording.Count(count, "row")} with an empty or null end, the first at {messages.Unit} {first}.");
        if (_weightless > 0) messages.Notice($"dropped {Wording.Count(_weightless, "edge")} of weight 0. Give --unweighted to keep them.");
        CheckRules();
        if (!sink.AreNamesAscii) CheckComposition(sink.Names());

        var nameOf = _hasSpaces || HasFloatIds ? Rename() : name => name;
        foreach (var (name, caption) in _captions) sink.SetCaption(nameOf(name), caption);
        foreach (var (name, labels) in _labels) sink.SetLabels(nameOf(name), labels);
        return nameOf;
    }

    private void CheckRules()
    {
        if (_edges == 0) return;
        if (rules.MinWeight is not null && !_hasWeights) throw messages.Error("--min-weight needs weights, and none were read. Give --weight.");
        if (rules.TypeWeights.Count > 0 && !_hasTypes)
            throw messages.Error("--type-weight needs types, and none were read. Give --type-column with their column or attribute.");
        if (_tooLight == _edges) messages.Notice("--min-weight drops every edge.");
    }

    /// <summary>.NET composes text only with the system's ICU library, which the executable does without.</summary>
    private void CheckComposition(string[] names)
    {
        var decomposed = names.Where(name => CombiningMark().IsMatch(name)).Select(name => (Name: name, Composed: ENSNormalize.NF.NFC(name)));
        var composed = decomposed.Where(name => name.Composed != name.Name).Select(name => name.Composed).ToHashSet();
        if (Array.Find(names, composed.Contains) is not { } twice) return;
        messages.Notice(
            $"names such as {Wording.Quote(twice)} are in both composed and decomposed Unicode, and are read as different nodes. "
            + "Normalise the file, as with uconv -x any-nfc.");
    }

    // Accents that follow their letter, and the parts of a Korean syllable.
    [GeneratedRegex(@"[\p{M}\u1100-\u11FF]")]
    private static partial Regex CombiningMark();

    private bool HasFloatIds => _columns.Exists(column => column.FloatId is not null) && !_columns.Exists(column => column.HasFractions);

    private Func<string, string> Rename()
    {
        string[] written = sink.Names();
        string[] names = Array.ConvertAll(written, name => name[(name.IndexOf(NodeName.Separator, StringComparison.Ordinal) + 1)..]);

        // Where every id is spelt alike and none is missing, the spelling is the name.
        if (HasFloatIds && (_skipped.Count > 0 || Array.Exists(names, name => long.TryParse(name, CultureInfo.InvariantCulture, out _))))
        {
            names = Array.ConvertAll(names, name => NameColumn.WholeNumberOf(name) ?? name);
            string example = _columns.Find(column => column.FloatId is not null)!.FloatId!;
            messages.Notice($"ids such as {Wording.Quote(example)} are read as whole numbers: {NameColumn.WholeNumberOf(example)}.");
        }

        if (_hasSpaces && Clash(written, names) is var (one, other))
        {
            for (int node = 0; node < names.Length; node++) names[node] = $"{new NodeName(names[node], SpaceOf(written[node]).ToString())}";
            messages.Notice($"ids count separately in each id space, so nodes are named like {Wording.List([names[one], names[other]])}.");
        }

        sink.Rename(names);

        // An id space is a kind of node, unless a table of nodes says otherwise.
        foreach (string name in written.Where(name => !SpaceOf(name).IsEmpty)) _labels.TryAdd(name, [SpaceOf(name).ToString()]);
        var byWritten = new Lazy<Dictionary<string, string>>(() => written.Zip(names).ToDictionary());
        return name => byWritten.Value[name];
    }

    /// <summary>Two nodes of different id spaces that have the same id.</summary>
    private static (int, int)? Clash(string[] written, string[] ids)
    {
        var firsts = new Dictionary<string, int>(ids.Length);
        for (int node = 0; node < ids.Length; node++)
        {
            if (!written[node].Contains(NodeName.Separator, StringComparison.Ordinal) || firsts.TryAdd(ids[node], node)) continue;
            if (!SpaceOf(written[node]).SequenceEqual(SpaceOf(written[firsts[ids[node]]]))) return (firsts[ids[node]], node);
        }

        return null;
    }

    private static ReadOnlySpan<char> SpaceOf(string written) =>
        written.AsSpan(0, Math.Max(0, written.IndexOf(NodeName.Separator, StringComparison.Ordinal)));
}
