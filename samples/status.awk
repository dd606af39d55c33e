# Counts the requests in an access log by status.
{ count[$9]++ }

END {
    PROCINFO["sorted_in"] = "@ind_num_asc"
    for (status in count) print status, count[status]
}
