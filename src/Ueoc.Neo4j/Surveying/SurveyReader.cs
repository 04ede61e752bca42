using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Surveying;

/// <summary>One end of relationships: the label of the nodes where they start or end. It is empty for nodes without any.</summary>
internal readonly record struct End(string Label, bool IsSource)
{
    public string Statement(string name, IEnumerable<string> types)
    {
        string? label = Label.Length == 0 ? null : Label;
        return Statements.Between(name, IsSource ? label : null, types, IsSource ? null : label);
    }
}

/// <summary>Runs a survey's statements, each in a short transaction of its own. None makes the server hold values.</summary>
internal sealed class SurveyReader(IDatabase database, CancellationToken cancellation)
{
    // A statement that fails with so few rows does not fail for their number.
    private const int LeastRows = 100;

    /// <summary>A row's small properties. A large one has no value.</summary>
    public static IEnumerable<(string Name, object? Value)> PropertiesIn(Values row) =>
        row.List<List<object?>>("properties").Select(pair => ((string)pair[0]!, pair[1]));

    public Task<List<Values>> RowsAsync(string statement, Values? parameters = null) =>
        database.RowsAsync(Access.Read, statement, parameters, cancellation);

    public async Task<long> CountAsync(string statement) => (await RowsAsync(statement))[0].Integer("count");

    /// <summary>A statement's first rows, and whether they are all. It takes fewer if the server lacks the memory or the time.</summary>
    public async Task<(List<Values> Rows, bool AreAll)> SampleAsync(string statement, Values parameters, long limit)
    {
        parameters["limit"] = limit;
        try
        {
            var rows = await RowsAsync(statement, parameters);
            return (rows, rows.Count < limit);
        }
        catch (DatabaseException failure) when (failure.Remedy is Remedy.Shrink or Remedy.WaitForMemory && limit > LeastRows)
        {
            return await SampleAsync(statement, parameters, limit / 4);
        }
    }

    /// <summary>The counts at an end that are not zero. A label has few of the types, so it asks for many at once and halves those.</summary>
    public async Task<Dictionary<string, long>> CountByTypeAsync(End end, string[] types)
    {
        long count = types.Length == 0 ? 0 : await CountAsync(end.Statement("count-types", types));
        if (count == 0) return [];
        if (types is [var only]) return new() { [only] = count };
        int half = types.Length / 2;
        return new([.. await CountByTypeAsync(end, types[..half]), .. await CountByTypeAsync(end, types[half..])]);
    }
}
