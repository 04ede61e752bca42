using System.Text;
using System.Text.RegularExpressions;

namespace Ueoc.Core.Files;

/// <summary>Chooses the encoding of a file: what it marks or declares, else UTF-8, with Windows-1252 for bytes that are not UTF-8.</summary>
internal static partial class Decoding
{
    public static Encoding Choose(ReadOnlySpan<byte> opening, Action onWindows1252) => opening switch
    {
        [0xff, 0xfe, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xfe, 0xff, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xff, 0xfe, ..] or [not 0, 0, _, 0, ..] => Encoding.Unicode,
        [0xfe, 0xff, ..] or [0, not 0, 0, _, ..] => Encoding.BigEndianUnicode,
        _ => DeclaredCodePage(opening) ?? Encoding.GetEncoding("utf-8", EncoderFallback.ExceptionFallback, new Windows1252Fallback(onWindows1252)),
    };

    private static Encoding? DeclaredCodePage(ReadOnlySpan<byte> opening) =>
        opening.StartsWith("<?xml"u8) && XmlEncoding().Match(Encoding.Latin1.GetString(opening)) is { Success: true } match
            ? CodePagesEncodingProvider.Instance.GetEncoding(match.Groups[1].Value)
            : null;

    [GeneratedRegex("""^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)""")]
    private static partial Regex XmlEncoding();

    private sealed class Windows1252Fallback(Action onUse) : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(onUse);

        private sealed class Buffer(Action onUse) : DecoderFallbackBuffer
        {
            private string _text = "";
            private int _next;

            public override int Remaining => _text.Length - _next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                onUse();
                _text = CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytesUnknown);
                _next = 0;
                return true;
            }

            public override char GetNextChar() => Remaining > 0 ? _text[_next++] : '\0';

            public override bool MovePrevious() => _next > 0 && --_next >= 0;
        }
    }
}
