using System.Text.RegularExpressions;
using Ueoc.Core;
using Ueoc.Core.Files;

namespace Ueoc.Worker.Settings;

/// <summary>
/// Reads NAME=value lines, as in the credentials file that Aura offers for download. Values are literal, since a
/// password may hold $ or #, and no message repeats one.
/// </summary>
internal static partial class EnvFile
{
    public static Dictionary<string, string> Read(string path)
    {
        var variables = new Dictionary<string, string>();
        foreach (var (index, line) in TextInput.ReadSettings(path).Split('\n', StringSplitOptions.TrimEntries).Index())
        {
            if (line is "" or ['#' or ';', ..]) continue;
            var match = Assignment().Match(line);
            if (!match.Success) throw Fault("this is not NAME=value. Start a comment with #.");
            string name = match.Groups["name"].Value, value = match.Groups["value"].Value;
            if (!match.Groups["quote"].Success && value is ['"' or '\'' or '“' or '‘' or '„', ..])
                throw Fault("the quotes around the value are curly, or not closed.");
            if (!name.StartsWith(Layers.Prefix, StringComparison.OrdinalIgnoreCase)) name = name.ToUpperInvariant();
            if (!Layers.KeyOfVariable.ContainsKey(name) && !name.StartsWith(Layers.Prefix, StringComparison.OrdinalIgnoreCase))
            {
                // Other programs' variables may share the file, such as AURA_INSTANCEID or a server's NEO4J_AUTH.
                string suggestion = name == "NEO4J_USER" ? " Did you mean 'NEO4J_USERNAME'?" : Wording.Suggestion(name, Layers.KeyOfVariable.Keys);
                if (suggestion.Length > 0 && name != "NEO4J_AUTH") throw Fault($"the variable {Wording.Quote(name)} is unknown.{suggestion}");
            }
            else if (!variables.TryAdd(name, value) && variables[name] != value)
            {
                throw Fault($"{Wording.Quote(name)} is given twice. Keep one.");
            }

            InputException Fault(string cause) => new($"{path}, line {index + 1}: {cause}");
        }

        return variables.Count > 0
            ? variables
            : throw new InputException($"{path} sets none of {string.Join(", ", Layers.KeyOfVariable.Keys)}. Is it the right file?");
    }

    [GeneratedRegex(
        """^(export\s+)?(?<name>[\w.-]+)\s*=\s*((?<quote>["'])(?<value>.*?)\k<quote>|(?<value>.*?))(\s+#.*)?$""",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Assignment();
}
