# With `number`, prints that case of `seed`. Otherwise lists `count` cases: number, kind and degree.
#
# Each kind of case depends on more of the settings than the one before, so that they can be found
# a few at a time: "grow" only inserts, "flat" has too few keys for a third level, "deep" has all.

BEGIN {
    # +N inserts and -N deletes until N% of the keys are there. s searches for a key that is there
    # and a for one that is not; r prints the whole range and p a part of it.
    steps["grow"] = "+50 s +100 s a r"
    steps["flat"] = "+100 -60 s +100 -55 a +100 -50 s +90 -40 s p"
    steps["deep"] = "+100 -75 r s a -50 s p +85 -35 r s a -0 r a +40 s"

    # Kind, degree, keys, the order of inserts and that of deletes, and the least key.
    # Small trees come first, since a difference in one is quick to shrink.
    plan("grow 3 14 random random 100")
    plan("deep 3 24 random random 100")
    plan("deep 4 44 random random 100")
    plan("grow 4 40 random random 100")
    plan("flat 7 23 random random 100")
    plan("flat 8 26 random random 100")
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

# Ascending, with gaps between them, and from three digits to four.
function make_keys(total, key,    i) {
    key_count = total
    for (i = 0; i < total; i++) {
        key += 2 + random(2400 / total)
        keys[i] = key
    }
}

function print_step(step, insert_order, delete_order,    first, last) {
    if (step ~ /^[+]/) {
        print_change("-i", insert_order, int(key_count * substr(step, 2) / 100) - held_count)
    } else if (step ~ /^-/) {
        print_change("-d", delete_order, held_count - int(key_count * substr(step, 2) / 100))
    } else if (step == "s") {
        printf "-s %d\n", keys[pick(1, "random")]
    } else if (step == "a") {
        printf "-s %d\n", absent_key()
    } else if (step == "r") {
        printf "-r %d %d\n", keys[0] - 1, keys[key_count - 1] + 1
    } else {
        first = pick(1, "random")
        last = pick(1, "random")
        printf "-r %d %d\n", keys[first < last ? first : last], keys[first < last ? last : first]
    }
}

function absent_key() {
    return held_count < key_count ? keys[pick(0, "random")] : keys[random(key_count)] + 1
}

# The place of a key that is in the index, or of one that is not.
function pick(is_held, order,    choices, skipped, i) {
    choices = is_held ? held_count : key_count - held_count
    skipped = order == "rising" ? 0 : order == "falling" ? choices - 1 : random(choices)
    for (i = 0; i < key_count; i++) {
        if (held[i] + 0 == is_held && skipped-- == 0)
            return i
    }
}

# A value has seven digits and ends as its key does, so no other number is taken for it.
function print_change(command, order, rows,    deletes, i) {
    deletes = command == "-d"
    printf "%s", command
    while (rows-- > 0) {
        i = pick(deletes, order)
        held[i] = !deletes
        held_count += deletes ? -1 : 1
        printf " %d", keys[i]
        if (!deletes)
            printf ",%d", (100 + random(900)) * 10000 + keys[i] % 10000
    }
    print ""
}
