using System.Globalization;
using PSAwk.Engine.Hosting;

namespace PSAwk.Cmdlets;

/// <summary>Takes one run of the engine through the stages of a pipeline.</summary>
public abstract class AwkCommand : PSCmdlet, IDisposable
{
    private const int Failure = 2;

    private AwkJob? job;
    private AwkRun? run;
    private bool inputSeen;

    private protected AwkCommand() => World = new CmdletHost(this);

    // The only pipeline parameter: one that bound by name would take the PSPath of every line from Get-Content.
    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    internal Location Location => World.Location;

    private protected CmdletHost World { get; }

    /// <summary>Known from <see cref="BeginProcessing"/> on.</summary>
    private protected bool HasPipedInput { get; private set; }

    public void Dispose()
    {
        run?.Dispose();
        run = null;
        GC.SuppressFinalize(this);
    }

    /// <summary>The job that the parameters ask for, or null if there is nothing to run.</summary>
    private protected abstract AwkJob? CreateJob();

    private protected virtual void SetStatus(int status) => SessionState.PSVariable.Set("global:LASTEXITCODE", status);

    private protected virtual void StopUpstream() => Internals.StopUpstream(this);

    protected override void BeginProcessing()
    {
        try
        {
            HasPipedInput = MyInvocation.ExpectingInput || InputObject is not null;
            job = CreateJob();
            run = job is null ? null : new AwkRun(job, World);
            run?.Start();
        }
        catch (Exception error)
        {
            Fail(error);
            throw;
        }
    }

    protected override void ProcessRecord()
    {
        if (run is null || !HasPipedInput)
        {
            return;
        }

        try
        {
            if (run.WantsInput)
            {
                Push(run, InputObject, 0);
            }
            else if (!inputSeen && !run.Exited && job!.Operands.Count > 0)
            {
                WriteWarning("The piped input was not read, because files were named. Add - to the files to read it too.");
            }

            inputSeen = true;
            if (!run.Exited)
            {
                return;
            }

            // PowerShell skips EndProcessing in the command that stops the others.
            Finish(run);
        }
        catch (Exception error)
        {
            Fail(error);
            throw;
        }

        StopUpstream();
    }

    protected override void EndProcessing()
    {
        try
        {
            if (run is not null)
            {
                Finish(run);
            }
        }
        catch (Exception error)
        {
            Fail(error);
            throw;
        }
    }

    protected override void StopProcessing() => World.Cancel();

    private void Push(AwkRun target, object? item, int depth)
    {
        object? value = ShellValues.Unwrap(item);
        if (value is string text)
        {
            target.PushText(job!.Io.InPlace ? throw NothingToEdit() : text);
        }
        else if (value is FileInfo file)
        {
            target.PushFile(file.FullName, file.FullName);
        }
        else if (value is System.Collections.IList batch)
        {
            for (int i = 0; i < batch.Count && target.WantsInput; i++)
            {
                Push(target, batch[i], ShellValues.Deeper(depth));
            }
        }
        else if (value is not (null or DirectoryInfo))
        {
            var source = PSObject.AsPSObject(item);
            if (ShellValues.AsLine(source) is { } line)
            {
                Push(target, line, depth);
            }
            else
            {
                target.PushObject(job!.Io.InPlace ? throw NothingToEdit() : new ObjectRecord(source, job.Culture ?? CultureInfo.InvariantCulture));
            }
        }
    }

    private static AwkException NothingToEdit() => Errors.Usage("only files can be edited in place: name them, or pipe them from Get-ChildItem");

    private void Finish(AwkRun finished)
    {
        int status = finished.Finish();
        Dispose();
        SetStatus(status);
        World.Complete(succeeded: true);
    }

    /// <summary>Ends the run at once. Returns if the exception is PowerShell's own, which must go on as it is.</summary>
    private void Fail(Exception error)
    {
        Dispose();
        if (error is OperationCanceledException)
        {
            throw new PipelineStoppedException();
        }

        if (error is AwkException failure)
        {
            SetStatus(Failure);
            World.Complete(succeeded: false);
            ThrowTerminatingError(Errors.Record(failure));
        }
    }
}
