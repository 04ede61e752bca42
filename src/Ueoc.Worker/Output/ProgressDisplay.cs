using System.Diagnostics;
using Spectre.Console;
using Ueoc.Core;

namespace Ueoc.Worker.Output;

/// <summary>Shows work as a bar on a terminal, and otherwise as a line for each phase and every few seconds.</summary>
internal sealed class ProgressDisplay(Action<DetectionProgress> show) : IProgress<DetectionProgress>
{
    public static Task<T> WhileAsync<T>(Terminal terminal, Func<IProgress<DetectionProgress>, Task<T>> work)
    {
        if (terminal.Screen is null || terminal.IsQuiet) return work(Lines(terminal));
        return terminal
            .Screen.Progress()
            .AutoClear(true)
            .Columns(new SpinnerColumn(), new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn())
            .StartAsync(context =>
            {
                var bar = context.AddTask("starting", maxValue: 1);
                return work(new ProgressDisplay(progress => (bar.Description, bar.Value) = (progress.Phase, Math.Min(progress.Fraction, 0.99))));
            });
    }

    public void Report(DetectionProgress value) => show(value);

    private static ProgressDisplay Lines(Terminal terminal)
    {
        var (phase, since) = ("", Stopwatch.StartNew());
        return new ProgressDisplay(progress =>
        {
            if (progress.Phase == "done" || (progress.Phase == phase && since.Elapsed.TotalSeconds < 5)) return;
            phase = progress.Phase;
            since.Restart();
            terminal.Mention(progress.Fraction is > 0 and < 1 ? $"{phase} ({progress.Fraction * 100:0}%)" : phase);
        });
    }
}
