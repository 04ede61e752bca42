using System.Net;
using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Ueoc.Neo4j;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Tests.Bolt;

/// <summary>TLS, certificates and tokens. A server that gets as far as the login refuses it, which ends the command.</summary>
[Collection(Lanes.Waiting)]
public sealed class LoginTests : IDisposable
{
    private const string Expired = "Neo.ClientError.Security.TokenExpired", GotThrough = "token has expired";

    private readonly Scratch _files = new();
    private readonly X509Certificate2 _authority = Issue("Authority", null);
    private readonly List<string?> _credentials = [];

    public void Dispose()
    {
        _files.Dispose();
        _authority.Dispose();
    }

    [Fact]
    public async Task A_private_authority_is_trusted_only_when_it_is_given()
    {
        await using var server = OverTls(wantsCertificate: false);
        using var other = Issue("Other", null);
        string uri = $"bolt+s://{server.Address}";

        (await StatusAsync(uri)).Failed(2, "not trusted", "--ca-file");
        (await StatusAsync(uri, "--ca-file", _files.Write("other.pem", other.ExportCertificatePem()))).Failed(2, "not trusted");
        var otherHost = await StatusAsync(uri.Replace("127.0.0.1", "localhost", StringComparison.Ordinal), "--ca-file", Authority());
        otherHost.Failed(2, "is for '127.0.0.1', and not for 'localhost'");
        Assert.DoesNotContain("--ca-file", otherHost.Error, StringComparison.Ordinal);
        (await StatusAsync(uri, "--ca-file", Authority())).Failed(2, GotThrough);
        (await StatusAsync(uri, "--ca-file", _files.Write("ca.der", _authority.RawData))).Failed(2, GotThrough);
        (await StatusAsync($"bolt+ssc://{server.Address}")).Failed(2, GotThrough);
    }

    [Fact]
    public async Task A_client_certificate_is_shown_from_one_file_or_two()
    {
        await using var server = OverTls(wantsCertificate: true);
        using var client = Issue("Client", _authority);
        var (certificate, key) = (client.ExportCertificatePem(), client.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem());
        string[] trusting = [$"bolt+s://{server.Address}", "--ca-file", Authority()];

        Assert.Contains("--client-cert", (await StatusAsync(trusting)).Error, StringComparison.Ordinal);
        (await StatusAsync([.. trusting, "--client-cert", _files.Write("both.pem", $"{key}\n{certificate}")])).Failed(2, GotThrough);
        string[] showing = [.. trusting, "--client-cert", _files.Write("client.pem", certificate), "--client-key"];
        (await StatusAsync([.. showing, _files.Write("client.key", key)])).Failed(2, GotThrough);
        (await StatusAsync([.. showing, _files.Write("wrong.key", _authority.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem())]))
            .Failed(2, "wrong.key holds no private key");
    }

    [Theory]
    [InlineData("bolt", "--ca-file", "needs verified TLS")]
    [InlineData("bolt+ssc", "--ca-file", "needs verified TLS")]
    [InlineData("bolt", "--client-cert", "needs TLS")]
    [InlineData("bolt+s", "--client-key", "needs --client-cert")]
    [InlineData("bolt+s", "--ca-file", "holds no certificate")]
    public async Task A_file_that_would_do_nothing_is_refused(string scheme, string flag, string cause)
    {
        await using var server = Peer.Scripted(_ => throw new InvalidOperationException("Nothing may connect."));
        var outcome = await StatusAsync($"{scheme}://{server.Address}", flag, _files.Write("file.pem", "hunter2"));
        outcome.Failed(2, cause);
        Assert.DoesNotContain("hunter2", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_server_that_requires_TLS_gets_the_scheme_named()
    {
        await using var server = new Listener((stream, stop) => stream.ReadExactlyAsync(new byte[20], stop).AsTask());
        (await StatusAsync($"bolt://{server.Address}")).Failed(1, "+s");
    }

    [Fact]
    public async Task A_rate_limit_is_named_and_not_tried_again()
    {
        await using var server = Peer.Scripted(peer => RefuseAsync(peer, "Neo.ClientError.Security.AuthenticationRateLimit"));
        (await StatusAsync($"bolt://{server.Address}")).Failed(2, "rate limit");
        Assert.Single(_credentials);
    }

    [Fact]
    public async Task A_tokens_file_is_read_at_each_run_and_overrides_a_password_beneath_it()
    {
        await using var server = Peer.Scripted(peer => RefuseAsync(peer, Expired));
        var client = new UeocClient(new ConnectionOptions { Uri = server.Address, BearerTokenFile = _files.Write("token", "first\r\n") });
        await Assert.ThrowsAsync<DatabaseException>(() => client.GetStatusAsync(null, Token));
        _files.Write("token", "\uFEFFsecond");
        await Assert.ThrowsAsync<DatabaseException>(() => client.GetStatusAsync(null, Token));

        var shell = new Shell(new() { ["NEO4J_BEARER_TOKEN_FILE"] = _files.Write("token", "third") });
        string config = _files.Write("ueoc.json", """{"neo4j": {"bearerToken": "beneath"}}""");
        (await shell.RunAsync("status", "-a", server.Address, "--config", config)).Failed(2, GotThrough, "NEO4J_BEARER_TOKEN_FILE");
        Assert.Equal(["first", "second", "third"], _credentials);
    }

    private static Task<Outcome> StatusAsync(params string[] uriAndFlags) => new Shell().RunAsync(["status", "-a", .. uriAndFlags]);

    private static X509Certificate2 Issue(string name, X509Certificate2? issuer)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var (request, names) = (new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256), new SubjectAlternativeNameBuilder());
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(issuer is null, false, 0, true));
        var now = DateTimeOffset.UtcNow;
        if (issuer is null) return request.CreateSelfSigned(now.AddDays(-2), now.AddDays(2));
        using var signed = request.Create(issuer, now.AddDays(-1), now.AddDays(1), [1]);
        return signed.CopyWithPrivateKey(key);
    }

    private string Authority() => _files.Write("ca.pem", _authority.ExportCertificatePem());

    private Listener OverTls(bool wantsCertificate) => new(async (stream, stop) =>
    {
        using var certificate = Issue("Server", _authority);
        await using var tls = new SslStream(stream, false, (_, shown, _, _) => !wantsCertificate || shown?.Subject == "CN=Client");
        await tls.AuthenticateAsServerAsync(certificate, wantsCertificate, checkCertificateRevocation: false);
        using var peer = new Peer(tls, stop);
        await RefuseAsync(peer, Expired);
    });

    private async Task RefuseAsync(Peer peer, string code)
    {
        await peer.HandshakeAsync(0, 0, 4, 5);
        await peer.ExpectAsync(Message.Hello);
        _credentials.Add(((Values)(await peer.ReceiveAsync()).Fields[0]!).Text("credentials"));
        await peer.AnswerAsync(Message.Failure, new Values { ["code"] = code, ["message"] = "As scripted." });
    }
}
