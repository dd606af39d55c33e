# input: unicode.txt
{ for (i = 1; i <= NF; i++) seen[toupper($i)]++ } END { for (w in seen) print w, seen[w] }
