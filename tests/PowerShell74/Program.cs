// The SDK keeps the built-in modules where PowerShell doesn't look for them.
string modules = Path.Combine(AppContext.BaseDirectory, "runtimes", OperatingSystem.IsWindows() ? "win" : "unix", "lib", "net8.0", "Modules");
Environment.SetEnvironmentVariable("PSModulePath", modules);
return Microsoft.PowerShell.ConsoleShell.Start(null, null, args);
