# With `number`, prints that case of `seed`. Otherwise lists `count` cases: number, kind and degree.
# With `no_deletes`, the cases that would delete only insert.
#
# The kinds depend on more and more of the settings, so that those can be found a few at a time:
# some only insert, "flat" has too few keys for a third level, and "deep" and "emptied" have all.

BEGIN {
    # +N inserts and -N deletes until N% of the keys are there. sPLACE searches, and rPLACE:PLACE
    # prints a range. A place is the 1st, 2nd or 3rd key in the index, $ the last, ? any of them, or
    # x one that the latest run has deleted. Each + or - after it goes up or down by one, to a key
    # that is never there. < and > are far below and above all keys.
    #
    # At degree 3, any rules put three keys into two leaves. So one gap lies within a leaf and one
    # between leaves, and "tour" has every kind of bound and of absent key, whatever the seed.
    steps["tour"] = "+22 s1 s2 s3 s1- s1+ s2+ s3+ " \
        "r1:3 r1+:3 r2+:> r<:1+ r2:2+ r<:1 r3:3 r1+:1++ r2+:2++ r1--:1- r3+:> " \
        "+50 s? +100 s? r<:>"
    steps["fresh"] = "s> r<:> +5 s? r1:$ +50 s? s$+ r$+:> +100 s? s?+ r?+:?+ r<:>"
    steps["grow"] = "+50 s? +100 s? s?+ r?+:? r1-:$+"
    steps["flat"] = "+100 r1:$ -60 s? +100 -55 sx +100 -50 s? +90 -40 s? r<:>"
    steps["deep"] = "+100 s? r<:> -75 s? sx -50 s? r1:$ +85 -35 s? sx rx:x -10 r<:>"
    steps["emptied"] = steps["deep"] " -0 r<:> sx +40 s? r<:>"
    # This one never splits, so it reaches an empty tree even if the merges are wrong.
    steps["leaf"] = "+100 -0 sx r<:> +100 r<:>"

    # Kind, degree, keys, the order of inserts and that of deletes, and the least key.
    # Small trees come first, since a difference in one is quick to shrink.
    plan("tour 3 14 random random 100")
    plan("emptied 3 24 random random 100")
    plan("emptied 4 44 random random 100")
    plan("fresh 4 40 random random 100")
    plan("flat 7 23 random random 100")
    plan("flat 8 26 random random 100")
    plan("leaf 6 4 random random 100")
    plan("deep 5 80 random random 100")
    plan("deep 3 60 rising falling 100")
    plan("deep 4 70 falling rising 100")
    plan("deep 6 150 random random 100")
    plan("grow 5 70 falling random 2000000000")
    plan("flat 9 39 random random 100")
    plan("deep 7 220 rising random 100")
    plan("deep 3 150 random random 100")

    if (number != "")
        print_case()
    else
        list_cases(count == "" ? plan_count : count + 0)
}

function plan(text) {
    if (no_deletes != "")
        sub(/^(flat|deep|emptied|leaf)/, "grow", text)
    plans[plan_count++] = text
}

function list_cases(total,    i, field) {
    for (i = 0; i < total; i++) {
        split(plans[i % plan_count], field)
        print i + 1, field[1], field[2]
    }
}

# From 0 to limit - 1. Each awk has a rand() of its own, but these products are exact in all.
function random(limit) {
    state = state * 48271 % 2147483647
    return int(state / 2147483647 * limit)
}

function print_case(    field, step, step_count, i) {
    state = (seed * 1009 + number) % 2147483646 + 1
    for (i = 0; i < 5; i++)
        random(1)
    split(plans[(number - 1) % plan_count], field)
    make_keys(field[3] + 0, field[6] + 0)
    print "-c", field[2]
    step_count = split(steps[field[1]], step)
    for (i = 1; i <= step_count; i++)
        print_step(step[i], field[4], field[5])
}

# Ascending, from three digits to four, with room for two absent keys between neighbours.
function make_keys(total, key,    i) {
    key_count = total
    for (i = 0; i < total; i++) {
        key += 3 + random(2400 / total)
        keys[i] = key
    }
}

function print_step(step, insert_order, delete_order,    operand, bound, start, end) {
    operand = substr(step, 2)
    if (step ~ /^[+]/) {
        print_change("-i", insert_order, int(key_count * operand / 100) - held_count)
    } else if (step ~ /^-/) {
        print_change("-d", delete_order, held_count - int(key_count * operand / 100))
    } else if (step ~ /^s/) {
        printf "-s %d\n", key_at(operand)
    } else {
        split(operand, bound, ":")
        start = key_at(bound[1])
        end = key_at(bound[2])
        printf "-r %d %d\n", (start < end ? start : end), (start < end ? end : start)
    }
}

function key_at(place,    mark, offset) {
    mark = substr(place, 1, 1)
    offset = (length(place) - 1) * (place ~ /-/ ? -1 : 1)
    if (mark == "<")
        return 1
    if (mark == ">")
        return keys[key_count - 1] + 10000
    if (mark == "x")
        return changed[random(changed_count)]
    if (mark == "?" || mark == "$")
        return keys[pick(1, mark == "?" ? "random" : "falling")] + offset
    return keys[find(1, mark - 1)] + offset
}

# The position in `keys` of one that is in the index, or of one that is not.
function pick(is_held, order,    choices) {
    choices = is_held ? held_count : key_count - held_count
    return find(is_held, order == "rising" ? 0 : order == "falling" ? choices - 1 : random(choices))
}

function find(is_held, skipped,    i) {
    for (i = 0; i < key_count; i++) {
        if (held[i] + 0 == is_held && skipped-- == 0)
            return i
    }
}

# A value has seven digits and ends as its key does, so no other number is taken for it.
function print_change(command, order, rows,    deletes, i) {
    deletes = command == "-d"
    printf "%s", command
    for (changed_count = 0; changed_count < rows; changed_count++) {
        i = pick(deletes, order)
        changed[changed_count] = keys[i]
        held[i] = !deletes
        held_count += deletes ? -1 : 1
        printf " %d", keys[i]
        if (!deletes)
            printf ",%d", (100 + random(900)) * 10000 + keys[i] % 10000
    }
    print ""
}
