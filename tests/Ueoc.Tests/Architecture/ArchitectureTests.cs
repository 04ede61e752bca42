using System.Reflection;
using System.Text.RegularExpressions;
using Ueoc.Neo4j;
using Ueoc.Neo4j.Store;

namespace Ueoc.Tests.Architecture;

/// <summary>Which folder of each library may use which. docs/architecture.md has the pictures.</summary>
public sealed class ArchitectureTests
{
    private static readonly Assembly Library = typeof(UeocClient).Assembly;

    private static readonly Layering CoreLayers = new("Ueoc.Core", ["Communities", "DetectionState", "Engine", "GraphFile", "WarmUp"], new()
    {
        ["Entry"] = ["Files", "Explaining", "Tracking", "Around", "Hierarchy", "Steering", "Walks", "Model", "Graphs"],
        ["Files"] = ["Model", "Graphs"],
        ["Explaining"] = ["Model", "Covers", "Graphs"],
        ["Tracking"] = ["Hierarchy", "Covers", "Graphs"],
        ["Around"] = ["Search", "Walks", "Model", "Graphs"],
        ["Hierarchy"] = ["Steering", "Search", "Overlaps", "Model", "Covers", "Graphs"],
        ["Steering"] = ["Search", "Walks", "Model", "Covers", "Graphs"],
        ["Search"] = ["Walks", "Model", "Covers", "Graphs"],
        ["Overlaps"] = ["Model", "Covers", "Graphs"],
        ["Walks"] = ["Graphs"],
        ["Model"] = ["Covers", "Graphs"],
        ["Shared"] = ["Covers", "Graphs"],
        ["Covers"] = ["Graphs"],
        ["Graphs"] = [],
    })
    {
        OfFolders =
        {
            [nameof(GraphFileOptions)] = "Files",
            [nameof(CoverSummary)] = "Explaining",
            [nameof(LevelSummary)] = "Explaining",
            [nameof(TreeSummary)] = "Explaining",
            [nameof(GraphFindings)] = "Explaining",
            [nameof(Advice)] = "Explaining",
        },
    };

    private static readonly Layering Neo4jLayers = new("Ueoc.Neo4j", ["UeocClient", "UeocServiceCollectionExtensions"], new()
    {
        ["Entry"] = ["Hosting", "Running", "Surveying", "Writing", "Bolt", "Store"],
        ["Hosting"] = ["Bolt"],
        ["Running"] = ["Reading", "Planning", "Writing", "Store", "Model", "Bolt"],
        ["Surveying"] = ["Store", "Bolt"],
        ["Reading"] = ["Store", "Model", "Bolt"],
        ["Writing"] = ["Store", "Model", "Bolt"],
        ["Planning"] = ["Model"],
        ["Store"] = ["Model", "Bolt"],
        ["Model"] = [],
        ["Bolt"] = [],
        ["Shared"] = [],
    });

    private static readonly Dictionary<string, Layering> Libraries = new[] { CoreLayers, Neo4jLayers }.ToDictionary(own => own.Root);

    public static TheoryData<string, string> Layers =>
        [.. Libraries.Values.SelectMany(library => library.MayUse.Keys.Select(layer => (library.Root, layer)))];

    [Theory]
    [MemberData(nameof(Layers))]
    public void A_folder_uses_only_those_below_it(string library, string layer) => Libraries[library].CheckTypes(layer);

    // Most code is in lambdas and state machines, which an optimised build hides from the rule above. It cannot hide a using.
    [Theory]
    [MemberData(nameof(Layers))]
    public void A_folder_names_only_those_below_it(string library, string layer)
    {
        var layering = Libraries[library];
        string[] files = [.. layering.Sources.Where(file => layering.LayerOf(file) == layer)];
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.Empty(layering.NamedBy(file).Except([layer, .. layering.MayUse[layer]])));
    }

    [Fact]
    public void Every_folder_has_a_rule_that_leads_only_downwards() => Assert.All(Libraries.Values, layering =>
    {
        List<string> order = [.. layering.MayUse.Keys];
        Assert.Empty(layering.Sources.Select(layering.LayerOf).Except(order));
        Assert.All(order, layer => Assert.All(layering.MayUse[layer], used => Assert.True(order.IndexOf(used) > order.IndexOf(layer))));
    });

    // They build graphs and read and write files themselves.
    [Theory]
    [InlineData("Ueoc.Neo4j")]
    [InlineData("Ueoc.Worker")]
    public void The_other_projects_reach_the_method_only_through_its_entry_points(string project) =>
        Assert.All(Layering.SourcesOf(project), file => Assert.Empty(CoreLayers.NamedBy(file).Except(["Entry", "Files", "Graphs"])));

    [Fact]
    public void Only_the_store_knows_the_stored_names()
    {
        var outside = Neo4jLayers.Sources.Where(file => Neo4jLayers.LayerOf(file) != "Store");
        Assert.DoesNotContain(outside, file => Regex.IsMatch(File.ReadAllText(file), $"\"({string.Join('|', Format.OwnLabels)}|MEMBER_OF)\""));
        var above = Neo4jLayers.Sources.Where(file => Neo4jLayers.LayerOf(file) is "Running" or "Planning" or "Writing" or "Model");
        Assert.DoesNotContain(above, file => Regex.IsMatch(File.ReadAllText(file), @"(?<!\.)\b(Values|Statements)\b"));
    }

    [Fact]
    public void No_bag_of_values_leaves_the_store()
    {
        // These serve the other classes of the folder.
        var stores = Library.GetTypes().Where(type => type.Namespace == "Ueoc.Neo4j.Store" && !type.IsNested)
            .Except([typeof(JobProperties), typeof(Migration), typeof(PendingProperties), typeof(Ownership), typeof(ScopeMaps)]);
        var methods = stores.SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static));
        Assert.DoesNotContain(methods, method => $"{method}".Contains(typeof(Values).FullName!, StringComparison.Ordinal));
    }

    [Fact]
    public void The_executable_uses_only_the_client_and_the_scheduler() =>
        Assert.All(Layering.SourcesOf("Ueoc.Worker"), file => Assert.Empty(Neo4jLayers.NamedBy(file).Except(["Entry", "Hosting"])));

    // The package for the official driver adds two.
    [Fact]
    public void The_libraries_have_at_most_40_public_types() =>
        Assert.InRange(typeof(Graph).Assembly.GetExportedTypes().Length + Library.GetExportedTypes().Length, 1, 40);

    [Fact]
    public void The_core_knows_no_database_host_console_or_binary_format() => Assert.DoesNotContain(
        typeof(Graph).Assembly.GetReferencedAssemblies(),
        other => Regex.IsMatch(other.Name!, @"^(Ueoc|Parquet|Excel|Microsoft\.Extensions|System\.(Console|Net))"));
}
