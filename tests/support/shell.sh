# shellcheck shell=sh
# What the shell tests share. They run under `sh -eu`, so any command that fails ends the test.

DATA=$ROOT/tests/data

fail() {
    printf '%s\n' "$@" >&2
    exit 1
}

skip() {
    echo "$1"
    exit 77
}

need() {
    command -v "$1" >/dev/null || skip "$1 is not installed"
}

# For tests that cap memory or file size, which sanitizers and coverage cannot run under.
need_plain_build() {
    [ -z "${INSTRUMENTED:-}" ] || skip "the build is instrumented"
}

# exits STATUS COMMAND...: leaves what the command printed in the files out and err.
exits() {
    expected=$1
    shift
    status=0
    "$@" >out 2>err || status=$?
    [ "$status" -eq "$expected" ] || fail "exit $status, not $expected: $*" "$(cat err)"
}

# holds FILE LINE...: the file is exactly these lines.
holds() {
    file=$1
    shift
    for line; do printf '%s\n' "$line"; done | diff - "$file" >&2 || fail "$file differs (>)"
}

says() {
    grep -qF -- "$1" "${2:-err}" || fail "no \"$1\" in:" "$(cat "${2:-err}")"
}

lacks() {
    if grep -qF -- "$1" "${2:-err}"; then fail "\"$1\" is in:" "$(cat "${2:-err}")"; fi
}

# cleanly ARGUMENT...: bptree succeeds with no note.
cleanly() {
    exits 0 bptree "$@"
    holds err
}

# refuses STATUS MESSAGE ARGUMENT...: bptree fails with the message, and prints no result.
refuses() {
    wanted=$1 message=$2
    shift 2
    exits "$wanted" bptree "$@"
    says "$message"
    holds out
}

# opens FILE [ENGINE]: the program that such a file is made for takes it with no complaint.
opens() {
    case $1 in
    *.tex)
        need "${2:-pdflatex}"
        need pdftotext
        "${2:-pdflatex}" -interaction=nonstopmode -halt-on-error "$1" </dev/null >log 2>&1 ||
            fail "$(tail -n 20 log)"
        lacks 'Overfull \hbox' "${1%.tex}.log"
        lacks 'Missing character' "${1%.tex}.log"
        ;;
    *.json) need jq; jq -e 'type == "object"' "$1" >/dev/null ;;
    *.svg) need xmllint; xmllint --noout "$1" ;;
    *.dot) need dot; dot -Tsvg "$1" >/dev/null ;;
    *) fail "nothing opens $1" ;;
    esac
}

# The sample after its deletes: [40 84] over [11 12] [40 68] [84 86 100].
use_sample() {
    cat "$DATA/sample/left-first-5.deleted" >index
}

# make_index DEGREE COUNT [OPTION...]: distinct random rows, in the files index, rows and sorted.
make_index() {
    make_rows shuffled "$2" >rows
    sort -n rows >sorted
    degree=$1
    shift 2
    bptree -c index "$degree" "$@"
    bptree -i index rows
}

no_temporary_file() {
    for left in .*bptree-tmp* .*bptree-lock; do
        [ ! -e "$left" ] || fail "$left is left"
    done
}

# await COMMAND...: until it succeeds.
await() {
    tries=0
    until "$@"; do
        [ $((tries += 1)) -lt 1200 ] || fail "never true: $*"
        sleep 0.05
    done
}

# Replaces the shell. One starts its background jobs with SIGINT ignored.
with_default_signals() {
    exec env --default-signal "$@"
}

need_strace() {
    need_plain_build
    skip_on_windows "strace would see wine's calls"
    strace -o /dev/null true 2>/dev/null || skip "strace is not installed, or may not trace"
}

need_signals() {
    env --default-signal true 2>/dev/null || skip "env cannot restore signals"
    skip_in_msys2 "this shell cannot send Ctrl-C to a Windows program"
}

# Root may read and write anything, so it hands the command to another user.
unprivileged() {
    if [ "$(id -u)" -eq 0 ]; then setpriv --reuid=65534 --regid=65534 --clear-groups "$@"; else "$@"; fi
}

need_unprivileged_user() {
    skip_on_windows "Windows has no file modes or user numbers"
    need_plain_build
    unprivileged test -x "$(command -v bptree)" || skip "cannot run as another user"
}

need_two_users() {
    [ "$(id -u)" -eq 0 ] || skip "only root can set this up"
    need_unprivileged_user
}

# Whether bptree is the Windows program, be it under wine or in MSYS2.
on_windows() {
    [ "${TESTED_SYSTEM:-}" = windows ]
}

# skip_on_windows REASON
skip_on_windows() {
    if on_windows; then skip "$1"; fi
}

# skip_in_msys2 REASON: for what its shell only imitates, and a Windows program does not see.
skip_in_msys2() {
    [ -n "$LAUNCHER" ] || skip_on_windows "$1"
}

# need_limit FLAG AMOUNT: for tests that run under `ulimit FLAG AMOUNT`.
need_limit() {
    need_plain_build
    skip_on_windows "ulimit does not bind a Windows program"
    (ulimit "$1" "$2") 2>/dev/null || skip "ulimit $1 cannot be set here"
}
