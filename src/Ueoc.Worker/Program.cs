using System.Diagnostics;
using System.Runtime.InteropServices;
using Ueoc.Worker;

// These read a file, and may detect.
if (args is ["detect" or "score" or "explain" or "around" or "report" or "load", ..])
    Ueoc.Core.WarmUp.Start(follows: args.Contains("--state") || args.Contains("--previous"));

var sinceFirstSignal = new Stopwatch();
using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
return await Cli.RunAsync(args, Terminal.OfProcess(), stop.Token);

// The first signal lets a run roll back and free its lease. A later one ends the process; `timeout` sends two at once.
void OnSignal(PosixSignalContext signal)
{
    signal.Cancel = sinceFirstSignal.Elapsed.TotalSeconds < 1;
    sinceFirstSignal.Start();
    _ = stop.CancelAsync();
}
