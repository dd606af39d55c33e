using System.Diagnostics;
using System.Text;

namespace PSAwk.Engine.Tests.Language;

/// <summary>Runs an awk in a process of its own.</summary>
internal static class ExternalAwk
{
    public static bool HasGawk { get; } = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, "gawk")));

    public static Outcome Run(string command, IEnumerable<string> arguments, string input, string directory = ".")
    {
        string[] words = command.Split(' ');
        var start = new ProcessStartInfo(words[0], words.Skip(1).Concat(arguments))
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(false),
            StandardOutputEncoding = Encoding.UTF8,
            WorkingDirectory = directory,
            Environment = { ["LC_ALL"] = "C.UTF-8", ["TZ"] = "UTC" },
        };
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
        try
        {
            process.StandardInput.Write(input);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // The program need not read its input.
        }

        process.WaitForExit();
        return new Outcome(output.Result, process.ExitCode, errors.Result);
    }
}
