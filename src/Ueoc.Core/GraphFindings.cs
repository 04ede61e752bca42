using Ueoc.Core.Explaining;

namespace Ueoc.Core;

/// <summary>Where the relationships of one type lie. One that ends at an outlier is neither inside nor between.</summary>
/// <param name="Type">The type.</param>
/// <param name="Edges">Its relationships.</param>
/// <param name="Inside">Those whose ends have the same primary community.</param>
/// <param name="Between">Those whose ends have different ones.</param>
/// <param name="InsideByChance">How many of both would be inside by chance.</param>
internal sealed record TypeSummary(string Type, long Edges, long Inside, long Between, double InsideByChance)
{
    // Half a relationship is added to each count, so that a type with none between communities has a ratio too.
    private const double Half = 0.5;

    /// <summary>How much likelier the type is inside a community than between two. 1 is noise, and null is unknown.</summary>
    public double? Ratio => Inside + Between == 0
        ? null
        : (Inside + Half) / (InsideByChance + Half) / ((Between + Half) / (Inside + Between - InsideByChance + Half));

    public TypeSummary Plus(TypeSummary other) =>
        new(Type, Edges + other.Edges, Inside + other.Inside, Between + other.Between, InsideByChance + other.InsideByChance);
}

/// <summary>What a result shows of its graph, by which a user can choose its <see cref="GraphRules"/>.</summary>
/// <param name="LeftOut">What a maximum degree has left out, if there is one.</param>
/// <param name="AllTypes">Each type of relationship.</param>
internal sealed record GraphFindings(LeftOut? LeftOut, IReadOnlyList<TypeSummary> AllTypes)
{
    private const int MostTypes = 50;

    public static GraphFindings Nothing { get; } = new(null, []);

    /// <summary>The commonest types, or none unless there are several.</summary>
    public IReadOnlyList<TypeSummary> Types => AllTypes.Count < 2 ? [] : [.. AllTypes.OrderByDescending(type => type.Edges).Take(MostTypes)];

    public static GraphFindings Of(CoverTree tree) => new(tree.Graph.LeftOut, TypeMeter.Measure(tree.Main.Cover));

    /// <summary>The findings of two disjoint graphs together.</summary>
    public GraphFindings Plus(GraphFindings other) => new(
        other.LeftOut is null ? LeftOut : LeftOut?.Plus(other.LeftOut) ?? other.LeftOut,
        [.. AllTypes.Concat(other.AllTypes).GroupBy(type => type.Type, (_, alike) => alike.Aggregate((sum, type) => sum.Plus(type)))]);
}
