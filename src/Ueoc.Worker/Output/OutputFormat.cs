using Ueoc.Core.Files.Exports;
using Ueoc.Worker.Tables;

namespace Ueoc.Worker.Output;

internal enum OutputFormat
{
    Csv,
    Jsonl,
    Lines,
    Parquet,
    Graphml,
    Gexf,
}

internal static class OutputFormats
{
    /// <summary>The format that a file's name ends in, or else CSV.</summary>
    public static OutputFormat Of(string? path) => (path?.ToLowerInvariant().Split('.') is [_, .. var endings] ? endings : []) switch
    {
        [.., "jsonl"] or [.., "jsonl", "gz"] => OutputFormat.Jsonl,
        [.., "parquet"] or [.., "parquet", "gz"] => OutputFormat.Parquet,
        [.., "graphml"] or [.., "graphml", "gz"] => OutputFormat.Graphml,
        [.., "gexf"] or [.., "gexf", "gz"] => OutputFormat.Gexf,
        _ => OutputFormat.Csv,
    };

    /// <summary>A writer of memberships.</summary>
    public static IExportWriter WriterOn(this OutputFormat format, OutputFile file, Extras extras) => format switch
    {
        OutputFormat.Lines => new LinesWriter(file.Writer),
        OutputFormat.Graphml => new GraphMlWriter(file.Writer) { IsPartitioned = extras.Partition, LabelsByName = extras.IsOfJob },
        OutputFormat.Gexf => new GexfWriter(file.Writer) { IsPartitioned = extras.Partition, LabelsByName = extras.IsOfJob },
        _ => new CoverWriter(format.TableOn(file), extras),
    };

    public static TableOpener TableOn(this OutputFormat format, OutputFile file) => format == OutputFormat.Parquet
        ? new ParquetFile().On(file.Bytes)
        : TextTableWriter.On(file.Writer, asJson: format == OutputFormat.Jsonl, file.Say);
}
