using Parquet;
using Parquet.Schema;
using Ueoc.Core;
using Ueoc.Core.Files;
using Ueoc.Core.Files.Exports;
using Ueoc.Core.Files.Tables;

namespace Ueoc.Worker.Tables;

/// <summary>Reads Parquet a row group at a time. Nested columns are left out.</summary>
internal sealed class ParquetFile : IWritableTableFile
{
    private const string Kind = "Parquet file";

    public string Name => "Parquet";

    public string[] UnusedFlags => ["--encoding", "--sheet", "--no-header"];

    // A Thrift field follows, which no text would. PAR1 is also a gene.
    public bool Recognises(ReadOnlySpan<byte> opening) =>
        opening is [(byte)'P', (byte)'A', (byte)'R', (byte)'1' or (byte)'E', < 0x20 and not ((byte)'\t' or (byte)'\n' or (byte)'\r'), ..];

    public IRows Open(ByteInput bytes, GraphInput input)
    {
        var stream = bytes.Seekable();
        return Guarded.Run(input.Messages, Kind, () => new Rows(stream, bytes, input));
    }

    public TableOpener On(Stream output) => columns => new ParquetTableWriter(output, columns);

    private sealed class Rows : IColumnarRows
    {
        private readonly GraphInput _input;
        private readonly ParquetCheck _check;
        private readonly ParquetReader _reader;
        private readonly List<Column> _columns = [];
        private bool _areRequired;
        private int _group;
        private long _left;

        public Rows(Stream stream, ByteInput bytes, GraphInput input)
        {
            (_input, _check) = (input, new ParquetCheck(stream, bytes));
            Row = new Row { IsVerbatim = input.IsVerbatim };
            _check.Footer();
            _reader = ParquetReader.CreateAsync(stream, cancellationToken: input.Cancellation).GetAwaiter().GetResult();

            // The library refuses a whole file for one column of 16-bit floats, so those are read as their bytes.
            var halves = _reader.Metadata!.Schema.FindAll(element => element.LogicalType?.FLOAT16 is not null);
            halves.ForEach(element => element.LogicalType = null);
            foreach (var field in _reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray))
            {
                bool isHalf = halves.Exists(element => element.Name == field.Name);
                if ((isHalf ? ParquetColumn.OfHalves() : ParquetColumn.For(field)) is { } values) _columns.Add(new Column(field, values));
            }

            if (_columns.Count == 0) throw input.Messages.Error("it has no columns of text or numbers.");
        }

        public Row Row { get; }

        public long Line { get; private set; } = -1;

        public bool HasHeader => true;

        public void Select(IEnumerable<int> columns, bool areRequired)
        {
            var selected = columns.ToHashSet();
            _areRequired = areRequired;
            foreach (var (place, column) in _columns.Index())
            {
                column.IsRead &= selected.Contains(place);
                if (areRequired && selected.Contains(place) && column.Fault is { } fault) throw fault;
            }
        }

        public bool IsUnreadNumbers(int column) => _columns.ElementAtOrDefault(column) is { IsRead: false, Fault: null, Values.HoldsNumbers: true };

        public bool MoveNext()
        {
            Row.Clear();
            if (++Line == 0) _columns.ForEach(column => Row.Add(column.Field.Name));
            for (; Line > 0; Line++)
            {
                while (_left == 0 && _group < _reader.RowGroupCount) _left = Guarded.Run(_input.Messages, Kind, ReadGroup);
                if (_left == 0) return false;
                _left--;
                foreach (var column in _columns)
                {
                    if (column.IsRead) column.Values.AddNext(Row);
                    else Row.Add([]);
                }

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
            var read = _columns.FindAll(column => column.IsRead);
            foreach (var column in read) _check.Column(group.GetMetadata(column.Field)?.MetaData, group.RowCount);
            foreach (var column in read) Decode(column, group);
            return _columns.Exists(column => column.IsRead) ? group.RowCount : throw read.Select(column => column.Fault!).First();
        }

        private void Decode(Column column, ParquetRowGroupReader group)
        {
            try
            {
                column.Values.ReadAsync(group, column.Field, _input.Cancellation).GetAwaiter().GetResult();
            }
            catch (Exception failure) when (failure is not (InputException or OperationCanceledException or OutOfMemoryException))
            {
                string name = Wording.Quote(column.Field.Name);
                column.IsRead = false;
                column.Fault = _input.Messages.Error(
                    $"its column {name} is damaged, or of a type that is not read. Save it as text or as plain numbers. "
                    + Wording.Printable(failure.Message));
                if (_areRequired) throw column.Fault;
                _input.Messages.Notice($"column {name} cannot be decoded, and is passed over.");
            }
        }
    }

    private sealed record Column(DataField Field, ParquetColumn Values)
    {
        public bool IsRead { get; set; } = true;

        /// <summary>Why it could not be decoded.</summary>
        public InputException? Fault { get; set; }
    }
}
