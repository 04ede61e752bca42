using System.Text.RegularExpressions;
using Ueoc.Core;

namespace Ueoc.TestServer;

/// <summary>Runs the published queries on a server that others may share.</summary>
internal static partial class Cookbook
{
    /// <summary>A query with a suffix on its job, labels and types, so that it meets only data that carries the same.</summary>
    public static string WithSuffix(string query, string suffix) => Names().Replace(query, match => match.Value + suffix);

    public static string Text(object? value) => value as string ?? JsonValues.Write(value);

    public static IEnumerable<string> Table(List<Values> rows)
    {
        if (rows.Count == 0) return ["(no rows)"];
        string[][] cells = [[.. rows[0].Keys], .. rows.Select(row => row.Values.Select(Text).ToArray())];
        return cells.Select(row =>
            string.Join("  ", row.Select((cell, column) => cell.PadRight(cells.Max(other => other[column].Length)))).TrimEnd());
    }

    [GeneratedRegex(@"(?<=')default(?=')|(?<=:)(Character|MEETS|Person|CALLED|Customer|BOUGHT|Product)\b")]
    private static partial Regex Names();
}
