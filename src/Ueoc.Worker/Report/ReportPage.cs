using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Ueoc.Worker.Output;

namespace Ueoc.Worker.Report;

/// <summary>Joins the page's files and its data into one HTML file that needs no network and is allowed none.</summary>
internal static partial class ReportPage
{
    public static void Write(TextWriter output, ReportData data)
    {
        // An import map lets the scripts stay modules without a bundler.
        var imports = typeof(ReportPage).Assembly.GetManifestResourceNames()
            .Where(name => name.EndsWith(".js", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .ToDictionary(
                file => $"#{file[..^3]}",
                file => $"data:text/javascript;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(Resource(file)))}");
        string[] scripts = [Resource("echarts"), Json.Compact(new ImportMap(imports)), "import \"#main\";"];
        string hashes = string.Join(
            ' ',
            scripts.Select(script => $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)))}'"));
        output.Write(Slot().Replace(Resource("report.html"), slot => slot.Groups[1].Value switch
        {
            "policy" => $"<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'; script-src data: {hashes}\">",
            "style" => $"<style>\n{Resource("report.css")}</style>",
            "data" => $"<script id=\"data\" type=\"application/json\">{Json.Compact(data)}</script>",
            _ => $"<script>{scripts[0]}</script>\n<script type=\"importmap\">{scripts[1]}</script>\n<script type=\"module\">{scripts[2]}</script>",
        }));
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!);

        // A browser hashes a script after it has turned CRLF into LF.
        return reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal);
    }

    [GeneratedRegex("<!--(policy|style|data|scripts)-->")]
    private static partial Regex Slot();
}
