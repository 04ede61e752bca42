using System.CommandLine;
using Ueoc.Core;
using Ueoc.Worker.Commands;

namespace Ueoc.Worker.Flags;

/// <summary>How the communities of a file are found.</summary>
internal sealed class MethodFlags(Verb verb, params IEnumerable<Setting<DetectionOptions>> settings)
{
    private readonly SettingFlags<DetectionOptions> _flags = new(verb, settings);

    public Option[] All => _flags.All;

    public Option[] OfFollowing => _flags.Of(MethodSettings.OfFollowing);

    public DetectionOptions Read(ParseResult parsed)
    {
        var options = _flags.Apply(parsed, new DetectionOptions());
        options.Validate();
        return options;
    }
}
