using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using ArchUnitNET.xUnitV3;
using Ueoc.Neo4j;
using Ueoc.Neo4j.Store;
using static ArchUnitNET.Fluent.ArchRuleDefinition;

namespace Ueoc.Tests;

/// <summary>Which folder of Ueoc.Neo4j may use which. docs/architecture.md has the picture.</summary>
public sealed class ArchitectureTests
{
    private const string Root = "Ueoc.Neo4j";

    private static readonly System.Reflection.Assembly Library = typeof(UeocClient).Assembly;
    private static readonly Architecture Code = new ArchLoader().LoadAssemblies(Library, typeof(Graph).Assembly).Build();

    // "Entry" is the client and the host's extension. The other types at the root are "Shared", which every folder may use.
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Entry"] = ["Hosting", "Running", "Writing", "Bolt", "Store"],
        ["Hosting"] = ["Bolt"],
        ["Running"] = ["Reading", "Planning", "Writing", "Store", "Model", "Bolt"],
        ["Reading"] = ["Store", "Model", "Bolt"],
        ["Writing"] = ["Store", "Model", "Bolt"],
        ["Planning"] = ["Model"],
        ["Store"] = ["Model", "Bolt"],
        ["Model"] = [],
        ["Bolt"] = [],
        ["Shared"] = [],
    };

    public static TheoryData<string> Layers => [.. MayUse.Keys];

    [Theory]
    [MemberData(nameof(Layers))]
    public void A_folder_uses_only_those_below_it(string layer) =>
        Types().That().Are(In(layer)).Should().NotDependOnAny(In([.. MayUse.Keys.Except([layer, "Shared", .. MayUse[layer]])])).Check(Code);

    // Most code is in lambdas and state machines, which an optimised build hides from the rule above. It cannot hide a using.
    [Theory]
    [MemberData(nameof(Layers))]
    public void A_folder_names_only_those_below_it(string layer)
    {
        string[] files = [.. Sources().Where(file => LayerOf(file) == layer)];
        var named = files.SelectMany(file => Regex.Matches(File.ReadAllText(file), $@"\b{Root}\.(\w+)[;.]").Select(use => use.Groups[1].Value));
        Assert.NotEmpty(files);
        Assert.Empty(named.Intersect(MayUse.Keys).Except([layer, .. MayUse[layer]]));
    }

    [Fact]
    public void Every_folder_has_a_rule() => Assert.Empty(Sources().Select(LayerOf).Except(MayUse.Keys));

    [Fact]
    public void Only_the_store_knows_the_stored_names()
    {
        var outside = Sources().Where(file => LayerOf(file) != "Store");
        Assert.DoesNotContain(outside, file => Regex.IsMatch(File.ReadAllText(file), $"\"({string.Join('|', Format.OwnLabels)}|MEMBER_OF)\""));
        var above = Sources().Where(file => LayerOf(file) is "Running" or "Planning" or "Writing" or "Model");
        Assert.DoesNotContain(above, file => Regex.IsMatch(File.ReadAllText(file), @"(?<!\.)\b(Values|Statements)\b"));
    }

    [Fact]
    public void No_bag_of_values_leaves_the_store()
    {
        // These two serve the other classes of the folder.
        var stores = Library.GetTypes().Where(type => type.Namespace == $"{Root}.Store" && !type.IsNested)
            .Except([typeof(JobProperties), typeof(ScopeMaps)]);
        var methods = stores.SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static));
        Assert.DoesNotContain(methods, method => $"{method}".Contains(typeof(Values).FullName!, StringComparison.Ordinal));
    }

    [Fact]
    public void The_executable_sees_only_the_public_API() =>
        Assert.DoesNotContain(Library.GetCustomAttributes<InternalsVisibleToAttribute>(), friend => friend.AssemblyName == "ueoc");

    [Fact]
    public void The_core_knows_no_database_host_console_or_binary_format() => Assert.DoesNotContain(
        typeof(Graph).Assembly.GetReferencedAssemblies(),
        other => Regex.IsMatch(other.Name!, @"^(Ueoc|Parquet|Excel|Microsoft\.Extensions|System\.(Console|Net))"));

    private static string[] Sources() => Directory.GetFiles(InRepository($"src/{Root}"), "*.cs", SearchOption.AllDirectories);

    private static string LayerOf(string file) => LayerOf(Path.GetFileName(Path.GetDirectoryName(file))!, Path.GetFileName(file));

    private static string LayerOf(string folder, string name) =>
        folder != Root ? folder : name.StartsWith("Ueoc", StringComparison.Ordinal) ? "Entry" : "Shared";

    private static IType[] In(params string[] layers) =>
    [
        .. Code.Types.Where(type => type.Namespace.FullName.StartsWith(Root, StringComparison.Ordinal)
            && layers.Contains(LayerOf(type.Namespace.FullName.Replace($"{Root}.", "", StringComparison.Ordinal), type.Name))),
    ];
}
