using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Files;

/// <summary>Reads a file's weights, with either decimal mark. It refuses a file in which the mark could be a thousands separator.</summary>
internal sealed partial class WeightParser(Messages messages, GraphRules rules, char usualMark)
{
    private static readonly SearchValues<char> NumberCharacters = SearchValues.Create("0123456789+-.,eE");

    private (char Mark, long Line, string Cell)? _first;
    private bool _certain;

    public static bool LooksNumeric(ReadOnlySpan<char> cell) =>
        !cell.ContainsAnyExcept(NumberCharacters) && cell.ContainsAnyInRange('0', '9') && cell[0] is not ('e' or 'E');

    /// <summary>The weight in a NetworkX attribute map; any other cell as it is.</summary>
    public static ReadOnlySpan<char> Unwrap(ReadOnlySpan<char> cell) =>
        cell is ['{', ..] ? MapWeight().Match(cell.ToString()).Groups[1].ValueSpan : cell;

    public double Parse(ReadOnlySpan<char> cell, long line)
    {
        var number = cell = Unwrap(cell);
        if (cell.IsEmpty) throw messages.Error(line, "the weight is missing. Fill it in, or give --unweighted.");
        int last = cell.LastIndexOfAny('.', ',');
        if (last >= 0)
        {
            char mark = cell[last], other = mark == '.' ? ',' : '.';
            bool grouped = cell.Contains(other);
            if (grouped && !Grouped().IsMatch(cell)) throw NotAWeight(cell, line);
            if (grouped || mark == ',') number = cell.ToString().Replace($"{other}", "", StringComparison.Ordinal).Replace(',', '.');
            _first ??= (mark, line, cell.ToString());
            if (_first.Value.Mark != mark)
            {
                throw messages.Error(
                    line,
                    $"the weight {Wording.Quote(cell)} has another decimal mark than {Wording.Quote(_first.Value.Cell)} on line "
                        + $"{_first.Value.Line}. Use one mark and no thousands separators.");
            }

            _certain = _certain || mark == usualMark || grouped || cell.Length - last != 4 || last is 0 or > 3 || cell is ['0', ..] or ['-', '0', ..];
        }

        if (!double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double weight)) throw NotAWeight(cell, line);
        if (rules.Accepts(weight)) return weight;
        throw weight < 0
            ? messages.Error(line, $"the weight {Wording.Quote(cell)} is negative. {EdgeBuffer.NegativeAdvice}.")
            : NotAWeight(cell, line);
    }

    /// <summary>Call after the last weight.</summary>
    public void Finish()
    {
        if (!_certain && _first is var (_, line, cell))
        {
            throw messages.Error(
                line,
                $"the weight {Wording.Quote(cell)} could be a fraction or thousands. "
                    + $"Write weights without thousands separators and with '{usualMark}' as the decimal mark.");
        }
    }

    private InputException NotAWeight(ReadOnlySpan<char> cell, long line) =>
        messages.Error(line, $"{Wording.Quote(cell)} is not a weight. {EdgeBuffer.WeightRule}; give --unweighted to ignore weights.");

    [GeneratedRegex("""['"]weight['"]: *([^,}]*)""")]
    private static partial Regex MapWeight();

    [GeneratedRegex(@"^\d{1,3}((,\d{3})+\.|(\.\d{3})+,)\d+$")]
    private static partial Regex Grouped();
}
