using Ueoc.Core;
using Ueoc.Core.Graphs;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Neo4j.Reading;

/// <summary>A weight as the database gave it: a number, nothing, or a description of what it was instead.</summary>
internal readonly record struct Weight(double? Value, string? Fault)
{
    public static Weight Read(IRecord record)
    {
        if (record.TryReadNumber(out double number))
        {
            return EdgeBuffer.IsWeight(number)
                ? new(number, null)
                : new(null, $"the weight {number}, which is {(number < 0 ? "negative" : "out of range")}");
        }

        return record.ReadValue() switch
        {
            null => default,
            string text => new(null, $"the weight {Wording.Quote(text)}, which is not a number"),
            bool flag => new(null, $"the weight {Wording.Quote(Json.Write(flag))}, which is not a number"),
            var other => new(null, $"a weight of type {ValueTypes.NameOf(other)}, which is not a number"),
        };
    }
}
