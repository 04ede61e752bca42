using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Ueoc.Worker.Hosting;

/// <summary>Sends metrics and traces to the collector that the standard OTEL_ variables name. Without one, nothing leaves the process.</summary>
internal sealed class Exporters : IDisposable
{
    private const string Source = "Ueoc";

    private readonly TracerProvider? _traces;

    public Exporters(IReadOnlyDictionary<string, string> variables, bool prometheus)
    {
        if (Sends("TRACES"))
            _traces = Sdk.CreateTracerProviderBuilder().SetResourceBuilder(Service()).AddSource(Source).AddOtlpExporter().Build();
        if (!prometheus && !Sends("METRICS")) return;
        var metrics = Sdk.CreateMeterProviderBuilder().SetResourceBuilder(Service()).AddMeter(Source, "System.Runtime");
        if (prometheus) metrics.AddPrometheusExporter();
        if (Sends("METRICS")) metrics.AddOtlpExporter();
        Metrics = metrics.Build();

        bool Sends(string signal) => IsSet("OTEL_EXPORTER_OTLP_ENDPOINT") || IsSet($"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT");
        bool IsSet(string name) => !string.IsNullOrEmpty(variables.GetValueOrDefault(name));
    }

    public MeterProvider? Metrics { get; }

    public void Dispose()
    {
        _traces?.Dispose();
        Metrics?.Dispose();
    }

    private static ResourceBuilder Service() => ResourceBuilder.CreateEmpty().AddService("ueoc").AddEnvironmentVariableDetector();
}
