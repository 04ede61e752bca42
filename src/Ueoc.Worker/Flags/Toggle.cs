using System.CommandLine;

namespace Ueoc.Worker.Flags;

/// <summary>A pair such as <c>--gentle</c> and <c>--no-gentle</c>.</summary>
internal sealed class Toggle(Option<bool> on, Option<bool> off)
{
    /// <summary>Null if neither was given.</summary>
    public bool? Read(ParseResult parsed)
    {
        if (!parsed.GetValue(on)) return parsed.GetValue(off) ? false : null;
        parsed.Refuse($"cannot stand beside {on.Name}", off);
        return true;
    }
}
