<#
.SYNOPSIS
Precompiles the assemblies (ReadyToRun), adds the module's to its folder, and returns all their paths.
.DESCRIPTION
An image serves one platform and one major version of .NET: the version that runs this script.
#>
param(
    [string]$Platform = [Runtime.InteropServices.RuntimeInformation]::RuntimeIdentifier,
    # Where the compiler can't be had, goes on without images.
    [switch]$Optional
)
$here = [Runtime.InteropServices.RuntimeInformation]::RuntimeIdentifier
$version = [Environment]::Version
$framework = "net$($version.Major).0"
$folder = "$Out/build/images/$framework-$Platform"
$sources = 'PSAwk.Cmdlets/release_net8.0/PSAwk.Engine.dll', 'PSAwk.Cmdlets/release_net8.0/PSAwk.Cmdlets.dll', 'PSAwk.Cli/release_net8.0/psawk.dll' -replace '^', "$Out/build/bin/"
$engine, $cmdlets, $cli = $sources -replace '.*/', "$folder/"

if (Test-Stale $engine ($sources + $PSCommandPath)) {
    # An image of the code as it was must never outlive it.
    Remove-Item $folder, "$ModuleFolder/bin/$framework-$Platform" -Recurse -ErrorAction Ignore
    try {
        $compiler = Get-NuGetFolder "Microsoft.NETCore.App.Crossgen2.$here" $version
    }
    catch {
        if (-not $Optional) { throw }
        Write-Warning "There is no ReadyToRun compiler for $here, so this build will start more slowly."
        return
    }

    $runtime = $Platform -eq $here ? [Runtime.InteropServices.RuntimeEnvironment]::GetRuntimeDirectory() :
        "$(Get-NuGetFolder "Microsoft.NETCore.App.Runtime.$Platform" $version)/runtimes/$Platform/lib/$framework"
    $system, $processor = $Platform -replace '^win', 'windows' -replace '-musl' -split '-'
    $options = @(
        '--optimize', '--targetos', $system, '--targetarch', $processor
        "$runtime/*.dll", "$PSHOME/System.Management.Automation.dll", $sources[0] -replace '^', '--reference:'
    )
    $null = New-Item $folder -ItemType Directory

    # The engine's image comes last, since it stands for all three.
    foreach ($source in $sources[2..0]) {
        & "$compiler/tools/crossgen2" $source --out "$folder/$(Split-Path $source -Leaf)" @options | Write-Verbose
        if ($LASTEXITCODE) { throw 'The ReadyToRun compiler failed.' }
    }
}

Sync-File $engine, $cmdlets "$ModuleFolder/bin/$framework-$Platform"
$engine, $cmdlets, $cli
