# input: unicode.txt
/[[:upper:]][[:lower:]]+ д/ { n++ } { gsub(/[аеиоαε]+/, "_"); print } END { print n }
