# Lists a page's commands, and the output that it shows, as "LINE STATUS COMMAND" and
# "LINE prints TEXT". The status is a pattern. A command is any line of an indented block, or of a
# block that is fenced as shell or as nothing; a line after "$ " in a console block; or code in the
# text that starts as below.
BEGIN {
    in_text = "^((\\./[a-z]+|gtkwave|xdg-open|cc|c\\+\\+|make|sudo|autoreconf|export) |verilator .*\\.s?v)"
}

function command(status, text) {
    sub(/^ +/, "", text)
    text = continued text
    continued = ""
    if (sub(/\\$/, "", text)) {
        continued = text
        return
    }
    if (match(text, /# exits with [0-9]/))
        status = substr(text, RSTART + RLENGTH - 1, 1)
    sub(/(^| +)#.*/, "", text)
    if (text != "")
        print NR, status, text
}

/^ *```/ {
    fenced = !fenced
    language = $1
    sub(/^`+/, "", language)
    next
}

fenced && language == "console" {
    if (continued != "" || sub(/^\$ /, ""))
        command("[01]", $0)
    else if ($0 != "...")
        print NR, "prints", $0
    next
}

fenced ? language ~ /^(sh|bash|shell)?$/ : /^(    |\t)/ {
    command(0, $0)
    next
}

!fenced {
    spans = split($0, span, "`")
    for (i = 2; i < spans; i += 2)
        if (span[i] ~ in_text)
            command(0, span[i])
}
