using DotNet.Testcontainers.Builders;
using DotNet.Testcontainers.Containers;
using Microsoft.Extensions.Logging.Abstractions;

namespace Ueoc.TestServer;

internal sealed class DockerServer() : ThrowawayServer(FreePort())
{
    private IContainer? _container;

    public override async Task RestartAsync()
    {
        await _container!.StopAsync();
        await BootAsync();
    }

    protected override ValueTask DiscardAsync() => _container?.DisposeAsync() ?? ValueTask.CompletedTask;

    protected override async Task BootAsync()
    {
        // Fixed host ports, since Docker would choose new ones at a restart.
        _container ??= new ContainerBuilder(Setting("IMAGE") ?? "neo4j:5.26")
            .WithEnvironment("NEO4J_AUTH", $"neo4j/{Connection.Password}")
            .WithEnvironment("NEO4J_dbms_usage__report_enabled", "false")
            .WithEnvironment("NEO4J_server_memory_heap_max__size", "1g")
            .WithPortBinding(BoltPort, 7687)
            .WithPortBinding(HttpPort, 7474)
            .WithCreateParameterModifier(create =>
            {
                foreach (var binding in create.HostConfig!.PortBindings!.Values.SelectMany(bindings => bindings)) binding.HostIP = "127.0.0.1";
            })
            .WithLogger(NullLogger.Instance)
            .Build();
        await _container.StartAsync();
        await UntilItAnswersAsync(() => QueryAsync("RETURN 1"), () => null);
    }
}
