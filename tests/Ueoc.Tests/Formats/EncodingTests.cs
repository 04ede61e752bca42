using System.Text;
using Ueoc.Core.Files;
using static Ueoc.Tests.Formats.Reads;

namespace Ueoc.Tests.Formats;

public sealed class EncodingTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("windows-1252", "Zoë")]
    [InlineData("cp1251", "Борис")]
    [InlineData("gbk", "社区")]
    [InlineData("932", "表カ")]
    [InlineData("utf-16", "Zoe")]
    public async Task Text_that_is_not_UTF8_is_refused_until_its_encoding_is_named(string encoding, string name)
    {
        string edges = Write("edges.csv", Csv(Clique(name, "a", "b", "c")));
        string known = Write("known.csv", $"node,group\n{name},{name}\n");
        (await new Shell().RunAsync("detect", edges)).Failed(2, "not text in UTF-8", "--encoding");
        var outcome = await new Shell().RunAsync("detect", edges, "--known", known, "--encoding", encoding);
        Assert.Contains($"\n{name},1,1,true,0,{name}\n", outcome.Output, StringComparison.Ordinal);

        string Write(string file, string text) => _files.Write(file, TextInput.EncodingNamed(encoding)!.GetBytes(text));
    }

    [Fact]
    public async Task An_unknown_encoding_is_a_usage_error() =>
        (await new Shell().RunAsync("detect", Input("calls.csv"), "--encoding", "ansi")).Failed(2, "no encoding 'ansi'");

    [Fact]
    public void A_wrong_byte_is_refused_however_late_and_also_behind_a_byte_order_mark() => Assert.Contains(
        "--encoding",
        Refusal([.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(Csv(Necklace(2000))), .. Encoding.Latin1.GetBytes("Zoë,Bo\n")]),
        StringComparison.Ordinal);

    [Theory]
    [InlineData("ISO-8859-1", "latin1")]
    [InlineData("windows-1252", "windows-1252")]
    [InlineData("utf-16", "utf-8")]
    public void XML_may_name_its_own(string declared, string actual)
    {
        string text = $"<?xml version='1.0' encoding='{declared}'?><gexf><node id='Zoë'/><node id='Bo'/><edge source='Zoë' target='Bo'/></gexf>";
        Assert.Equal("Bo-Zoë:1", Edges(Read(TextInput.EncodingNamed(actual)!.GetBytes(text))));
    }

    [Theory]
    [InlineData("Zo\u00EB", "Zoe\u0308", true)]
    [InlineData("\uD55C", "\u1112\u1161\u11AB", true)]
    [InlineData("Zo\u00E9", "Zoe\u0308", false)]
    [InlineData("\u0915", "\u0915\u093E", false)]
    public void A_name_that_is_both_composed_and_decomposed_gets_a_notice(string one, string other, bool areOneName)
    {
        var (edges, notices) = Read($"source,target\n{one},a\n{other},a\n");
        Assert.Equal((2, areOneName), (edges.Split(' ').Length, notices.Contains("decomposed Unicode", StringComparison.Ordinal)));
    }
}
