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
    private FileStream? _copy;

    private ByteInput(Stream source, string name, ByteInput? compressed)
    {
        _source = source;
        _name = name;
        _compressed = compressed;
        for (int read; _openingLength < _opening.Length && (read = ReadSource(_opening.AsSpan(_openingLength))) > 0;) _openingLength += read;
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
        return input.Opening is [0x1f, 0x8b, ..] ? new ByteInput(new GZipStream(input, CompressionMode.Decompress), name, input) : input;
    }

    /// <summary>All of the content, for a format that is not read from front to back. A pipe's goes into a temporary file.</summary>
    public Stream Seekable()
    {
        if (_source.CanSeek && _source.Position == _openingLength)
        {
            _source.Position = 0;
            _position = _source.Length;
            return _source;
        }

        CopyTo(_copy = TemporaryFile.Open(folder: null, $"a copy of {_name}"));
        _copy.Position = 0;
        return _copy;
    }

    /// <summary>Refuses a file of which the part that has been read unpacks to so many bytes.</summary>
    public void CheckUnpacked(double bytes)
    {
        if (bytes > Limits.Bytes) throw TooLarge(_name);
        if (bytes > (32 << 20) && bytes > (_compressed ?? this).Position * Limits.Expansion)
        {
            throw new InputException(
                $"{_name} unpacks to over {Limits.Expansion} times its size, which is the limit. If you trust it, unpack it or make it CSV.");
        }
    }

    public override int Read(Span<byte> buffer)
    {
        int count = _position < _openingLength ? Math.Min(buffer.Length, _openingLength - (int)_position) : ReadSource(buffer);
        if (_position < _openingLength) Opening.Slice((int)_position, count).CopyTo(buffer);
        _position += count;
        CheckUnpacked(_position);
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
        if (disposing) _copy?.Dispose();
        base.Dispose(disposing);
    }

    private static InputException TooLarge(string name) => new($"{name} is larger than the limit of {Limits.Bytes >> 30} GB. Select a part of it.");

    private int ReadSource(Span<byte> buffer)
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
