using System.Text;
using Parquet;
using Parquet.Schema;
using static Ueoc.Tests.Formats.Reads;

namespace Ueoc.Tests.Formats;

/// <summary>What holds for every format.</summary>
public sealed class RoundTripTests
{
    public static TheoryData<string> Formats => Specimen.Formats;

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_random_graph_is_read_back_plain_and_gzipped(string format)
    {
        foreach (int seed in Enumerable.Range(0, 30))
        {
            var specimen = new Specimen(seed, format);
            Assert.Equal(Edges(specimen.Graph), Edges(Read(seed % 4 == 0 ? Gzip(specimen.Bytes) : specimen.Bytes)));
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_damaged_file_gives_a_graph_or_a_message(string format)
    {
        foreach (int seed in (int[])[1, 2, 3]) Damage(new Specimen(seed, format).Bytes, seed);
    }

    [Theory]
    [InlineData("workbook.xlsx")]
    [InlineData("workbook.xls")]
    public void So_does_a_damaged_workbook(string name) => Damage(File.ReadAllBytes(Input(name)), 1);

    [Fact]
    public void What_is_beyond_a_limit_is_refused_without_being_held_in_memory()
    {
        string deep = string.Concat(Enumerable.Repeat("<a>", 400_000)), wide = new('a', 3 << 20), name = new('b', 5000);
        string[] texts =
        [
            $"<gexf>{deep}", $"<gexf><graph id='{wide}'/></gexf>", $"<gexf><node id='{name}'/></gexf>",
            new('[', 100_000), $"{{\"nodes\": \"{wide}\"}}", $"[[\"a\", \"{name}\"]]",
            "*Vertices 2000000000\n*Edges\n1 2\n", $"*Vertices 1\n1 {wide}",
            "%%MatrixMarket matrix coordinate pattern general\n2000000000 2000000000 1\n1 2\n",
            $"a b c d\nb c {name}\nc d\nd\n", $"_id,_labels,_start,_end\n{name},,,\n",
        ];
        byte[][] files =
        [
            .. texts.Select(Encoding.UTF8.GetBytes),
            Gzip(Encoding.UTF8.GetBytes("[[1,2]" + new string(' ', 40 << 20))),
            Specimen.Workbook(string.Concat(Enumerable.Repeat("<row/>", 8 << 20))),
            Specimen.Workbook($"<row><c t='inlineStr'><is><t>{wide}</t></is></c></row>"),
            Specimen.Workbook(deep),
            Specimen.Workbook("<row r='2000000000'><c r='A2000000000'><v>1</v></c></row>"),
            Specimen.Workbook("<row r='1'><c r='A1'><v>1</v></c></row><row r='1048576'><c r='XFD1048576'><v>1</v></c></row>"),
        ];
        Assert.All(files, bytes =>
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Contains("limit", Refusal(bytes), StringComparison.Ordinal);
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 400 << 20);
        });
    }

    [Fact]
    public async Task Parquet_that_unpacks_beyond_the_limit_is_refused()
    {
        using var bytes = new MemoryStream();
        DataField[] fields = [new DataField<long>("source"), new DataField<long>("target")];
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.Zstd };
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), bytes, options, cancellationToken: Token))
        {
            using var group = writer.CreateRowGroup();
            foreach (var field in fields) await group.WriteAsync<long>(field, new long[5_000_000], cancellationToken: Token);
        }

        Assert.Contains("over 300 times", Refusal(bytes.ToArray()), StringComparison.Ordinal);
    }

    private static void Damage(byte[] whole, int seed)
    {
        var random = new Random(seed);
        ReadOnlySpan<byte> marks = ",;\"\n\t #[]<>{}*%-09"u8;
        for (int round = 0; round < 150; round++)
        {
            List<byte> bytes = [.. whole];
            for (int blow = random.Next(1, 4); blow > 0; blow--)
            {
                // Formats keep their structure at the two ends.
                int place = random.Next(Math.Min(bytes.Count, random.Next(3) == 0 ? int.MaxValue : 400));
                place = random.Next(2) == 0 ? place : bytes.Count - 1 - place;
                if (random.Next(8) == 0) bytes.RemoveRange(place, random.Next(Math.Min(40, bytes.Count - place)));
                else bytes[place] = random.Next(2) == 0 ? (byte)random.Next(256) : marks[random.Next(marks.Length)];
            }

            var failure = Record.Exception(() => Read([.. round % 10 == 0 ? bytes[..random.Next(bytes.Count)] : bytes]));
            Assert.True(failure is null or InputException, $"Round {round}: {failure}");
        }
    }
}
