# Checks the format, and builds everything anew with the analyzers, which the plain build leaves out.
Invoke-Dotnet build "$Root/PSAwk.sln" --no-incremental --verbosity quiet
Invoke-Dotnet format "$Root/PSAwk.sln" --verify-no-changes --no-restore

if (Get-Module PSScriptAnalyzer -ListAvailable) {
    $findings = Invoke-ScriptAnalyzer "$Root/module" -Recurse -Severity Error
    $findings | Out-Host
    if ($findings) { throw 'PSScriptAnalyzer found errors.' }
}
