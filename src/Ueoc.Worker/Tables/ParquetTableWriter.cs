using Parquet;
using Parquet.Schema;
using Ueoc.Core.Files.Exports;

namespace Ueoc.Worker.Tables;

/// <summary>Writes an export's rows as Parquet, with Snappy.</summary>
internal sealed class ParquetTableWriter : ITableWriter
{
    private const int GroupRows = 1 << 18;

    private readonly (int Cell, DataField Field, List<object?> Values)[] _columns;
    private readonly ParquetWriter _writer;

    public ParquetTableWriter(Stream output, (int Cell, string Name)[] columns)
    {
        _columns = Array.ConvertAll(columns, column => (column.Cell, FieldFor(column.Name), new List<object?>()));
        _writer = ParquetWriter.CreateAsync(new ParquetSchema(_columns.Select(column => column.Field)), output).GetAwaiter().GetResult();
    }

    public void Write(IEnumerable<object?[]> rows)
    {
        foreach (object?[] cells in rows)
        {
            foreach (var (cell, _, values) in _columns) values.Add(cells[cell]);
            if (_columns[0].Values.Count == GroupRows) WriteGroupAsync().GetAwaiter().GetResult();
        }
    }

    public void Finish()
    {
        if (_columns[0].Values.Count > 0) WriteGroupAsync().GetAwaiter().GetResult();
        _writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    private static DataField FieldFor(string name) => name switch
    {
        "community" or "id" or "parent" or "size" or "level" => new DataField<long?>(name),
        "strength" or "conductance" or "evidence" => new DataField<double?>(name),
        "primary" or "significant" or "pinned" => new DataField<bool?>(name),
        _ => new DataField<string>(name, nullable: true),
    };

    private async Task WriteGroupAsync()
    {
        using var group = _writer.CreateRowGroup();
        foreach (var (_, field, values) in _columns)
        {
            await (field.ClrType == typeof(long) ? group.WriteAsync<long>(field, values.Select(value => value as int? ?? value as long?).ToArray())
                : field.ClrType == typeof(double) ? group.WriteAsync<double>(field, values.Cast<double?>().ToArray())
                : field.ClrType == typeof(bool) ? group.WriteAsync<bool>(field, values.Cast<bool?>().ToArray())
                : group.WriteAsync(field, values.Cast<string?>().ToArray()));
            values.Clear();
        }
    }
}
