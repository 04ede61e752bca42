using Parquet;
using Parquet.Schema;
using Ueoc.Core.Files;
using Ueoc.Core.Files.Exports;
using Ueoc.Core.Files.Tables;

namespace Ueoc.Worker.Tables;

/// <summary>Reads Parquet a row group at a time. Nested columns are left out.</summary>
internal sealed class ParquetFile : IWritableTableFile
{
    private const string Kind = "Parquet file";

    public string Name => "Parquet";

    // A Thrift field follows, which no text would.
    public bool Recognises(ReadOnlySpan<byte> opening) => opening is [(byte)'P', (byte)'A', (byte)'R', (byte)'1' or (byte)'E', < 0x20, ..];

    public IRows Open(ByteInput bytes, GraphInput input)
    {
        var stream = bytes.Seekable();
        return Guarded.Run(input.Messages, Kind, () => new Rows(stream, bytes, input));
    }

    public TableOpener On(Stream output) => columns => new ParquetTableWriter(output, columns);

    private sealed class Rows : IRows
    {
        private readonly GraphInput _input;
        private readonly ParquetCheck _check;
        private readonly ParquetReader _reader;
        private readonly List<(DataField Field, ParquetColumn Values)> _columns = [];
        private int _group;
        private long _left;

        public Rows(Stream stream, ByteInput bytes, GraphInput input)
        {
            (_input, _check) = (input, new ParquetCheck(stream, bytes));
            Row = new Row { IsVerbatim = input.IsVerbatim };
            _check.Footer();
            _reader = ParquetReader.CreateAsync(stream, cancellationToken: input.Cancellation).GetAwaiter().GetResult();
            foreach (var field in _reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray))
            {
                if (ParquetColumn.For(field) is { } values) _columns.Add((field, values));
            }

            if (_columns.Count == 0) throw input.Messages.Error("it has no columns of text or numbers.");
        }

        public Row Row { get; }

        public long Line { get; private set; } = -1;

        public bool HasHeader => true;

        public bool MoveNext()
        {
            Row.Clear();
            if (++Line == 0) _columns.ForEach(column => Row.Add(column.Field.Name));
            for (; Line > 0; Line++)
            {
                while (_left == 0 && _group < _reader.RowGroupCount) _left = Guarded.Run(_input.Messages, Kind, ReadGroup);
                if (_left == 0) return false;
                _left--;
                foreach (var (_, values) in _columns) values.AddNext(Row);
                Limits.CheckRow(Row.Length, _input.Messages, Line);
                if (Row.Filled > 0) break;
                Row.Clear();
            }

            return true;
        }

        public void Dispose() => _reader.DisposeAsync().AsTask().GetAwaiter().GetResult();

        private long ReadGroup()
        {
            using var group = _reader.OpenRowGroupReader(_group++);
            if (group.RowCount == 0) return 0;
            foreach (var (field, _) in _columns) _check.Column(group.GetMetadata(field)?.MetaData, group.RowCount);
            foreach (var (field, values) in _columns) values.ReadAsync(group, field, _input.Cancellation).GetAwaiter().GetResult();
            return group.RowCount;
        }
    }
}
