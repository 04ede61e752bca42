namespace Ueoc.Core.Files.Exports;

/// <summary>Takes rows in one file format. A row's cells may be reused for the next.</summary>
internal interface ITableWriter
{
    void Write(IEnumerable<object?[]> rows);

    void Finish();
}

/// <summary>Starts a table with these columns, each a cell of the rows under a name.</summary>
internal delegate ITableWriter TableOpener((int Cell, string Name)[] columns);

/// <summary>An export that is one table. A column without a name is left out.</summary>
internal abstract class TableExport(TableOpener open, params string?[] columns) : ITreeWriter
{
    private readonly ITableWriter _table = open([.. columns.Index().Where(column => column.Item is not null)!]);

    public void Write(CoverTree tree, string? partition = null) => _table.Write(Rows(tree, partition));

    public void Finish() => _table.Finish();

    protected abstract IEnumerable<object?[]> Rows(CoverTree tree, string? partition);
}
