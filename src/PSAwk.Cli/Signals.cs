#if NET
using System.Runtime.InteropServices;
using PSAwk.Engine;
#endif
using PSAwk.Engine.Hosting;

namespace PSAwk.Cli;

/// <summary>Writes the profile of a long run on SIGUSR1, and on SIGHUP before the process ends.</summary>
internal sealed class Signals(IDisposable[] registrations) : IDisposable
{
    public static Signals WriteProfileOnRequest(AwkRun run)
    {
#if NET
        if (!OperatingSystem.IsWindows())
        {
            var user = (PosixSignal)(OperatingSystem.IsLinux() ? 10 : 30);
            return new([PosixSignalRegistration.Create(user, Write), PosixSignalRegistration.Create(PosixSignal.SIGHUP, Write)]);
        }

        void Write(PosixSignalContext context)
        {
            context.Cancel = context.Signal != PosixSignal.SIGHUP;
            try
            {
                run.WriteProfile();
            }
            catch (AwkException)
            {
                // The run writes it again at its end, and reports the failure then.
            }
        }
#endif
        return new([]);
    }

    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());
}
