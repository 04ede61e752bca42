using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using ArchUnitNET.xUnitV3;
using Ueoc.Neo4j;
using static ArchUnitNET.Fluent.ArchRuleDefinition;

namespace Ueoc.Tests.Architecture;

/// <summary>Which folder of a library may use which. The types at its root are "Entry" or "Shared".</summary>
/// <param name="Root">The library's name and root namespace.</param>
/// <param name="Entries">The types at the root that lead into it. No folder may use them.</param>
/// <param name="MayUse">For each layer, the others that it may use. Every layer may use "Shared".</param>
internal sealed record Layering(string Root, string[] Entries, Dictionary<string, string[]> MayUse)
{
    private static readonly ArchUnitNET.Domain.Architecture Code =
        new ArchLoader().LoadAssemblies(typeof(UeocClient).Assembly, typeof(Graph).Assembly).Build();

    /// <summary>Public types that belong to a folder, and stand at the root only for their namespace.</summary>
    public Dictionary<string, string> OfFolders { get; init; } = [];

    public string[] Sources => SourcesOf(Root);

    public static string[] SourcesOf(string project) =>
        Directory.GetFiles(InRepository($"src/{project}"), "*.cs", SearchOption.AllDirectories);

    public string LayerOf(string file)
    {
        string[] path = Path.GetRelativePath(InRepository($"src/{Root}"), file).Split(Path.DirectorySeparatorChar);
        return path.Length > 1 ? path[0] : LayerAtRoot(Path.GetFileNameWithoutExtension(file));
    }

    /// <summary>The layers that a source file names, leaving out its comments.</summary>
    public IEnumerable<string> NamedBy(string file)
    {
        string code = Regex.Replace(File.ReadAllText(file), "//.*", "");
        var folders = Regex.Matches(code, $@"\b{Root}\.(\w+)[;.]").Select(use => use.Groups[1].Value).Intersect(MayUse.Keys);

        // A cover's list of communities has the name of an entry point, so only a call of one of its methods counts.
        var methods = typeof(Graph).Assembly.GetTypes().Where(type => type.Namespace == Root && Entries.Contains(type.Name))
            .SelectMany(type => type.GetMethods().Where(method => method.IsStatic).Select(method => $"{type.Name}.{method.Name}("));
        return methods.Any(code.Contains) ? folders.Append("Entry") : folders;
    }

    public void CheckTypes(string layer)
    {
        string[] forbidden = [.. MayUse.Keys.Except([layer, "Shared", .. MayUse[layer]])];
        if (forbidden.Length > 0) Types().That().Are(In(layer)).Should().NotDependOnAny(In(forbidden)).Check(Code);
    }

    private string LayerAtRoot(string name) => Entries.Contains(name) ? "Entry" : OfFolders.GetValueOrDefault(name, "Shared");

    private string LayerOf(IType type) =>
        type.Namespace.FullName == Root ? LayerAtRoot(type.Name) : type.Namespace.FullName[(Root.Length + 1)..].Split('.')[0];

    private IType[] In(params string[] layers) =>
        [.. Code.Types.Where(type => type.Namespace.FullName.StartsWith(Root, StringComparison.Ordinal) && layers.Contains(LayerOf(type)))];
}
