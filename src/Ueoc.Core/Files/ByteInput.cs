using System.IO.Compression;

namespace Ueoc.Core.Files;

/// <summary>A stream whose first bytes can be looked at before it is read, and which refuses to grow beyond a limit.</summary>
internal sealed class ByteInput : Stream
{
    private readonly Stream _source;
    private readonly ByteInput? _compressed;
    private readonly string _name;
    private readonly byte[] _opening = new byte[4096];
    private readonly int _openingLength;
    private long _position;

    private ByteInput(Stream source, string name, ByteInput? compressed)
    {
        (_source, _name, _compressed) = (source, name, compressed);
        for (int read; _openingLength < _opening.Length && (read = Fetch(_opening.AsSpan(_openingLength))) > 0;) _openingLength += read;
    }

    public ReadOnlySpan<byte> Opening => _opening.AsSpan(0, _openingLength);

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => _position; set => throw new NotSupportedException(); }

    /// <summary>The content of a stream, unpacked if it is gzipped.</summary>
    public static ByteInput Open(Stream source, string name)
    {
        if (source.CanSeek && source.Length > Limits.Bytes) throw TooLarge(name);
        var input = new ByteInput(source, name, null);
        if (input.Opening is [0x1f, 0x8b, ..]) input = new ByteInput(new GZipStream(input, CompressionMode.Decompress), name, input);
        string? kind = input.Opening switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] or [0xd0, 0xcf, 0x11, 0xe0, ..] => "a ZIP archive or a workbook",
            [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..] or [0xfd, (byte)'7', (byte)'z', ..] or [0x28, 0xb5, 0x2f, 0xfd, ..] =>
                "compressed, and not with gzip",
            [0x1f, 0x8b, ..] => "gzipped twice",
            _ => null,
        };
        return kind is null ? input : throw new InputException($"{name} is {kind}. Unpack it, or save it as text.");
    }

    public override int Read(Span<byte> buffer)
    {
        int count = _position < _openingLength ? Math.Min(buffer.Length, _openingLength - (int)_position) : Fetch(buffer);
        if (_position < _openingLength) Opening.Slice((int)_position, count).CopyTo(buffer);
        _position += count;
        if (_position > Limits.Bytes) throw TooLarge(_name);
        if (_compressed is not null && _position > (32 << 20) && _position > _compressed.Position * Limits.Expansion)
        {
            throw new InputException(
                $"{_name} unpacks to over {Limits.Expansion} times its size, which is the limit. If you trust it, unpack it first.");
        }

        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        // Only the unpacker is ours; the stream beneath is the caller's.
        if (disposing && _compressed is not null) _source.Dispose();
        base.Dispose(disposing);
    }

    private static InputException TooLarge(string name) => new($"{name} is larger than the limit of {Limits.Bytes >> 30} GB. Select a part of it.");

    private int Fetch(Span<byte> buffer)
    {
        try
        {
            return _source.Read(buffer);
        }
        catch (InvalidDataException exception)
        {
            throw new InputException($"{_name} is a damaged or incomplete gzip file. Fetch or pack it again.", exception);
        }
    }
}
