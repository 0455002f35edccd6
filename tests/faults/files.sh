# shellcheck shell=sh
# What a save keeps of the file that it replaces, and when it refuses.

test_mode_and_owner_are_kept() {
    skip_on_windows "Windows has no file modes or user numbers"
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
    need_two_users
    use_sample
    chmod 666 index
    echo 1,1 | exits 1 unprivileged bptree -i index -
    says 'cannot create a file in its folder: Permission denied'
    chmod 777 .
    echo 1,1 | exits 0 unprivileged bptree -i index -
    says 'not permitted to keep its owner'
    [ -n "$(find index -perm 666)" ]
}

test_a_member_of_the_group_keeps_the_group() {
    need_two_users
    use_sample
    chmod 777 .
    chown 1234:5678 index
    chmod 660 index
    echo 1,1 | exits 0 setpriv --reuid=65534 --regid=65534 --groups=5678 bptree -i index -
    holds err 'bptree: index: you are not permitted to keep its owner, so it gets yours'
    [ -n "$(find index -perm 660 -user 65534 -group 5678)" ]
}

test_another_users_temporary_file_is_named() {
    need_two_users
    chmod 1777 .
    unprivileged bptree -c index 5
    : >.index.bptree-tmp
    echo 1,1 | exits 1 unprivileged bptree -i index -
    says 'index: .index.bptree-tmp beside it is in the way'
    says "another user's"
    holds index 5
}

test_an_index_that_is_mounted_by_itself() {
    skip_on_windows "Windows mounts only folders"
    use_sample
    : >mounted
    unshare -m mount --bind index mounted 2>/dev/null || skip "cannot make a private mount"
    echo 1,1 | exits 1 unshare -m sh -c 'mount --bind index mounted && bptree -i mounted -'
    says 'mount its folder'
    cmp index "$DATA/sample/left-first-5.deleted"
    no_temporary_file
}

# The other tests stop at the seam. This one sees what the kernel is asked.
test_the_kernel_is_asked_for_a_private_file_and_both_syncs() {
    need_strace
    use_sample
    echo 1,1 | strace -y -o calls bptree -i index -
    sed -n -e 's/^open.*bptree-tmp", .*O_EXCL.*, \(0[0-7]*\)) = [0-9].*/create \1/p' \
        -e 's/^rt_sigprocmask(SIG_BLOCK, .*INT.*/hold/p; s/^rt_sigprocmask(SIG_SETMASK.*/allow/p' \
        -e 's/^write([0-9]*<.*bptree-tmp>.*/write/p' \
        -e 's/^fsync([0-9]*<.*bptree-tmp>) *= 0/sync the file/p' \
        -e 's/^rename.*bptree-tmp", .*"index".*= 0/rename/p' \
        -e "s|^fsync([0-9]*<$(pwd -P)>) *= 0|sync the folder|p" calls | uniq >steps
    holds steps hold 'create 0600' allow write 'sync the file' hold rename allow 'sync the folder'
}

test_a_read_only_index_is_refused() {
    use_sample
    chmod 444 index
    echo 1,1 | refuses 1 'index: is read-only' -i index -
    refuses 1 'index: is read-only' -c index 5
    cmp index "$DATA/sample/left-first-5.deleted"
}

test_symbolic_links_stay_links() {
    skip_on_windows "the links that ln makes are not those of Windows"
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

test_names_are_escaped_in_messages() {
    export LC_ALL=C.UTF-8
    name=$(printf 'a\342\200\256b')
    refuses 1 'bptree: a\xE2\x80\xAEb: no such index' -s "$name" 1
    lacks "$name"
    refuses 1 'bptree: \x1B[2J\x0Aname: ' -s "$(printf '\033[2J\nname')" 1
    [ "$(wc -l <err)" -eq 1 ]
}

test_korean_names_spaces_and_long_paths() {
    export LC_ALL=C.UTF-8
    folder="과제 1/$(printf '%0150d/%0150d' 0 0)"
    mkdir -p "$folder"
    printf '1,10\n1,11\n' >"$folder/입력 자료.csv"
    cleanly -c "$folder/색인.dat" 5
    exits 0 bptree -i "$folder/색인.dat" "$folder/입력 자료.csv"
    says "bptree: $folder/입력 자료.csv:2: "
    holds "$folder/색인.dat" 5 '1 1 1,10 '
}

test_two_users_with_private_files_write_one_new_output() {
    need_two_users
    chmod 777 .
    umask 077
    unprivileged bptree -c index 5
    trap ': >go' EXIT
    { await test -e go; echo 1,2; } | bptree -i index - --trace -o written &
    await sh -c 'ls -a | grep -q written.bptree-tmp'
    exits 0 unprivileged bptree -x 3 7 --last -o written
    : >go
    wait $!
    says 'insert 1,2' written
    no_temporary_file
}

test_a_new_output_under_a_umask_that_forbids_writing() {
    need_unprivileged_user
    chmod 777 .
    (umask 277 && unprivileged bptree -x 3 7 --last -o written)
    holds written '[7]'
}

# On an SMB mount, a lock through one descriptor makes writes through another fail.
test_an_output_is_not_locked() {
    need_strace
    strace -o calls bptree -x 3 7 -o written
    says rename calls
    lacks flock calls
}
