using Ueoc.Core;
using Ueoc.Core.Graphs;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Neo4j.Reading;

/// <summary>A weight as the database gave it: a number, nothing, or a description of what it was instead.</summary>
internal readonly record struct Weight(double? Value, string? Fault)
{
    /// <summary>What to tell the user after the fault.</summary>
    public string Remedy { get => field ?? EdgeBuffer.WeightRule; private init; }

    public static Weight Read(IRecord record, GraphRules rules)
    {
        if (record.TryReadNumber(out double number))
        {
            if (rules.Accepts(number)) return new(number, null);
            return number < 0
                ? new(null, $"the weight {number}, which is negative") { Remedy = EdgeBuffer.NegativeAdvice }
                : new(null, $"the weight {number}, which is out of range");
        }

        return record.ReadValue() switch
        {
            null => default,
            string text => new(null, $"the weight {Wording.Quote(text)}, which is not a number"),
            bool flag => new(null, $"the weight {Wording.Quote(JsonValues.Write(flag))}, which is not a number"),
            var other => new(null, $"a weight of type {ValueTypes.NameOf(other)}, which is not a number"),
        };
    }
}
