# shellcheck shell=sh
# After a save, or -o over a file, the same people may read and write it. They really try.

# Each is USER:GROUP. The files start as 1000:2000, and 1001 is the colleague who also saves.
PEOPLE='1000:2000 1001:2001 1002:2002 1003:2000 1004:2001 1005:2005'

as() {
    person=$1
    shift
    setpriv --reuid="${person%:*}" --regid="${person#*:}" --clear-groups "$@"
}

# access_to FILE: a line for each person, with r and w for what they can do.
access_to() {
    for who in $PEOPLE; do
        # shellcheck disable=SC2016 # the inner shell expands it
        echo "$who $(as "$who" sh -c 'true <"$0" && printf r; true >>"$0" && printf w' "$1" 2>&-)"
    done
}

need_lists() {
    need_two_users
    need setfacl
    : >probe
    setfacl -m u:1001:r probe 2>/dev/null || skip "this file system has no access control lists"
    chmod 777 .
}

# give FILE MODE [ENTRIES]
give() {
    setfacl -b "$1"
    chown 1000:2000 "$1"
    chmod "$2" "$1"
    [ -z "${3:-}" ] || setfacl -m "$3" "$1"
}

# keeps_access SAVER MODE [ENTRIES]: through every command that replaces a file.
keeps_access() {
    saver=$1
    shift
    for command in '-i file rows' '-d file keys' '-c file 4' '-x 3 1 2 -o file'; do
        rm -f file file.bptree-old
        case $command in -x*) echo old ;; *) cat "$DATA/sample/left-first-5.deleted" ;; esac >file
        cp file old
        give file "$@"
        access_to file >before
        echo 1,1 >rows
        echo 11 >keys
        # shellcheck disable=SC2086 # several words
        exits 0 as "$saver" bptree $command
        if cmp -s file old; then fail "$command saved nothing"; fi
        access_to file | diff before - || fail "$saver changed the access: $command, on $*"
        [ "$command" != '-c file 4' ] || access_to file.bptree-old | diff before -
    done
}

test_a_list_is_kept() {
    need_lists
    for saver in 0:0 1000:2000; do
        keeps_access "$saver" 600 u:1001:rw
        holds before '1000:2000 rw' '1001:2001 rw' '1002:2002 ' '1003:2000 ' '1004:2001 ' '1005:2005 '
        holds err
        keeps_access "$saver" 644 u:1002:-,g:2005:rw
    done
}

test_no_list_is_inherited_from_the_folder() {
    need_lists
    setfacl -d -m u:1002:rw,o::r .
    keeps_access 1000:2000 660
    [ -z "$(getfacl --skip-base file)" ]
    keeps_access 1000:2000 600 u:1001:r
}

# The file then belongs to the colleague and to their group.
test_a_save_by_a_user_on_the_list_locks_nobody_out() {
    need_lists
    keeps_access 1001:2001 600 u:1001:rw
    keeps_access 1001:2001 660 u:1001:rw,u:1002:r
    keeps_access 1001:2001 604 u:1001:rw,g:2001:r,u:1002:-
    keeps_access 1001:2001 644 u:1001:rw,g:2001:-
    keeps_access 1005:2005 666 u:1002:rw,u:1000:-,g:2005:rw,u:1005:rw,o::-
}

test_a_mask_still_limits_the_list_after_a_change_of_hands() {
    need_lists
    use_sample
    give index 666 u:1002:rw,m::r
    echo 1,1 | exits 0 as 1001:2001 bptree -i index -
    access_to index >after
    for line in '1000:2000 rw' '1002:2002 r' '1003:2000 r'; do grep -qx "$line" after; done
}

test_a_change_of_hands_widens_the_mask_as_needed() {
    need_lists
    use_sample
    give index 700 u:1001:rw
    echo 1,1 | exits 0 as 1001:2001 bptree -i index -
    getfacl -n index | grep -qx 'user:1000:rwx'
    give index 606 u:1002:r,m::-
    echo 2,2 | exits 0 as 1000:2005 bptree -i index -
    access_to index | grep -qx '1003:2000 '
}

test_extended_attributes_are_kept() {
    skip_on_windows "Windows has none"
    need setfattr
    use_sample
    setfattr -n user.course -v databases index 2>/dev/null || skip "this file system has none"
    setfattr -n user.empty index
    getfattr -d index >before
    echo 1,1 | cleanly -i index -
    cleanly -c index 4
    getfattr -d index | diff before -
    says 'user.course="databases"' before
}
