using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Ueoc.Core.Graphs;

/// <summary>A digest of a graph's names, and then of lists about its nodes. Jobs store these, so the formula must never change.</summary>
internal sealed class Fingerprint : IDisposable
{
    private readonly SHA256 _sha = SHA256.Create();
    private readonly BufferedStream _input;

    public Fingerprint(NameTable names)
    {
        _input = new BufferedStream(new CryptoStream(Stream.Null, _sha, CryptoStreamMode.Write), 1 << 16);
        for (int node = 0; node < names.Count; node++) Add(names[node]);
    }

    public void Add<T>(ReadOnlySpan<T> items)
        where T : struct
    {
        _input.Write(MemoryMarshal.AsBytes([items.Length]));
        _input.Write(MemoryMarshal.AsBytes(items));
    }

    public string Finish()
    {
        _input.Close();
        return Convert.ToHexStringLower(_sha.Hash.AsSpan(0, 16));
    }

    public void Dispose()
    {
        _input.Dispose();
        _sha.Dispose();
    }
}
