using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using Ueoc.Core;

namespace Ueoc.Neo4j.Model;

/// <summary>
/// Writes and reads a community's record of its members' keys, which outlasts their nodes. The record is one text: a
/// short digest of each key, in ascending order, as Base64. It holds no readable key.
/// </summary>
internal sealed class MemberDigests
{
    // Among a million keys, two share a digest of this length once in 500 graphs. One of them is then taken for new.
    private const int DigestBytes = 6;

    private readonly long[] _digests;
    private (long[] Digests, int[] Nodes)? _ascending;

    /// <param name="graph">A graph whose nodes are named by their keys.</param>
    /// <param name="job">The job's name. It is hashed with each key, so that two jobs' records cannot be joined.</param>
    public MemberDigests(Graph graph, string job)
    {
        byte[] prefix = Encoding.UTF8.GetBytes($"{job}\0");
        using var sha = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        _digests = new long[graph.NodeCount];
        for (int node = 0; node < _digests.Length; node++)
        {
            sha.AppendData(prefix);
            sha.AppendData(graph.Names[node]);
            sha.GetHashAndReset(hash);
            _digests[node] = DigestAt(hash);
        }
    }

    /// <summary>How many members a record has. Base64 spells three bytes with four characters.</summary>
    public static int CountIn(string record) => record.Length / (DigestBytes / 3 * 4);

    /// <summary>One key's digest as it stands in a record. Six bytes are eight whole characters of Base64.</summary>
    public static string TextOf(string job, NodeName key) =>
        Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes($"{job}\0{key.Packed}"))[..DigestBytes]);

    /// <summary>Whether a record of a job has a key. It is for a few keys at a time.</summary>
    public static bool Has(string record, string job, NodeName key)
    {
        string digest = TextOf(job, key);
        for (int start = 0; (start = record.IndexOf(digest, start, StringComparison.Ordinal)) >= 0; start++)
        {
            if (start % digest.Length == 0) return true;
        }

        return false;
    }

    public string RecordOf(int[] members)
    {
        long[] digests = Array.ConvertAll(members, node => _digests[node]);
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

    /// <summary>The nodes whose keys a record has. One that somebody has overwritten has none.</summary>
    public List<int> NodesIn(string record)
    {
        byte[] bytes = new byte[record.Length];
        if (!Convert.TryFromBase64String(record, bytes, out int length)) return [];
        var (digests, nodes) = _ascending ??= Ascending();
        List<int> found = [];
        for (int start = 0; start + DigestBytes <= length; start += DigestBytes)
        {
            int place = Array.BinarySearch(digests, DigestAt(bytes.AsSpan(start)));
            if (place >= 0) found.Add(nodes[place]);
        }

        return found;
    }

    private static long DigestAt(ReadOnlySpan<byte> bytes)
    {
        Span<byte> whole = stackalloc byte[sizeof(long)];
        whole.Clear();
        bytes[..DigestBytes].CopyTo(whole[^DigestBytes..]);
        return BinaryPrimitives.ReadInt64BigEndian(whole);
    }

    private (long[] Digests, int[] Nodes) Ascending()
    {
        long[] digests = [.. _digests];
        int[] nodes = [.. Enumerable.Range(0, digests.Length)];
        Array.Sort(digests, nodes);
        return (digests, nodes);
    }
}
