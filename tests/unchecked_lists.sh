#!/bin/sh
# unchecked_lists.sh FILE...
# Under `set -e`, the line `a && b` goes on in silence when `a` fails. This names each such list.
# A list is sound as a condition, before `||`, or at the end of a subshell, which passes its status on.
exec awk '
    function end_word() {
        if (!has_command && word ~ /^(if|elif|while|until)$/) in_condition = 1
        if (!has_command && word ~ /^(then|do)$/) in_condition = 0
        if (word !~ /^(then|do|else)?$/) has_command = 1
        word = ""
    }
    function end_list() {
        if (open_list[depth] && !in_condition) {
            print FILENAME ":" open_list[depth] ": set -e ignores a failure before &&; use ; or add || fail"
            status = 1
        }
        open_list[depth] = has_command = 0
    }
    # A quote ends at `"`, but "$( )" starts commands again. So each depth has a quote of its own.
    function take(c, pair) {
        if (quote[depth] == "\047") { if (c == "\047") quote[depth] = ""; return 1 }
        if (c == "\\") { continues = pair == "\\"; return 2 }
        if (pair == "$(") { quote[++depth] = ""; return 2 }
        if (quote[depth] == "\"") { if (c == "\"") quote[depth] = ""; return 1 }
        if (c ~ /[A-Za-z0-9_$=\/.-]/ || (c == "#" && word != "") || pair == "{#") {
            word = word c
            continues = 0
            return 1
        }
        end_word()
        if (c == "#") return length($0)
        if (c != " ") continues = c ~ /[&|]/
        if (c ~ /[&|()]/) has_command = 0
        if (pair == "&&" && !open_list[depth]) open_list[depth] = FNR
        if (pair == "||") open_list[depth] = 0
        if (pair ~ /^(&&|\|\||[<>]&)$/) return 2
        if (c == "\047" || c == "\"") quote[depth] = c
        if (c == "(") quote[++depth] = ""
        if (c == ")" && depth > 0) open_list[depth--] = 0
        if (c == ";" || c == "&") end_list()
        return 1
    }
    FNR == 1 { depth = 0; quote[0] = here_end = ""; in_condition = 0 }
    here_end != "" { if ($0 == here_end) here_end = ""; next }
    {
        continues = 0
        for (at = 1; at <= length($0); at += step) step = take(substr($0, at, 1), substr($0, at, 2))
        end_word()
        if (!continues && quote[depth] == "") end_list()
        if (quote[depth] == "" && match($0, /<<\047?[A-Z]+/)) {
            here_end = substr($0, RSTART, RLENGTH)
            gsub(/[<\047]/, "", here_end)
        }
    }
    END { exit status }
' "$@"
