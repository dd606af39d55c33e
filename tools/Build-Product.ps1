# Compiles what has changed, and lays out the module and the two executables.
$stamp = "$Out/build/compiled"
if (Test-Stale $stamp "$Root/src", "$Root/Directory.Build.props", "$Root/PSAwk.psd1") {
    $started = [datetime]::UtcNow
    Invoke-Dotnet build "$Tools/Product.slnf" --configuration Release --verbosity quiet '-clp:NoSummary' '-p:RunAnalyzers=false'
    [IO.File]::WriteAllText($stamp, '')
    [IO.File]::SetLastWriteTimeUtc($stamp, $started)
}

function Get-Built([string]$Project, [string]$Framework, [string]$Filter = '*') {
    [IO.Directory]::GetFiles("$Out/build/bin/$Project/release_$Framework", $Filter) -notlike '*.pdb'
}

foreach ($framework in 'net8.0', 'net472') {
    Sync-File (Get-Built PSAwk.Cmdlets $framework *.dll) "$ModuleFolder/bin/$framework"
}
Sync-File "$Root/module/PSAwk.psm1" $ModuleFolder
Sync-File "$Root/module/en-US/about_PSAwk.help.txt" "$ModuleFolder/en-US"
if (Test-Stale "$ModuleFolder/PSAwk.psd1" "$Root/PSAwk.psd1") {
    (Get-Content "$Root/PSAwk.psd1") -notmatch '^\s*#' -replace 'out/module/PSAwk/' | Set-Content "$ModuleFolder/PSAwk.psd1"
}
if (Test-Stale "$ModuleFolder/en-US/PSAwk.Cmdlets.dll-Help.xml" "$Root/docs/commands", "$Tools/Build-Help.ps1") {
    & "$Tools/Build-Help.ps1" -Source "$Root/docs/commands" -Destination "$ModuleFolder/en-US"
}

$cli = [ordered]@{}
foreach ($file in Get-Built PSAwk.Cli net8.0) { $cli[[IO.Path]::GetFileName($file)] = $file }
$images = & "$Tools/Build-Images.ps1" -Optional
foreach ($file in $images) {
    if ($cli.Contains([IO.Path]::GetFileName($file))) { $cli[[IO.Path]::GetFileName($file)] = $file }
}
Sync-File $cli.Values "$Out/cli"
Sync-File (Get-Built PSAwk.Cli net472) "$Out/cli-net472"
