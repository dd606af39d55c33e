# In the README and the manual, a powershell block that a text block follows is run on a copy of samples/,
# and must show that text. Every other powershell block must parse.
BeforeDiscovery {
    . "$PSScriptRoot/Helpers.ps1"
    $examples = foreach ($page in @(Get-ChildItem $Root -Filter *.md) + @(Get-ChildItem "$Root/docs" -Filter *.md -Recurse)) {
        $text = [IO.File]::ReadAllText($page.FullName)
        foreach ($match in [regex]::Matches($text, '(?ms)^```powershell\n(.*?)^```\n(?:\n*```text\n(.*?)^```$)?')) {
            $line = $text.Substring(0, $match.Index).Split("`n").Count
            @{ Place = "$($page.Name):$line"; Code = $match.Groups[1].Value; Shown = $match.Groups[2].Value }
        }
    }
}

BeforeAll {
    . "$PSScriptRoot/Helpers.ps1"
    # Tables differ between hosts in their colours, their trailing blanks and the blank lines around them.
    function Format-Plain([string[]]$Text) { ($Text -split '\n' -replace '\x1b\[[\d;]*m|\s+$' -ne '') -join "`n" }

    # So that a new runspace finds the module by itself, as it does when it is installed.
    $modulePath = $env:PSModulePath
    $env:PSModulePath = (Split-Path $ModuleFolder) + [IO.Path]::PathSeparator + $modulePath
}

AfterAll { $env:PSModulePath = $modulePath }

Describe 'The manual' {
    It '<Place> shows what it says' -ForEach @($examples | Where-Object { $_.Shown }) {
        if ($Code -match '-Parallel' -and -not (Test-Host core)) { Set-ItResult -Skipped -Because 'it needs PowerShell 7' }
        Format-Plain (Invoke-Isolated $Code -Samples -AsDisplayed) | Should -BeExactly (Format-Plain $Shown)
    }

    It '<Place> parses' -ForEach @($examples | Where-Object { -not $_.Shown }) -Skip:(-not (Test-Host core)) {
        $faults = $null
        $null = [Management.Automation.Language.Parser]::ParseInput($Code, [ref]$null, [ref]$faults)
        $faults | Should -BeNullOrEmpty
    }
}

Describe 'The help' {
    It 'has examples of psawk that run' {
        $codes = @(Invoke-Isolated '(Get-Help psawk).examples.example.code')
        $codes.Count | Should -BeGreaterOrEqual 5
        foreach ($code in $codes) { Invoke-Isolated $code -Samples | Should -Not -BeNullOrEmpty }
    }

    It 'has an example in about_PSAwk that runs' {
        $code = (Get-Content "$ModuleFolder/en-US/about_PSAwk.help.txt") -match '^ +Invoke-Awk .'
        Invoke-Isolated "$code" -Samples | Should -Contain '/api/orders 2'
    }
}
