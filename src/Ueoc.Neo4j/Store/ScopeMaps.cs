using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Store;

internal static class ScopeMaps
{
    /// <summary>A parameter in which a statement looks up a value by a scope's name.</summary>
    public static Values ByName<TItem, TValue>(this IEnumerable<TItem> items, Func<TItem, (Scope Scope, TValue Value)> entryOf)
    {
        var map = new Values();
        foreach (var (scope, value) in items.Select(entryOf)) map[scope.Name] = value;
        return map;
    }
}
