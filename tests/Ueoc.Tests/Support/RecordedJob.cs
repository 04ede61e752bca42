using System.Text.RegularExpressions;

namespace Ueoc.Tests.Support;

/// <summary>A graph and its job, as an earlier release stored them.</summary>
internal static class RecordedJob
{
    /// <summary>Puts a file of Recordings into the database under a test's names, and returns its content.</summary>
    public static async Task<Values> RestoreAsync(DatabaseTest test, string name)
    {
        string text = await File.ReadAllTextAsync(InRepository($"tests/Ueoc.Tests/Recordings/job-{name}.json"), Token);
        var recording = (Values)JsonValues.Parse(Regex.Replace(text, "(?<=\")(default|Character|MEETS)", own => own.Value + test.Suffix))!;
        await test.Server.QueryAsync(test.Own("""
            UNWIND $edges AS edge
            MERGE (a:Character {name: edge[0]})
            MERGE (b:Character {name: edge[1]})
            CREATE (a)-[:MEETS {weight: edge[2]}]->(b)
            """), recording);

        // Another job's run makes the constraints, as the recorded one did.
        (await test.Ueoc.RunAsync("run", "--job", $"other{test.Suffix}", "--label", test.Label, "--type", test.Type)).Succeeded();
        await test.Server.QueryAsync(test.Own("""
            CREATE (j:UeocJob) SET j = $job
            FOREACH (run IN $runs | CREATE (r:UeocRun) SET r = run)
            WITH j UNWIND $communities AS community
            CREATE (c:Community:UeocCommunity) SET c = community.properties
            WITH c, community UNWIND community.members AS member
            MATCH (n:Character {name: member[0]})
            CREATE (n)-[:MEMBER_OF {job: c.job, conductance: member[1], strength: member[2], primary: member[3], level: member[4]}]->(c)
            """), recording);
        await test.Server.QueryAsync(test.Own("""
            UNWIND $communities AS community
            MATCH (c:UeocCommunity {uid: community.properties.uid}), (parent:UeocCommunity {job: 'default', id: community.parent})
            CREATE (c)-[:PART_OF {job: c.job}]->(parent)
            """), recording);
        return recording;
    }
}
