using System.Reflection;
using System.Text.RegularExpressions;
using Ueoc.Neo4j;
using Ueoc.Neo4j.Store;

namespace Ueoc.Tests.Commands;

/// <summary>Each option is declared once, and everything else follows from that.</summary>
public sealed class DeclarationTests
{
    private static readonly JobOptions Unusual = new()
    {
        Labels = ["a b", "-c"],
        Types = ["T"],
        Query = "RETURN 1",
        Parameters = new Dictionary<string, object?> { ["whole"] = 2.0, ["zip"] = "1234", ["list"] = new List<object?> { 1L, null, "=" } },
        Keys = [new("Movie", "a=b"), new("c=d")],
        Captions = [new("name")],
        Weight = "w",
        Known = "team",
        PartitionBy = "tenant",
        WriteProperty = "ring",
        CommunityLabel = "Community",
        Rules = new() { Members = ["M"], MaxDegree = 9, MinWeight = 1e-7, TypeWeights = new Dictionary<string, double> { ["T"] = 0.1 } },
        Detection = new()
        {
            Method = DetectionMethod.Paper,
            Keep = Keep.Significant,
            Steps = 3,
            MinSize = 4,
            MaxSize = 50,
            MinStrength = 1.0 / 3,
            Count = (3, 7),
            Resolution = 0.3,
            Level = -2,
            Levels = new(int.MinValue, 2),
            LeafSize = 6,
            Steadiness = 0,
            Threads = 99,
        },
        Tolerance = 0.02,
        Gentle = false,
        LeaseSeconds = 5,
        BatchSize = 6,
        History = 7,
        MaxMemoryMegabytes = 8,
    };

    [Fact]
    public void A_job_stores_what_was_given_and_reads_it_back_with_its_types()
    {
        Assert.Equal("{}", JobProperties.TextOf(new JobOptions { Force = true, DryRun = true, Incremental = false }));
        var read = JobProperties.OptionsOf("job", JobProperties.TextOf(Unusual))!;
        Assert.Equal(JobSettings.All.Where(setting => setting.IsStored).Select(setting => setting.Key), JobSettings.All.ToStored(read).Keys);
        Assert.Equal(Unusual.Detection, read.Detection);
        Assert.Equal(Unusual.Keys, read.Keys);
        Assert.Equal(Unusual.Parameters, read.Parameters);
        Assert.Equal(JobProperties.TextOf(Unusual), JobProperties.TextOf(read));
    }

    [Fact]
    public void Every_option_of_the_method_is_declared() => Assert.Equal(
        typeof(DetectionOptions).GetProperties().Select(property => property.Name.ToUpperInvariant()).Order(),
        MethodSettings.All.Select(setting => setting.Key.ToUpperInvariant()).Order());

    [Fact]
    public async Task Every_setting_is_in_the_help_and_in_the_manual()
    {
        string help = (await new Shell().RunAsync("run", "--help")).Succeeded().Output;
        string manual = await File.ReadAllTextAsync(InRepository("docs/configuration.md"), Token);
        Assert.All(JobSettings.All, setting =>
        {
            Assert.Contains($"\n  {setting.Flag} ", help, StringComparison.Ordinal);
            Assert.Matches($@"\n\| [^|]*`{setting.Key}`[^|]*\| [^|]*`{setting.Flag}[` ]", manual);
        });
        Assert.InRange(help.Split("\n\n").Single(group => group.StartsWith("Common", StringComparison.Ordinal)).Split("\n  --").Length, 2, 10);
    }

    [Theory]
    [InlineData("Give --max-size or --no-header.", "Give MaxSize or Header = false.")]
    [InlineData("The job's node '--force' needs --key.", "The job's node '--force' needs Key.")]
    [InlineData("a--b.csv: run ueoc run --job 'x' --force", "a--b.csv: run ueoc run --job 'x' --force")]
    public void A_programs_error_names_options_and_a_commands_names_flags(string written, string forPrograms) =>
        Assert.Equal((forPrograms, written), (new InputException(written).Message, new InputException(written).WithFlags()));

    [Fact]
    public void Every_flag_that_a_library_names_stands_for_something_that_a_program_can_give()
    {
        Type[] types = [.. typeof(Graph).Assembly.GetExportedTypes(), .. typeof(UeocClient).Assembly.GetExportedTypes()];
        var parameters = typeof(UeocClient).GetMethods().SelectMany(method => method.GetParameters()).Select(parameter => parameter.Name!);
        var names = types.SelectMany(type => type.GetProperties(BindingFlags.Public | BindingFlags.Instance)).Select(property => property.Name);
        var flags = ((string[])["Ueoc.Core", "Ueoc.Neo4j"]).SelectMany(Architecture.Layering.SourcesOf)
            .SelectMany(file => Regex.Matches(File.ReadAllText(file), @"(?<=[ ""])--[a-z]+(-[a-z]+)*").Select(flag => flag.Value));

        // Only the executable reads and writes the files that these are about.
        var options = flags.Except(["--config", "--previous", "--retired", "--sheet"]).Select(flag => OptionNames.In(flag).Split(' ')[0]);
        Assert.Empty(options.Except(names.Concat(parameters), StringComparer.OrdinalIgnoreCase));
    }
}
