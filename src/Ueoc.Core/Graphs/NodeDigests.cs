using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace Ueoc.Core.Graphs;

/// <summary>
/// Writes and reads a record of some nodes, which outlasts their graph and holds no readable name. The record is one text:
/// a short digest of each name, in ascending order, as Base64.
/// </summary>
/// <param name="names">Today's names.</param>
/// <param name="salt">It is hashed with each name, so that two jobs' records cannot be joined.</param>
internal sealed class NodeDigests(NameTable names, string salt)
{
    // Among a million names, two share a digest of this length once in 500 graphs. One of them is then taken for new.
    private const int DigestBytes = 6;

    // Base64 spells three bytes with four characters.
    private const int DigestLength = DigestBytes / 3 * 4;

    private (long[] Digests, int[] Nodes)? _ascending;

    private long[] Digests => field ??= DigestEach();

    /// <summary>How many nodes a record has.</summary>
    public static int CountIn(string record) => record.Length / DigestLength;

    /// <summary>Whether a record has a name, in its packed form. It is for a few names at a time.</summary>
    public static bool Has(string record, string salt, string name)
    {
        string digest = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes($"{salt}\0{name}"))[..DigestBytes]);
        for (int start = 0; (start = record.IndexOf(digest, start, StringComparison.Ordinal)) >= 0; start++)
        {
            if (start % DigestLength == 0) return true;
        }

        return false;
    }

    /// <summary>One digest for a whole set, as long as a node's.</summary>
    public long OfSet(int[] nodes) => nodes.Aggregate(0L, (sum, node) => sum ^ Digests[node]);

    public string RecordOf(int[] nodes)
    {
        long[] digests = Array.ConvertAll(nodes, node => Digests[node]);
        Array.Sort(digests);
        byte[] record = new byte[digests.Length * DigestBytes];
        Span<byte> whole = stackalloc byte[sizeof(long)];
        for (int place = 0; place < digests.Length; place++)
        {
            BinaryPrimitives.WriteInt64BigEndian(whole, digests[place]);
            whole[^DigestBytes..].CopyTo(record.AsSpan(place * DigestBytes));
        }

        return Convert.ToBase64String(record);
    }

    /// <summary>The nodes that a record has, ascending. One that somebody has overwritten has none.</summary>
    public int[] NodesIn(string record)
    {
        byte[] bytes = new byte[record.Length];
        if (!Convert.TryFromBase64String(record, bytes, out int length)) return [];
        List<int> found = [];
        for (int start = 0; start + DigestBytes <= length; start += DigestBytes)
        {
            var (digests, nodes) = _ascending ??= Ascending();
            int place = Array.BinarySearch(digests, DigestAt(bytes.AsSpan(start)));
            if (place >= 0) found.Add(nodes[place]);
        }

        return [.. found.Distinct().Order()];
    }

    private static long DigestAt(ReadOnlySpan<byte> bytes)
    {
        Span<byte> whole = stackalloc byte[sizeof(long)];
        whole.Clear();
        bytes[..DigestBytes].CopyTo(whole[^DigestBytes..]);
        return BinaryPrimitives.ReadInt64BigEndian(whole);
    }

    private long[] DigestEach()
    {
        byte[] prefix = Encoding.UTF8.GetBytes($"{salt}\0");
        using var sha = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        long[] digests = new long[names.Count];
        for (int node = 0; node < digests.Length; node++)
        {
            sha.AppendData(prefix);
            sha.AppendData(names[node]);
            sha.GetHashAndReset(hash);
            digests[node] = DigestAt(hash);
        }

        return digests;
    }

    private (long[] Digests, int[] Nodes) Ascending()
    {
        long[] digests = [.. Digests];
        int[] nodes = [.. Enumerable.Range(0, digests.Length)];
        Array.Sort(digests, nodes);
        return (digests, nodes);
    }
}
