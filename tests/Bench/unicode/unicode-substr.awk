# input: unicode.txt
{ n += length($0); print substr($0, 5, 20), index($0, "λ") } END { print n }
