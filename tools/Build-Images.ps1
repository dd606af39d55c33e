<#
.SYNOPSIS
Precompiles the engine and the executable (ReadyToRun), adds the engine to the module, and returns both paths.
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
$built = "$Out/build/bin/PSAwk.Cli/release_net8.0"
$names = 'psawk.dll', 'PSAwk.Engine.dll'

foreach ($name in $names) {
    if (-not (Test-Stale "$folder/$name" "$built/$name", "$built/PSAwk.Engine.dll", $PSCommandPath)) { continue }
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
    $null = New-Item $folder -ItemType Directory -Force
    & "$compiler/tools/crossgen2" "$built/$name" --out "$folder/$name" --optimize --targetos $system --targetarch $processor `
        --reference "$runtime/*.dll" --reference "$built/PSAwk.Engine.dll" | Write-Verbose
    if ($LASTEXITCODE) { throw 'The ReadyToRun compiler failed.' }
}

Sync-File "$folder/PSAwk.Engine.dll" "$ModuleFolder/bin/Core/$framework-$Platform"
$names | ForEach-Object { "$folder/$_" }
