# shellcheck shell=sh
# What a save keeps of the file that it replaces, and when it refuses.

test_mode_and_owner_are_kept() {
    use_sample
    chmod 640 index
    [ "$(id -u)" -ne 0 ] || chown 1234:5678 index
    # shellcheck disable=SC2012 # stat is not portable
    attributes() { ls -ln index | awk '{ print $1, $3, $4 }'; }
    before=$(attributes)
    echo 1,1 | cleanly -i index -
    cleanly -c index 4
    [ "$(attributes)" = "$before" ]
    (umask 077 && bptree -c private 4)
    [ -n "$(find private -perm 600)" ]
}

test_an_owner_that_cannot_be_kept_is_noted() {
    [ "$(id -u)" -eq 0 ] || skip "only root can set this up"
    need_unprivileged_user
    use_sample
    chmod 666 index
    echo 1,1 | exits 1 unprivileged bptree -i index -
    says 'cannot create a file in its folder: Permission denied'
    chmod 777 .
    echo 1,1 | exits 0 unprivileged bptree -i index -
    says 'not permitted to keep its owner'
    [ -n "$(find index -perm 666)" ]
}

test_a_read_only_index_is_refused() {
    use_sample
    chmod 444 index
    echo 1,1 | refuses 1 'index: is read-only' -i index -
    refuses 1 'index: is read-only' -c index 5
    cmp index "$DATA/sample/left-first-5.deleted"
}

test_symbolic_links_stay_links() {
    mkdir folder
    ln -s index folder/near
    ln -s "$PWD/folder/near" far
    cleanly -c far 5
    echo 1,1 | cleanly -i far -
    holds folder/index 5 '1 1 1,1 '
    [ -L far ]
    [ -L folder/near ]
    ln -s loop loop
    exits 1 bptree -c loop 5
    grep -qi 'symbolic link' err
}

test_the_longest_names() {
    name=$(printf '%0255d' 0)
    cleanly -c "$name" 5
    holds "$name" 5
    exits 1 bptree -c "$(printf '%05000d' 0)" 5
    says 'too long'
}
