using System.Buffers.Binary;
using Parquet.Meta;
using Ueoc.Core.Files;

namespace Ueoc.Worker.Tables;

/// <summary>Holds a Parquet file to the limits before the library, which believes every size that it is told, gets to see it.</summary>
internal sealed class ParquetCheck(Stream stream, ByteInput bytes)
{
    // What a value takes in memory, however well it was packed.
    private const int BytesPerValue = 4;

    private double _unpacked;

    public void Footer()
    {
        byte[] tail = Read(stream.Length - 8, 8);
        if (!tail.AsSpan(4).SequenceEqual("PAR1"u8)) throw new InvalidDataException("It is encrypted, or its end is missing.");
        long end = stream.Length - 8, start = end - BinaryPrimitives.ReadUInt32LittleEndian(tail);
        if (start < 4) throw new InvalidDataException("Its footer is longer than it is.");
        new ThriftCheck(new BufferedStream(stream), start, end).Read("File");
    }

    public void Column(ColumnMetaData? column, long rows)
    {
        if (column is null || column.NumValues != rows || rows < 0) throw new InvalidDataException("A column has another length than its rows.");
        bytes.CheckUnpacked(_unpacked += (double)rows * BytesPerValue);
        long position = new[] { column.DictionaryPageOffset ?? 0, column.DataPageOffset, column.IndexPageOffset
            ?? 0 }.Where(start => start != 0).Min();
        for (long left = rows; left > 0;)
        {
            var thrift = new ThriftCheck(stream, position, stream.Length);
            var page = thrift.Read("Page");
            var (unpacked, packed, values) = (page["Page.2"], page["Page.3"], page.GetValueOrDefault("Data.1") + page.GetValueOrDefault("Data2.1"));
            long levels = page.GetValueOrDefault("Data2.5") + page.GetValueOrDefault("Data2.6");
            if (unpacked < 0 || values < 0 || values > left || levels < 0 || levels > packed || page.GetValueOrDefault("Dictionary.1") > 8 * unpacked)
                throw new InvalidDataException("A page's sizes contradict each other.");
            bytes.CheckUnpacked(_unpacked += unpacked);
            position = stream.Position + packed;
            bool isPacked = page.GetValueOrDefault("Data2.7", 1) == 1;
            if (isPacked && SizeInside(column.Codec, Read(stream.Position + levels, packed - levels)) > unpacked + (1 << 17))
                throw new InvalidDataException("A page unpacks to more than it declares.");
            left -= values;
        }
    }

    /// <summary>These two codecs carry a size of their own, which the library takes instead of the page's.</summary>
    private static double SizeInside(CompressionCodec codec, byte[] data) => data.Length == 0 ? 0 : codec switch
    {
        CompressionCodec.SNAPPY => (uint)Snappier.Snappy.GetUncompressedLength(data),
        CompressionCodec.ZSTD => ZstdSharp.Decompressor.GetDecompressedSize(data),
        _ => 0,
    };

    private byte[] Read(long position, long length)
    {
        if (position < 0 || length < 0 || position + length > stream.Length) throw new InvalidDataException("It ends too soon.");
        byte[] data = new byte[length];
        stream.Position = position;
        stream.ReadExactly(data);
        return data;
    }
}
