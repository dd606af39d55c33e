# Writes the module's .nupkg and .zip, and the executable's dotnet tool, to out/package.
$folder = "$Out/package"
$version = Get-ModuleVersion
Remove-Item $folder -Recurse -ErrorAction Ignore
$null = New-Item $folder -ItemType Directory

foreach ($platform in 'win-x64', 'linux-x64', 'osx-arm64') { $null = & "$Tools/Build-Images.ps1" -Platform $platform }
Compress-PSResource -Path $ModuleFolder -DestinationPath $folder
[IO.Compression.ZipFile]::CreateFromDirectory($ModuleFolder, "$folder/PSAwk.$version.zip", 'Optimal', $true)

# In a folder of its own, so that out/package is a repository of modules alone.
Invoke-Dotnet pack "$Root/src/PSAwk.Cli" --output "$folder/tool" --verbosity quiet '-p:TargetFrameworks=net8.0' '-p:RunAnalyzers=false' "-p:ArtifactsPath=$Out/build/tool"
(Get-ChildItem $folder -Recurse -File).FullName
