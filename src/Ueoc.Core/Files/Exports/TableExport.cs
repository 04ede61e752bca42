using Ueoc.Core.Files.Tables;

namespace Ueoc.Core.Files.Exports;

/// <summary>Takes rows in one file format. A row's cells may be reused for the next.</summary>
internal interface ITableWriter
{
    void Write(IEnumerable<object?[]> rows);

    void Finish();
}

/// <summary>Starts a table with these columns, each a cell of the rows under a name.</summary>
internal delegate ITableWriter TableOpener((int Cell, string Name)[] columns);

/// <summary>A binary format that can be written too. The executable supplies it, and the libraries do without.</summary>
internal interface IWritableTableFile : ITableFile
{
    TableOpener On(Stream output);
}

/// <summary>An export that is one table. A column without a name is left out.</summary>
internal abstract class TableExport(TableOpener open, params string?[] columns) : IExportWriter
{
    protected ITableWriter Table { get; } = open([.. columns.Index().Where(column => column.Item is not null)!]);

    public void Finish() => Table.Finish();
}
