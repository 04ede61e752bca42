using System.Buffers.Binary;
using System.Text;
using System.Text.Unicode;
using Parquet;
using Parquet.Schema;
using Ueoc.Core.Files.Tables;

namespace Ueoc.Worker.Tables;

/// <summary>One column's values in a row group. Each type is named here, since a native executable cannot make one by reflection.</summary>
internal abstract class ParquetColumn
{
    private static readonly Dictionary<Type, Func<ParquetColumn>> Kinds = new(
    [
        Plain<sbyte>(), Plain<byte>(), Plain<short>(), Plain<ushort>(), Plain<int>(), Plain<uint>(), Plain<long>(), Plain<ulong>(),
        Plain<float>(), Plain<double>(), Plain<decimal>(), Plain<Guid>(), Plain<DateTime>(), Plain<DateOnly>(),
        Kind<bool>((row, flag) => row.Add(flag ? "true" : "false")),
        Kind<ReadOnlyMemory<char>>((row, text) => row.AddText(text.Span)),

        // Older writers do not mark their text as such.
        Kind<ReadOnlyMemory<byte>>((row, bytes) =>
            row.AddText(Utf8.IsValid(bytes.Span) ? Encoding.UTF8.GetString(bytes.Span) : Convert.ToHexStringLower(bytes.Span))),
    ]);

    /// <summary>Null for a type that can be neither a name nor a weight.</summary>
    public static ParquetColumn? For(DataField field) => Kinds.GetValueOrDefault(field.ClrType)?.Invoke();

    public static ParquetColumn OfHalves() =>
        new Of<ReadOnlyMemory<byte>>((row, bytes) => CellText.Add(row, (double)BinaryPrimitives.ReadHalfLittleEndian(bytes.Span)));

    public abstract bool HoldsNumbers { get; }

    public abstract Task ReadAsync(ParquetRowGroupReader group, DataField field, CancellationToken cancellation);

    public abstract void AddNext(Row row);

    private static KeyValuePair<Type, Func<ParquetColumn>> Plain<T>()
        where T : struct, ISpanFormattable => Kind<T>(CellText.Add);

    // The library asks for the nullable type by reflection, so it must be in the executable too.
    private static KeyValuePair<Type, Func<ParquetColumn>> Kind<T>(Action<Row, T> add)
        where T : struct => new(Nullable.GetUnderlyingType(typeof(T?))!, () => new Of<T>(add));

    private sealed class Of<T>(Action<Row, T> add) : ParquetColumn
        where T : struct
    {
        private T[] _values = [];
        private int[]? _isPresent;
        private int _row, _value;

        public override bool HoldsNumbers => Type.GetTypeCode(typeof(T)) is >= TypeCode.SByte and <= TypeCode.Decimal;

        public override async Task ReadAsync(ParquetRowGroupReader group, DataField field, CancellationToken cancellation)
        {
            (_values, _isPresent, _row, _value) = (new T[group.RowCount], field.MaxDefinitionLevel > 0 ? new int[group.RowCount] : null, 0, 0);
            await group.ReadRawAsync<T>(field, _values, _isPresent is null ? default(Memory<int>?) : _isPresent, null, cancellation);
        }

        public override void AddNext(Row row)
        {
            if (_isPresent?[_row++] == 0) row.Add([]);
            else add(row, _values[_value++]);
        }
    }
}
