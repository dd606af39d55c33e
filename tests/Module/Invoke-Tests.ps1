# Runs the Pester tests on the built module, in this PowerShell. They keep to the syntax of Windows PowerShell 5.1.
param([string]$Pester = 'Pester', [string]$Results, [string[]]$Path, [string]$Name)
$ErrorActionPreference = 'Stop'
Import-Module $Pester
$ErrorActionPreference = 'Continue'

$configuration = New-PesterConfiguration
$configuration.Run.Path = if ($Path) { $Path } else { $PSScriptRoot }
$configuration.Run.PassThru = $true
if ($Name) { $configuration.Filter.FullName = $Name }
$run = Invoke-Pester -Configuration $configuration

$failed = $run.FailedCount + $run.FailedBlocksCount + $run.FailedContainersCount
if ($Results) { @{ Passed = $run.PassedCount; Failed = $failed; Skipped = $run.SkippedCount } | ConvertTo-Json | Set-Content $Results }
exit [int]($failed -gt 0)
