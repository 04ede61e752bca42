using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Ueoc.Core;
using Ueoc.Core.Files;

namespace Ueoc.Neo4j.Bolt;

/// <summary>The authorities to trust instead of the system's, and the certificate to show. No message repeats what a file holds.</summary>
internal sealed record Certificates(X509Certificate2Collection? Authorities, SslStreamCertificateContext? Client)
{
    public static Certificates Read(ConnectionOptions options, Encryption encryption)
    {
        string? fault = options switch
        {
            { CaFile: not null } when encryption != Encryption.Verified => "--ca-file needs verified TLS. Use neo4j+s:// or bolt+s://.",
            { ClientCert: not null } when encryption == Encryption.None => "--client-cert needs TLS. Use neo4j+s:// or bolt+s://.",
            { ClientKey: not null, ClientCert: null } => "--client-key needs --client-cert.",
            _ => null,
        };
        if (fault is not null) throw new InputException(fault);
        return new Certificates(
            options.CaFile is null ? null : ReadAll(options.CaFile),
            options.ClientCert is null ? null : ReadClient(options.ClientCert, options.ClientKey ?? options.ClientCert));
    }

    /// <summary>The error for a trusted certificate that does not name the host.</summary>
    public static DatabaseException ForAnotherHost(X509Certificate2 certificate, Endpoint endpoint)
    {
        var names = certificate.Extensions.OfType<X509SubjectAlternativeNameExtension>()
            .SelectMany(listed => listed.EnumerateDnsNames().Concat(listed.EnumerateIPAddresses().Select(address => $"{address}")))
            .DefaultIfEmpty(certificate.GetNameInfo(X509NameType.SimpleName, forIssuer: false));
        return Failures.Misconfigured(
            $"TLS with {endpoint.Address} failed: its certificate is for {Wording.List(names)}, and not for {Wording.Quote(endpoint.Host)}. "
            + "Put a host name of the certificate into the URI, or give the server a certificate for this one.");
    }

    public SslClientAuthenticationOptions For(string host)
    {
        var options = new SslClientAuthenticationOptions { TargetHost = host, ClientCertificateContext = Client };
        if (Authorities is null) return options;
        options.CertificateChainPolicy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
        };
        options.CertificateChainPolicy.CustomTrustStore.AddRange(Authorities);
        return options;
    }

    private static X509Certificate2Collection ReadAll(string path)
    {
        var all = new X509Certificate2Collection();
        try
        {
            if (IsDer(path)) all.Add(X509CertificateLoader.LoadCertificateFromFile(path));
            else all.ImportFromPem(TextInput.ReadSettings(path));
        }
        catch (CryptographicException)
        {
            all.Clear();
        }

        return all.Count > 0 ? all : throw new InputException(
            $"{path} holds no certificate that can be read. Give a PEM file, with -----BEGIN CERTIFICATE-----; "
            + "openssl pkcs12 converts a .pfx or .p12 file.");
    }

    private static SslStreamCertificateContext ReadClient(string certificatePath, string keyPath)
    {
        var chain = ReadAll(certificatePath);
        try
        {
            using var paired = X509Certificate2.CreateFromPem(chain[0].ExportCertificatePem(), IsDer(keyPath) ? "" : TextInput.ReadSettings(keyPath));

            // Windows' TLS cannot use a key that exists only in memory, as one read from PEM does.
            var usable = X509CertificateLoader.LoadPkcs12(paired.Export(X509ContentType.Pkcs12), null);
            return SslStreamCertificateContext.Create(usable, [.. chain.Skip(1)], offline: true);
        }
        catch (Exception failure) when (failure is CryptographicException or ArgumentException)
        {
            throw new InputException(
                $"{keyPath} holds no private key for the certificate in {certificatePath}. "
                + "Give --client-key a PEM file with that key, without a passphrase.");
        }
    }

    // A certificate or a key begins with a sequence whose length takes further bytes.
    private static bool IsDer(string path)
    {
        using var file = TextInput.OpenFile(path);
        return file.ReadByte() == 0x30 && file.ReadByte() is 0x81 or 0x82;
    }
}
