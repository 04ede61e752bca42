using System.CommandLine;
using Ueoc.Core;
using Ueoc.Worker.Commands;

namespace Ueoc.Worker.Flags;

/// <summary>The flags of declared settings.</summary>
internal sealed class SettingFlags<T>
    where T : new()
{
    private readonly List<(Setting<T> Setting, Option Flag, Option? Opposite)> _flags = [];

    public SettingFlags(Verb verb, IEnumerable<Setting<T>> settings)
    {
        foreach (var setting in settings)
        {
            var group = verb[setting.Topic];
            Option flag = setting switch
            {
                { HelpWhenOff: not null } => group.Switch(setting.Flag, setting.Help),
                { IsList: true } => group.Texts(setting.Flag, setting.ValueName, setting.Help),
                _ => group.Text(setting.Flag, setting.ValueName, setting.Help),
            };
            _flags.Add((setting, flag, setting.HelpWhenOff is { } help ? group.Switch($"--no-{setting.Flag[2..]}", help) : null));
        }
    }

    public Option[] All => [.. _flags.Select(own => own.Flag)];

    public Option[] Of<TOwner>(IEnumerable<Setting<TOwner>> settings)
        where TOwner : new() => [.. _flags.IntersectBy(settings.Select(setting => setting.Key), own => own.Setting.Key).Select(own => own.Flag)];

    /// <summary>Inherited options, changed by the flags that were given.</summary>
    public T Apply(ParseResult parsed, T options)
    {
        var given = _flags.Select(own => (own.Setting, Texts: TextsOf(parsed, own.Flag, own.Opposite))).Where(own => own.Texts.Length > 0).ToList();
        var replaced = _flags.Select(own => own.Setting).IntersectBy(given.SelectMany(own => own.Setting.Replaces), setting => setting.Key);
        foreach (var setting in replaced) options = setting.With(options, []);
        foreach (var (setting, texts) in given)
        {
            if (setting.ExpectedFor(texts[0]) is { } expected) throw new InputException(Flag.Takes(setting.Flag, expected, texts[0]));
            options = setting.With(options, texts);
        }

        return options;
    }

    private static string[] TextsOf(ParseResult parsed, Option flag, Option? opposite)
    {
        if (!parsed.Has(flag)) return opposite is not null && parsed.Has(opposite) ? [bool.FalseString] : [];
        if (opposite is null) return [.. parsed.GetResult(flag)!.Tokens.Select(token => token.Value)];
        parsed.Refuse($"cannot stand beside {flag.Name}", opposite);
        return [bool.TrueString];
    }
}
