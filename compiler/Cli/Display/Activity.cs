using System.Runtime.CompilerServices;
using System.Text;
using Spectre.Console;
using Umklapp.Emitters;
using Umklapp.Materials;

namespace Umklapp.Cli;

/// <summary>
/// One line on standard error that says what long work is doing, and is gone when it ends. It appears only on a terminal
/// and after a moment, so a quick run neither flickers nor loads Spectre.
/// </summary>
internal sealed class Activity : IDisposable
{
    private const int DelayMilliseconds = 500, FrameMilliseconds = 100, Width = 64, LongestStage = 32;

    private readonly TaskCompletionSource ended = new();
    private readonly Thread? painter;
    private readonly WarningLog warnings;

    // The view of one input reports to the activity that owns the line.
    private readonly Activity owner;
    private readonly string position = "";
    private readonly int inputIndex;

    private volatile State state = new("starting", null);

    public Activity(Terminal terminal)
    {
        (owner, warnings) = (this, terminal.Warnings);
        if (terminal.ShowsProgress)
        {
            painter = new(() => PaintAfterDelay(terminal)) { IsBackground = true };
            painter.Start();
        }
    }

    private Activity(Activity whole, int index, int count)
    {
        (owner, warnings, inputIndex) = (whole.owner, whole.warnings, index);
        position = count > 1 ? FormattableString.Invariant($"{index + 1}/{count} ") : "";
    }

    /// <summary>The view for one of several inputs, on any thread. Its stages and its warnings go under its index.</summary>
    public Activity ForInput(int index, int count) => new(this, index, count);

    /// <summary>Any thread may report. With no fraction, the bar only shows that work goes on.</summary>
    public void Report(string stage, double? fraction = null) => owner.state = new(position + stage, fraction);

    /// <summary>Every command reads its inputs through here, so that no warning is lost.</summary>
    public Job Load(string input, JobOptions options)
    {
        Report("reading");
        var job = InputFlags.Load(input, options);
        Warn([.. job.Warnings.Select(warning => warning.ToString())]);
        return job;
    }

    /// <summary>Each line gives a cause and its cure. Under --strict this throws, so call it before writing any file.</summary>
    public void Warn(params string[] lines) => warnings.Add(inputIndex, lines);

    public void Dispose()
    {
        ended.TrySetResult();
        painter?.Join();
    }

    private void PaintAfterDelay(Terminal terminal)
    {
        if (!ended.Task.Wait(DelayMilliseconds))
        {
            Paint(terminal);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Paint(Terminal terminal)
    {
        // Otherwise Ctrl-C would leave the cursor hidden.
        using var interruption = new Interruption(Dispose);
        using var writer = new ErrorWriter(terminal);
        var console = Consoles.Over(writer, ansi: true, terminal.AllowsColour);
        console.Profile.Capabilities.Interactive = true;
        console.Profile.Width = Console.WindowWidth is > 0 and < Width and var narrow ? narrow : Width;
        ProgressColumn[] columns =
        [
            new SpinnerColumn(), new TaskDescriptionColumn(), new ProgressBarColumn { Width = 16 },
            new ElapsedTimeColumn { Style = Style.Plain },
        ];
        console.Progress().AutoClear(true).AutoRefresh(false).Columns(columns).Start(context =>
        {
            var bar = context.AddTask("starting", maxValue: 1);
            do
            {
                var (stage, fraction) = state;
                bar.Description = Markup.Escape(PlainText.OneLine(stage[..Math.Min(stage.Length, LongestStage)]));
                bar.IsIndeterminate = fraction is null;

                // A full bar would count as finished, though another stage may follow.
                bar.Value = Math.Min(fraction ?? 0, 0.999);
                context.Refresh();
            }
            while (!ended.Task.Wait(FrameMilliseconds));
        });
    }

    private sealed record State(string Stage, double? Fraction);

    private sealed class ErrorWriter(Terminal terminal) : TextWriter
    {
        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => Write(value.ToString());

        public override void Write(string? value) => terminal.WriteError(value ?? "");
    }
}
