# Copies the built module into the user's module path: on Windows, that of Windows PowerShell too.
$version = Get-ModuleVersion
$homes = if ($IsWindows) {
    'PowerShell', 'WindowsPowerShell' | ForEach-Object { Join-Path ([Environment]::GetFolderPath('MyDocuments')) $_ }
}
else {
    Join-Path ($env:XDG_DATA_HOME ? $env:XDG_DATA_HOME : "$HOME/.local/share") powershell
}

foreach ($folder in $homes) {
    $target = Join-Path $folder Modules PSAwk $version
    if (Test-Path -LiteralPath $target) { Remove-Item -LiteralPath $target -Recurse -Force }
    $null = New-Item (Split-Path $target) -ItemType Directory -Force
    Copy-Item -LiteralPath $ModuleFolder $target -Recurse
    "Installed PSAwk $version in $target"
}
