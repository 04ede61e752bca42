using System.Globalization;
using System.Runtime.CompilerServices;
using Ueoc.Core.Files.Tables;

namespace Ueoc.Core.Files;

/// <summary>Reads node names from one column of a table, and tells them from missing values.</summary>
internal sealed class NameColumn
{
    private readonly Messages _messages;
    private readonly char[]? _spaced;
    private readonly int _spaceLength;
    private readonly bool _hasNoBareWords, _isCapitalWords, _quotesAll;
    private string? _floatId;
    private long _cells, _words;

    /// <param name="graph">What the names are for.</param>
    /// <param name="input">The table.</param>
    /// <param name="column">The column, whose sample shows how it writes names.</param>
    /// <param name="skip">The rows above the data.</param>
    /// <param name="space">The id space, if there are several.</param>
    public NameColumn(GraphDraft graph, GraphInput input, int column, int skip, string? space = null)
    {
        string prefix = space is null ? "" : graph.InSpace(space, "");
        _messages = input.Messages;
        _spaceLength = prefix.Length;
        _spaced = space is null ? null : prefix.PadRight(prefix.Length + Limits.NameLength).ToCharArray();
        var names = input.Sheet.Sample.Skip(skip).Where(row => !Cells.MayBeMissing(row[column])).ToList();
        if (input.Options.Format is null) UnreadFormats.RefuseCode(names.ConvertAll(row => row[column]), _messages);
        _hasNoBareWords = names.Count > 0 && names.TrueForAll(row => row.IsQuoted(column) || Cells.IsNumber(row[column]));
        _isCapitalWords = !_hasNoBareWords && input.Sheet.Delimiter == ' ' && !names.Exists(row => row[column].Any(char.IsLower));
        _quotesAll = input.Container is null && names.Count > 0 && input.Sheet.Sample.Skip(skip).All(row => row.IsQuoted(column));
        graph.Watch(this);
    }

    /// <summary>A whole number that was written as a fraction, if the column holds whole numbers, a few stray cells aside.</summary>
    public string? FloatId => _words * 10 <= _cells ? _floatId : null;

    /// <summary>Whether it has numbers such as 2.5, beside which 2.0 may be a name too.</summary>
    public bool HasFractions { get; private set; }

    /// <summary>The digits of 2.0 or 1e+05; null for anything else.</summary>
    public static string? WholeNumberOf(ReadOnlySpan<char> name) =>
        (name.ContainsAny('.', ',') || name.Contains("e+", StringComparison.OrdinalIgnoreCase))
        && decimal.TryParse(name.ToString().Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
        && decimal.IsInteger(number)
            ? number.ToString("0", CultureInfo.InvariantCulture)
            : null;

    /// <summary>The name in a cell, valid until the next is read, or nothing if it is missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> Read(Row row, int cell, long line)
    {
        var name = row[cell];
        if (_spaced is not null || !IsPlainNumber(name)) return ReadText(row, cell, line);
        _cells++;
        return name;
    }

    // Most ids are, and they are too short for a vectorised search to pay off.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPlainNumber(ReadOnlySpan<char> name)
    {
        foreach (char letter in name)
        {
            if (!char.IsAsciiDigit(letter)) return false;
        }

        return name.Length is > 0 and <= Limits.NameLength;
    }

    private ReadOnlySpan<char> ReadText(Row row, int cell, long line)
    {
        var name = row[cell];
        if (name.IsEmpty || (name.Length <= 4 && !char.IsAsciiDigit(name[0]) && IsMissing(name, row.IsQuoted(cell)))) return [];
        if (name.Length > Limits.NameLength) throw _messages.NameTooLong(line);
        if (_words < 100 || _words * 10 <= _cells) NoteSpelling(name);
        if (_spaced is null) return name;
        name.CopyTo(_spaced.AsSpan(_spaceLength));
        return _spaced.AsSpan(0, _spaceLength + name.Length);
    }

    private bool IsMissing(ReadOnlySpan<char> name, bool isQuoted)
    {
        if (!Cells.MayBeMissing(name)) return false;

        // Quotes around every cell say nothing about any.
        if (_quotesAll && Cells.IsNull(name)) return true;

        // NULL is a word in a list of words in capitals, and NA is Namibia unless all names are numbers or stand in quotes.
        if (!isQuoted && (Cells.IsNull(name) ? !(name is "NULL" && _isCapitalWords) : _hasNoBareWords)) return true;
        _messages.Notice($"{Wording.Quote(name)} is read as a name. If it stands for a missing value, leave those cells empty.");
        return false;
    }

    private void NoteSpelling(ReadOnlySpan<char> name)
    {
        _cells++;
        if (!name[(name[0] == '-' ? 1 : 0)..].ContainsAnyExceptInRange('0', '9')) return;
        if (WholeNumberOf(name) is not null) _floatId ??= name.ToString();
        else (_words, HasFractions) = (_words + 1, HasFractions || Cells.IsNumber(name));
    }
}
