using System.Collections;
using System.Globalization;
using System.Text;
using PSAwk.Engine.Hosting;

namespace PSAwk.Cmdlets;

/// <summary>Gives each piped value to a run as what it stands for: lines of text, a file, or a record with fields.</summary>
internal sealed class PipedInput(AwkRun run, AwkJob job) : IDisposable
{
    private SteppablePipeline? formatter;

    public void Push(object? item, int depth = 0)
    {
        switch (ShellValues.Unwrap(item))
        {
            case string text when !job.Io.InPlace:
                run.PushText(text);
                break;
            case FileInfo file:
                run.PushFile(file.FullName, file.FullName);
                break;
            case IList batch:
                for (int i = 0; i < batch.Count && run.WantsInput; i++)
                {
                    Push(batch[i], ShellValues.Deeper(depth));
                }

                break;
            case not (null or DirectoryInfo):
                PushOther(PSObject.AsPSObject(item));
                break;
        }
    }

    public void Dispose() => formatter?.Dispose();

    private static string? AsLine(PSObject item) => item.BaseObject switch
    {
        PSCustomObject or IDictionary => null,
        IConvertible value => value.ToString(CultureInfo.InvariantCulture),
        IFormattable value => value.ToString(null, CultureInfo.InvariantCulture),
        Version or Uri or StringBuilder or System.Net.IPAddress or PathInfo or ErrorRecord or InformationalRecord or InformationRecord => item.BaseObject.ToString(),
        { } other => other.GetType().FullName == "Microsoft.PowerShell.Commands.MatchInfo" ? Words.Text(item.Properties["Line"].Value) : null,
    };

    private void PushOther(PSObject item)
    {
        if (job.Io.InPlace)
        {
            throw Errors.Usage("only files can be edited in place: name them, or pipe them from Get-ChildItem");
        }

        if (AsLine(item) is { } line)
        {
            run.PushText(line);
        }
        else if (item.BaseObject.GetType().Namespace == "Microsoft.PowerShell.Commands.Internal.Format")
        {
            Push(Render(item));
        }
        else
        {
            run.PushObject(new ObjectRecord(item, job.Culture ?? CultureInfo.InvariantCulture));
        }
    }

    /// <summary>Format-Table and its kin write instructions, which stand for the lines that a screen would show.</summary>
    private Array Render(PSObject instruction)
    {
        if (formatter is null)
        {
            formatter = ScriptBlock.Create(@"Microsoft.PowerShell.Utility\Out-String -Stream -Width 4096").GetSteppablePipeline();
            formatter.Begin(expectInput: true);
        }

        return formatter.Process(instruction);
    }
}
