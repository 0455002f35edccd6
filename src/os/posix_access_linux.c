/* Access control lists and extended attributes on Linux, where a list is one of the attributes. */
#include "bptree/os/posix.h"

#ifdef __linux__

#include <endian.h>
#include <stdlib.h>
#include <string.h>
#include <sys/xattr.h>

static const char acl_name[] = "system.posix_acl_access";

enum {
    ATTRIBUTE_BYTES = 64 << 10, /* the kernel's limit for a value, and for the list of names */
    ADDED_ENTRIES = 2
};

/* Whom an entry is for. A list has its entries in this order. */
enum acl_tag {
    TAG_OWNER = 1,
    TAG_NAMED_USER = 2,
    TAG_OWNING_GROUP = 4,
    TAG_NAMED_GROUP = 8,
    TAG_MASK = 16, /* the most that the three before it can grant */
    TAG_OTHERS = 32
};

struct acl_entry {
    uint16_t tag;
    uint16_t rights; /* 4, 2 and 1, as in a mode */
    uint32_t id;     /* of a named user or group; else NO_ID */
};

#define NO_ID UINT32_MAX

struct acl {
    struct {
        uint32_t version;
        struct acl_entry entries[ATTRIBUTE_BYTES / sizeof(struct acl_entry) + ADDED_ENTRIES];
    } stored; /* as the kernel has it, in little-endian numbers */
    size_t count;
};

/* A file with only a mode gets no entries. */
static os_cause read_acl(os_handle handle, struct acl *acl)
{
    const ssize_t bytes = fgetxattr(handle, acl_name, &acl->stored, ATTRIBUTE_BYTES);
    const os_cause cause = cause_of(bytes);
    acl->count = bytes > 0 ? (size_t)bytes / sizeof(struct acl_entry) : 0;
    return cause == ENODATA || cause == ENOTSUP ? 0 : cause;
}

static os_cause write_acl(os_handle handle, const struct acl *acl)
{
    const size_t bytes = sizeof acl->stored.version + acl->count * sizeof(struct acl_entry);
    return cause_of(fsetxattr(handle, acl_name, &acl->stored, bytes, 0));
}

/* To this processor's order, or back. */
static void convert_byte_order(struct acl *acl)
{
    for (size_t i = 0; i < acl->count; i++) {
        struct acl_entry *entry = &acl->stored.entries[i];
        *entry =
            (struct acl_entry){le16toh(entry->tag), le16toh(entry->rights), le32toh(entry->id)};
    }
}

/* Adds an entry with no rights, if there is none. */
static uint16_t *rights_of(struct acl *acl, enum acl_tag tag, uint32_t id)
{
    struct acl_entry *entries = acl->stored.entries;
    for (size_t i = 0; i < acl->count; i++) {
        if (entries[i].tag == tag && entries[i].id == id)
            return &entries[i].rights;
    }
    entries[acl->count] = (struct acl_entry){.tag = (uint16_t)tag, .id = id};
    return &entries[acl->count++].rights;
}

/* Limits the entries themselves, so that the mask can then be widened with no gain for anyone. */
static void apply_mask(struct acl *acl, uint16_t mask)
{
    for (size_t i = 0; i < acl->count; i++) {
        struct acl_entry *entry = &acl->stored.entries[i];
        if (entry->tag > TAG_OWNER && entry->tag < TAG_MASK)
            entry->rights &= mask;
    }
}

/* The rights that a person has whatever groups they are in. */
static uint16_t rights_of_anyone(struct acl *acl)
{
    uint16_t rights = *rights_of(acl, TAG_OTHERS, NO_ID);
    for (size_t i = 0; i < acl->count; i++) {
        const struct acl_entry *entry = &acl->stored.entries[i];
        if (entry->tag == TAG_OWNING_GROUP || entry->tag == TAG_NAMED_GROUP)
            rights &= entry->rights;
    }
    return rights;
}

static int compare_entries(const void *left, const void *right)
{
    const struct acl_entry *a = left;
    const struct acl_entry *b = right;
    if (a->tag != b->tag)
        return a->tag < b->tag ? -1 : 1;
    return (a->id > b->id) - (a->id < b->id);
}

/*
 * The entries for "the owner" and "the owning group" mean other people once the file has changed
 * hands. So the old ones get entries by name, and the new group gets only what anyone has.
 */
static void change_hands(struct acl *acl, struct os_owner from, struct os_owner to)
{
    convert_byte_order(acl);
    const uint16_t of_owner = *rights_of(acl, TAG_OWNER, NO_ID);
    uint16_t *mask = rights_of(acl, TAG_MASK, NO_ID);
    apply_mask(acl, *mask);
    /* Linux ignores a list whose mask is empty, and the rights of others would then hold. */
    *mask |= *rights_of(acl, TAG_OTHERS, NO_ID);
    if (from.user != to.user) {
        *rights_of(acl, TAG_NAMED_USER, from.user) = of_owner;
        *mask |= of_owner;
    }
    if (from.group != to.group) {
        uint16_t *of_group = rights_of(acl, TAG_OWNING_GROUP, NO_ID);
        *rights_of(acl, TAG_NAMED_GROUP, from.group) |= *of_group;
        *of_group = rights_of_anyone(acl);
    }
    qsort(acl->stored.entries, acl->count, sizeof(struct acl_entry), compare_entries);
    convert_byte_order(acl);
}

static os_cause remove_inherited_acl(os_handle handle, struct acl *scratch)
{
    const os_cause cause = read_acl(handle, scratch);
    if (cause != 0 || scratch->count == 0)
        return cause;
    return cause_of(fremovexattr(handle, acl_name));
}

os_cause native_copy_acl(os_handle from, os_handle to, bool *sets_mode)
{
    struct acl acl;
    struct os_facts old = {0};
    struct os_facts new = {0};
    os_cause cause = read_acl(from, &acl);
    *sets_mode = acl.count > 0;
    if (cause == 0 && acl.count == 0)
        return remove_inherited_acl(to, &acl);
    if (cause == 0)
        cause = native_examine(from, &old);
    if (cause == 0)
        cause = native_examine(to, &new);
    if (cause != 0)
        return cause;
    if (old.owner.user != new.owner.user || old.owner.group != new.owner.group)
        change_hands(&acl, old.owner, new.owner);
    return write_acl(to, &acl);
}

static os_cause copy_attribute(os_handle from, os_handle to, const char *name)
{
    char value[ATTRIBUTE_BYTES];
    const ssize_t bytes = fgetxattr(from, name, value, sizeof value);
    if (bytes < 0)
        return errno == ENODATA ? 0 : cause_of(bytes); /* it was removed just now */
    return cause_of(fsetxattr(to, name, value, (size_t)bytes, 0));
}

os_cause native_copy_attributes(os_handle from, os_handle to)
{
    static const char prefix[] = "user.";
    char names[ATTRIBUTE_BYTES];
    const ssize_t bytes = flistxattr(from, names, sizeof names);
    os_cause cause = cause_of(bytes);
    if (cause != 0)
        return cause == ENOTSUP ? 0 : cause;
    for (const char *name = names; cause == 0 && name < names + bytes; name += strlen(name) + 1) {
        if (strncmp(name, prefix, strlen(prefix)) == 0)
            cause = copy_attribute(from, to, name);
    }
    return cause;
}

#endif
