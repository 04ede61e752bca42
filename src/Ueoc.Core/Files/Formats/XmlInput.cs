using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Ueoc.Core.Files.Formats;

/// <summary>Walks XML within the limits. A DTD is never fetched or expanded.</summary>
internal static partial class XmlInput
{
    public static bool IsXml(ReadOnlySpan<char> opening) =>
        opening is ['<', '?' or '!', ..]
        || (opening is ['<', ..] && (opening.Contains("graphml", StringComparison.Ordinal) || opening.Contains("</", StringComparison.Ordinal)));

    /// <summary>The code page that XML names for itself. Programs name UTF-16 and then save UTF-8, so only a byte-order mark says that.</summary>
    public static Encoding? DeclaredEncoding(ReadOnlySpan<byte> opening) =>
        opening.StartsWith("<?xml"u8) && CodePage().Match(Encoding.Latin1.GetString(opening)) is { Success: true } declared
            ? TextInput.EncodingNamed(declared.Groups[1].Value)
            : null;

    /// <summary>Visits each node below the root.</summary>
    /// <param name="text">The file.</param>
    /// <param name="root">The root's name, or null for any.</param>
    /// <param name="visit">Gets the reader and the line.</param>
    public static void Walk(TextInput text, string? root, Action<XmlReader, long> visit)
    {
        int skippedLines = 0;
        while (text.Peek() is ' ' or '\t' or '\r' or '\n') skippedLines += text.Read() == '\n' ? 1 : 0;
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, LineNumberOffset = skippedLines };
        try
        {
            using var bounded = new BoundedMarkup(text);
            using var xml = XmlReader.Create(bounded, settings);
            xml.MoveToContent();
            if (root is not null && xml.LocalName != root) throw UnreadFormats.Xml(xml.LocalName, text.Messages);
            while (xml.Read())
            {
                long line = ((IXmlLineInfo)xml).LineNumber;
                if (xml.Depth > Limits.Nesting && xml.NodeType == XmlNodeType.Element)
                    throw text.Messages.Error(line, $"elements are nested deeper than the limit of {Limits.Nesting}.");
                bounded.Renew();
                visit(xml, line);
            }
        }
        catch (XmlException exception)
        {
            throw text.Messages.Error(exception.LineNumber, $"the XML is malformed. {Wording.Printable(exception.Message)}");
        }
    }

    [GeneratedRegex("""^<\?xml[^>]*encoding\s*=\s*["'](?!utf|UTF)([\w-]+)""")]
    private static partial Regex CodePage();

    /// <summary>XML may be all on one line, so the line limit applies to each tag or text instead.</summary>
    private sealed class BoundedMarkup(TextInput text) : TextReader
    {
        private long _sinceRenewal;

        public void Renew() => _sinceRenewal = 0;

        public override int Read(char[] buffer, int index, int count)
        {
            if (_sinceRenewal > Limits.LineLength)
                throw text.Messages.Error($"a tag or text is longer than the limit of {Limits.LineLength} characters.");
            count = text.Read(buffer, index, count);
            _sinceRenewal += count;
            return count;
        }
    }
}
