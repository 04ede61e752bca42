using System.Text;

namespace Ueoc.Core.Files;

/// <summary>The one place where users' files become text: unpacked, decoded, and cut into bounded lines at LF, CR or CRLF.</summary>
internal sealed class TextInput : TextReader
{
    private readonly StreamReader _reader;
    private readonly CancellationToken _cancellation;
    private readonly string _remedy;
    private char[] _buffer = new char[1 << 16];
    private int _start, _end;
    private bool _ended;

    /// <param name="bytes">The file.</param>
    /// <param name="messages">Of the file.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <param name="encoding">Of a file without a byte-order mark. The default is UTF-8.</param>
    /// <param name="takesEncoding">Whether the user can name that for this file.</param>
    public TextInput(ByteInput bytes, Messages messages, CancellationToken cancellation, Encoding? encoding = null, bool takesEncoding = false)
    {
        Messages = messages;
        _cancellation = cancellation;
        _remedy = takesEncoding ? "Give --encoding with its own, such as windows-1252 or utf-16, or save it as UTF-8." : "Save it as UTF-8.";
        UnreadFormats.RefuseBinary(bytes.Opening, messages);
        encoding ??= new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true);
        _reader = new StreamReader(bytes, encoding, detectEncodingFromByteOrderMarks: true, 1 << 16);
        Fill();
        while (_start < _end && _buffer[_start] == '\uFEFF') _start++;
        Opening = new string(_buffer, _start, _end - _start);
    }

    public Messages Messages { get; }

    /// <summary>The first 65,536 characters, for telling the format.</summary>
    public string Opening { get; }

    public int MaxLineLength { get; set; } = Limits.LineLength;

    /// <summary>The number of the last line that was read.</summary>
    public long Line { get; private set; }

    /// <summary>An encoding by its name or code page, which refuses bytes that are not of it. Null if there is none.</summary>
    public static Encoding? EncodingNamed(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return int.TryParse(name.AsSpan().TrimStart("cpCP"), out int page)
                ? Encoding.GetEncoding(page, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
                : Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public static FileStream OpenFile(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = Directory.Exists(path) ? "it is a folder" : !File.Exists(path) ? "there is no such file" : exception.Message.TrimEnd('.');
            throw new InputException($"Cannot read '{path}': {cause}.", exception);
        }
    }

    /// <summary>All of a small file, such as a configuration or a query, with LF line ends.</summary>
    public static string ReadSettings(string path)
    {
        using var stream = OpenFile(path);
        using var text = new TextInput(ByteInput.Open(stream, path), new Messages(path, notice: null), CancellationToken.None);
        var all = new StringBuilder();
        while (text.TryReadLine(out var line))
        {
            if (all.Append(line).Append('\n').Length > Limits.SettingsBytes)
                throw text.Messages.Error("it is larger than the limit of 1 MB. Is it the right file?");
        }

        return all.ToString();
    }

    /// <summary>The next line, valid until the one after it is read.</summary>
    public bool TryReadLine(out ReadOnlySpan<char> line)
    {
        while (true)
        {
            var rest = _buffer.AsSpan(_start.._end);
            int stop = rest.IndexOfAny('\n', '\r');
            if ((stop < 0 ? rest.Length : stop) > MaxLineLength)
                throw Messages.Error(Line + 1, $"the line is longer than the limit of {MaxLineLength} characters.");

            // A CR at the end of the buffer may be half of a CRLF.
            if (_ended || (stop >= 0 && stop + 1 < rest.Length))
            {
                line = stop < 0 ? rest : rest[..stop];
                if (rest.IsEmpty) return false;
                _start += stop < 0 ? rest.Length : stop + (rest[stop..] is ['\r', '\n', ..] ? 2 : 1);

                // Files that were joined end to end each begin with a byte-order mark.
                if (line is ['\uFEFF', ..]) line = line[1..];
                Line++;
                return true;
            }

            Fill();
        }
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        if (_start == _end) Fill();
        int count = Math.Min(buffer.Length, _end - _start);
        _buffer.AsSpan(_start, count).CopyTo(buffer);
        _start += count;
        return count;
    }

    public override int Peek()
    {
        if (_start == _end) Fill();
        return _start < _end ? _buffer[_start] : -1;
    }

    public override int Read() => Peek() < 0 ? -1 : _buffer[_start++];

    protected override void Dispose(bool disposing)
    {
        if (disposing) _reader.Dispose();
        base.Dispose(disposing);
    }

    private void Fill()
    {
        _cancellation.ThrowIfCancellationRequested();
        if (_end - _start == _buffer.Length) Array.Resize(ref _buffer, _buffer.Length * 2);
        Array.Copy(_buffer, _start, _buffer, 0, _end - _start);
        _end -= _start;
        _start = 0;
        _end += Decode(_buffer.AsSpan(_end));
        _ended = _end < _buffer.Length;

        // DOS ends a file with this character.
        if (_ended && _end > 0 && _buffer[_end - 1] == '\u001a') _end--;
    }

    private int Decode(Span<char> room)
    {
        try
        {
            int count = _reader.ReadBlock(room);
            return room[..count].Contains('\0') ? throw NotText() : count;
        }
        catch (DecoderFallbackException)
        {
            throw NotText();
        }
    }

    private InputException NotText() => Messages.Error($"this is not text in {_reader.CurrentEncoding.WebName.ToUpperInvariant()}. {_remedy}");
}
