# Every statement here adds to the time of the first call, a cmdlet or a .NET call most of all.
$bin = "$PSScriptRoot/bin/net472"
if ($PSEdition -eq 'Core') {
    # Precompiled code serves one runtime on one platform. Plain IL serves the rest.
    $bin = "$PSScriptRoot/bin/net$([Environment]::Version.Major).0-$([Runtime.InteropServices.RuntimeInformation]::RuntimeIdentifier)"
    if (-not [IO.Directory]::Exists($bin)) {
        if ([Environment]::Version.Major -lt 8) { throw 'PSAwk needs Windows PowerShell 5.1, or PowerShell 7.4 or later.' }
        $bin = "$PSScriptRoot/bin/net8.0"
    }
}
Import-Module "$bin/PSAwk.Cmdlets.dll"

# A plain function, because parameters ignore case and can't repeat, and awk's options do both.
function psawk {
    <#
    .SYNOPSIS
    Runs AWK with its classic command line.

    .DESCRIPTION
    psawk [-F separator] [-v name=value]... ['program' | -f file...] [file | name=value]...

    A line from an AWK book runs as pasted. psawk takes the options of POSIX awk, gawk and mawk, and
    psawk --help lists them. It runs inside PowerShell, streams, and reads and writes text as
    Invoke-Awk does. $LASTEXITCODE is the program's exit status.

    Where no awk program is on the path, awk is an alias of psawk.

    .EXAMPLE
    'root:x:0' | psawk -F: '{print $1}'

    Prints the first field, root.

    .EXAMPLE
    psawk -v low=400 -v high=499 '$9 >= low && $9 <= high {print $7}' access.log

    Sets two variables, and prints the paths of the client errors in a log.

    .EXAMPLE
    psawk -f status.awk access.log

    Runs the program in a file.

    .EXAMPLE
    psawk --csv 'NR > 1 {print $1}' sales.csv

    Prints the first column of a CSV file.

    .EXAMPLE
    psawk --help

    Lists the options.

    .LINK
    Invoke-Awk

    .LINK
    about_PSAwk
    #>
    begin {
        $stop = $null
        $call = @{ Caller = $MyInvocation; ArgumentList = $args; Stop = [ref]$stop }
        $pipe = { Invoke-PSAwk @call }.GetSteppablePipeline()
        $pipe.Begin($MyInvocation.ExpectingInput, $ExecutionContext)
    }
    process {
        $pipe.Process($_)
        if ($stop) { $stop.Invoke() }
    }
    end { $pipe.End() }
}

# Ends the run when a command upstream fails or is stopped. Windows PowerShell can't parse this block.
if ($PSEdition -eq 'Core') { $function:psawk = "$function:psawk clean { if (`$pipe) { `$pipe.Dispose() } }" }

if (-not $ExecutionContext.InvokeCommand.GetCommand('awk', 'Application')) { $alias:awk = 'psawk' }
Export-ModuleMember -Cmdlet Invoke-Awk, ConvertFrom-AwkFields -Function psawk -Alias awk
