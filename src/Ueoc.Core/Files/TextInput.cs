namespace Ueoc.Core.Files;

/// <summary>The one place where users' files become text: unpacked, decoded, and cut into bounded lines at LF, CR or CRLF.</summary>
internal sealed class TextInput : TextReader
{
    private readonly StreamReader _reader;
    private readonly CancellationToken _cancellation;
    private char[] _buffer = new char[1 << 16];
    private int _start, _end;
    private bool _ended, _toldOfEncoding;

    public TextInput(ByteInput bytes, Messages messages, CancellationToken cancellation)
    {
        Messages = messages;
        _cancellation = cancellation;
        UnreadFormats.RefuseBinary(bytes.Opening, messages);
        _reader = new StreamReader(bytes, Decoding.Choose(bytes.Opening, TellOfEncoding), detectEncodingFromByteOrderMarks: false, 1 << 16);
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

    /// <summary>How the last line ended.</summary>
    public string LineEnd { get; private set; } = "";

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
    public static string ReadSettings(string path, Action<string>? notice = null)
    {
        using var stream = OpenFile(path);
        using var text = new TextInput(ByteInput.Open(stream, path), new Messages(path, notice), CancellationToken.None);
        var all = new System.Text.StringBuilder();
        while (text.TryReadLine(out var line))
        {
            if (all.Append(line).Append('\n').Length > Limits.SettingsBytes)
                throw text.Messages.Error("it is larger than the limit of 1 MB. Is it the right file?");
        }

        return all.ToString();
    }

    /// <summary>The next line, valid until the one after it is read.</summary>
    /// <param name="line">The line, without its end.</param>
    /// <param name="isInQuotes">Whether it continues a cell. Otherwise a byte-order mark is that of a file that was appended.</param>
    public bool TryReadLine(out ReadOnlySpan<char> line, bool isInQuotes = false)
    {
        while (true)
        {
            var rest = _buffer.AsSpan(_start.._end);
            int stop = rest.IndexOfAny('\n', '\r', '\0');
            if ((stop < 0 ? rest.Length : stop) > MaxLineLength)
                throw Messages.Error(Line + 1, $"the line is longer than the limit of {MaxLineLength} characters.");
            if (stop >= 0 && rest[stop] == '\0') throw Messages.Error(Line + 1, "this is not text. Save the file as UTF-8.");

            // A CR at the end of the buffer may be half of a CRLF.
            if (_ended || (stop >= 0 && stop + 1 < rest.Length))
            {
                line = stop < 0 ? rest : rest[..stop];
                if (rest.IsEmpty || rest is "\u001a") return false;
                LineEnd = stop < 0 ? "" : rest[stop..] is ['\r', '\n', ..] ? "\r\n" : rest[stop] == '\r' ? "\r" : "\n";
                _start += line.Length + LineEnd.Length;
                if (!isInQuotes && line is ['\uFEFF', ..]) line = line[1..];
                Line++;
                return true;
            }

            Fill();
        }
    }

    public override int Read(char[] buffer, int index, int count)
    {
        if (_start == _end) Fill();
        count = Math.Min(count, _end - _start);
        Array.Copy(_buffer, _start, buffer, index, count);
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
        _end += _reader.ReadBlock(_buffer.AsSpan(_end));
        _ended = _end < _buffer.Length;
    }

    private void TellOfEncoding()
    {
        if (!_toldOfEncoding) Messages.Notice("not UTF-8, so read as Windows-1252. If names look wrong, save it as UTF-8.");
        _toldOfEncoding = true;
    }
}
