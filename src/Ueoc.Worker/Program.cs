using System.Runtime.InteropServices;
using Ueoc.Worker;

using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
return await Cli.RunAsync(args, Terminal.OfProcess(), stop.Token);

// The first signal lets a run roll back and free its lease. A second ends the process.
void OnSignal(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    _ = stop.CancelAsync();
}
