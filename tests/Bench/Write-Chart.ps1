# Draws how many times faster PSAwk is on each workload, as an SVG bar chart.
param([Collections.IDictionary]$Ratios, [string]$Path)
$left, $width, $row = 110, 440, 20
$scale = $width / [Math]::Min(20, ($Ratios.Values | Measure-Object -Maximum).Maximum)
$y = 30
$bars = foreach ($entry in $Ratios.GetEnumerator() | Sort-Object Value -Descending) {
    $length = [int][Math]::Min($width, $entry.Value * $scale)
    "<text x='$($left - 6)' y='$($y + 12)' text-anchor='end'>$($entry.Key)</text>"
    "<rect x='$left' y='$y' width='$length' height='15' fill='#2671be'/>"
    "<text x='$($left + $length + 5)' y='$($y + 12)'>$([Math]::Round($entry.Value, 1))x$($length -lt [int]($entry.Value * $scale) ? ' (bar cut)' : '')</text>"
    $y += $row
}
$one = [int]($left + $scale)
Set-Content $Path @(
    "<svg xmlns='http://www.w3.org/2000/svg' width='650' height='$($y + 8)' font-family='sans-serif' font-size='12'>"
    "<rect width='100%' height='100%' fill='white'/>"
    "<text x='$left' y='18' font-weight='bold'>Times faster than the faster of mawk and gawk (the line is 1x)</text>"
    $bars
    "<line x1='$one' y1='26' x2='$one' y2='$y' stroke='#d9480f'/>"
    '</svg>'
)
