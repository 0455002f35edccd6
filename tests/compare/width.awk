# Goes before each program that lays out text. awk counts bytes here, and these count columns.

# Sets `character_bytes` and `character_width` for the first character. Korean, Chinese and Japanese
# take two columns. What is not UTF-8 is taken for one of their older encodings, of two bytes.
function measure(text,    lead) {
    lead = substr(text, 1, 1)
    character_bytes = character_width = 1
    if (lead < "\200")
        return
    character_bytes = lead >= "\360" ? 4 : lead >= "\340" ? 3 : 2
    if (lead < "\302" || !continues(text, character_bytes))
        character_bytes = character_width = 2
    else if (lead >= "\343")
        character_width = 2
}

function continues(text, bytes,    i) {
    for (i = 2; i <= bytes; i++) {
        if (substr(text, i, 1) < "\200" || substr(text, i, 1) >= "\300")
            return 0
    }
    return 1
}

# Cuts text between characters to at most `most` columns, and sets `fitted_width`.
function fit(text, most,    at, cut, cut_width) {
    fitted_width = 0
    for (at = 1; at <= length(text); at += character_bytes) {
        if (fitted_width <= most - 3) {
            cut = at - 1
            cut_width = fitted_width
        }
        measure(substr(text, at, 4))
        fitted_width += character_width
        if (fitted_width > most) {
            fitted_width = cut_width + 3
            return substr(text, 1, cut) "..."
        }
    }
    return text
}

function print_indented(text) {
    gsub(/[\001-\010\013-\037\177]/, "", text)
    print "  " fit(text, 156)
}
