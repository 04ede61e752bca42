using Ueoc.Core;
using Ueoc.Neo4j;

if (args is not [var file, var label, var job])
{
    Console.Error.WriteLine("Arguments: FILE LABEL JOB");
    return 2;
}

// Without a database.
var graph = GraphFile.Read(file);
foreach (var community in Communities.Detect(graph).Communities)
{
    Console.WriteLine($"{community.Conductance:0.00}: {string.Join(' ', community.Members.Select(graph.NameOf))}");
}

// With one.
var client = new UeocClient(new ConnectionOptions
{
    Uri = Environment.GetEnvironmentVariable("NEO4J_URI") ?? "bolt://localhost:7687",
    Username = Environment.GetEnvironmentVariable("NEO4J_USERNAME") ?? "neo4j",
    Password = Environment.GetEnvironmentVariable("NEO4J_PASSWORD"),
    Database = Environment.GetEnvironmentVariable("NEO4J_DATABASE") is { Length: > 0 } database ? database : null,
});
var result = await client.RunAsync(new JobOptions { Name = job, Labels = [label], Tolerance = 0.02 });
Console.WriteLine($"{result.Cover.Communities} communities are stored.");
var stored = await client.GetCoverAsync(job);
foreach (var (id, community) in stored.Cover.Ids.Zip(stored.Cover.Communities))
{
    Console.WriteLine($"{id}: {string.Join(' ', community.Members.Select(node => stored.Captions[node]))}");
}

return 0;
