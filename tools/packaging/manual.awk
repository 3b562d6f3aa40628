# Turns the program's --help, followed by each command's, into roff.

function roff(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    gsub(/'/, "\\(aq", text)
    return "\\&" text
}

function end_example() {
    if (part == "example")
        print ".EE"
}

/^Usage: / {
    end_example()
    part = "summary"
    usage = substr($0, 8)
    if (++pages == 1) {
        print ".SH NAME\nfootfall \\- simulated crowds that move like recorded pedestrians"
        print ".SH SYNOPSIS\n" roff(usage) "\n.SH DESCRIPTION"
    } else {
        print (pages == 2 ? ".SH COMMANDS\n" : "") ".SS " roff(usage)
    }
    next
}
/^$/ { next }
/^Commands:/ { part = "commands"; next }
/^Examples?:/ { part = "example"; print ".PP\n" $0 "\n.EX"; next }
part == "commands" { next }
part == "example" { print roff($0); next }

/^ +(-., )?--/ {
    if (pages == 1 && part != "options")
        print ".SH OPTIONS\nEvery command takes these, before or after its name."
    part = "options"
    match($0, /(-., )?--[^ ]+/)
    option = substr($0, RSTART, RLENGTH)
    meaning = substr($0, RSTART + RLENGTH)
    sub(/^ +/, "", meaning)
    repeated = pages > 1 && option in shared
    if (pages == 1)
        shared[option]
    if (!repeated)
        print ".TP\n.B " roff(option) (meaning == "" ? "" : "\n" roff(meaning))
    next
}

part == "summary" || !repeated {
    sub(/^ +/, "")
    print roff($0)
}

END { end_example() }
