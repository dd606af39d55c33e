# Writes one of the benchmark's inputs. The same seed gives the same file everywhere.
function below(n) { return int(rand() * n) }

function pick(list) { return list[1 + below(length(list))] }

function access_log(rows,    hosts, paths, areas, kinds, types, agents, methods, statuses, n, t) {
    split("api img docs shop", areas); split("item user page", kinds); split("html png json", types)
    split("Mozilla/5.0 (Windows NT 10.0; Win64; x64)|curl/8.4.0|Mozilla/5.0 (compatible; SearchBot/2.1)", agents, "|")
    split("GET GET GET GET GET GET GET GET POST PUT", methods)
    for (n = 1; n <= 20; n++) statuses[n] = n <= 16 ? 200 : n == 17 ? 304 : n < 20 ? 404 : 500
    for (n = 1; n <= 20000; n++) hosts[n] = "10." below(256) "." below(256) "." below(256)
    for (n = 1; n <= 5000; n++) paths[n] = "/" pick(areas) "/" pick(kinds) n "." pick(types)
    for (n = 0; n < rows; n++) {
        t = int(n * 86400 / rows)
        printf "%s - - [10/Oct/2026:%02d:%02d:%02d +0000] \"%s %s HTTP/1.1\" %d %d \"-\" \"%s\"\n",
            pick(hosts), t / 3600, t / 60 % 60, t % 60, pick(methods), pick(paths), pick(statuses), below(100000), pick(agents)
    }
}

function sales(rows,    cities, channels, n) {
    split("Oslo Lyon Zürich Porto Kraków Leeds Graz Turin Malmö Ghent", cities); split("web store phone", channels)
    for (n = 0; n < rows; n++)
        printf "%d,2026-%02d-%02d,%s,SKU-%04d,%d,%.2f,%s,cust%d\n",
            n, 1 + below(12), 1 + below(28), pick(cities), below(3000), 1 + below(40), below(50000) / 100, pick(channels), below(200000)
}

# Words are as frequent as in real text: the one of rank r about 1/r as often as the first.
function prose(rows, alphabet,    letters, words, n, i) {
    split(alphabet, letters, "")
    for (n = 1; n <= 30000; n++) {
        for (i = 2 + below(8); i > 0; i--) words[n] = words[n] pick(letters)
        if (rand() < 0.1) words[n] = toupper(substr(words[n], 1, 1)) substr(words[n], 2)
    }
    for (n = 0; n < rows; n++)
        for (i = 4 + below(13); i > 0; i--) printf "%s%s", words[int(30001 ^ rand())], (i > 1 ? " " : "\n")
}

BEGIN {
    srand(1)
    if (name == "access.log") access_log(800000)
    if (name == "sales.csv") sales(1700000)
    if (name == "prose.txt") prose(800000, "abcdefghijklmnopqrstuvwxyz")
    if (name == "unicode.txt") prose(400000, "абвгдежзиклмнопрαβγδεζηθλéüa")
}
