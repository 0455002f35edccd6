#include "bptree/base/permissions.h"

#include <inttypes.h>

#include "bptree/base/report.h"

enum {
    SETS_USER = 04000,
    SETS_GROUP = 02000,
    ALL_RIGHTS = 0777,
    GROUP_AND_OTHERS = 077,
    GROUP_SHIFT = 3
};

/* FAT and some network and container mounts give any of these. */
static bool is_refusal(os_cause cause)
{
    return cause == EPERM || cause == EACCES || cause == EINVAL || cause == ENOTSUP ||
           cause == ENOSYS;
}

static bool try_owner(struct file file, struct os_owner wanted, struct os_owner *owner,
                      struct error *error)
{
    if (owner->user == wanted.user && owner->group == wanted.group)
        return true;
    const os_cause cause = os.set_owner(file.handle, wanted);
    if (cause == 0)
        *owner = wanted;
    return is_refusal(cause) || call_succeeded(cause, file.name, "keep its owner", error);
}

/* Only root may give a file away. Others who may write it keep at least its group, if they can. */
static bool keep_owner(struct file file, struct os_owner old, struct os_owner *owner,
                       struct error *error)
{
    if (!try_owner(file, old, owner, error))
        return false;
    if (owner->user != old.user &&
        !try_owner(file, (struct os_owner){owner->user, old.group}, owner, error))
        return false;
    const char *with_owner = owner->group == old.group ? "owner" : "owner and group";
    if (owner->user != old.user || owner->group != old.group)
        report_note(IN_FILE(file.name), "you are not permitted to keep its %s, so it gets yours",
                    owner->user == old.user ? "group" : with_owner);
    return true;
}

/*
 * Under another group, a member of the old one may count among the others, and the other way round.
 * So the group and the others get only the rights that both had: 664 becomes 644.
 */
static uint32_t safe_mode(const struct os_facts *old, struct os_owner owner)
{
    uint32_t mode = old->mode;
    if (owner.user != old->owner.user)
        mode &= ~(uint32_t)SETS_USER;
    if (owner.group != old->owner.group) {
        const uint32_t shared = mode & (mode & GROUP_AND_OTHERS) >> GROUP_SHIFT;
        mode = (mode & ~(uint32_t)(SETS_GROUP | GROUP_AND_OTHERS)) | shared << GROUP_SHIFT | shared;
    }
    return mode;
}

/* With a list, the rights are settled already, and only bits such as set-group-ID are left. */
static bool keep_mode(struct file file, const struct os_facts *old, bool has_rights,
                      struct error *error)
{
    struct os_facts now;
    if (!file_examine(file, &now, error))
        return false;
    uint32_t wanted = safe_mode(old, now.owner);
    if (has_rights)
        wanted = (wanted & ~(uint32_t)ALL_RIGHTS) | (now.mode & ALL_RIGHTS);
    const os_cause cause = now.mode == wanted ? 0 : os.set_mode(file.handle, wanted);
    const bool too_open = (now.mode & ~wanted & GROUP_AND_OTHERS) != 0;
    if (cause != 0 && (too_open || !is_refusal(cause)))
        return call_succeeded(cause, file.name, "keep its mode", error);
    const uint32_t mode = cause == 0 ? wanted : now.mode;
    if (mode != old->mode && !has_rights)
        report_note(IN_FILE(file.name),
                    "its mode %03" PRIo32 " cannot be kept, and is now %03" PRIo32, old->mode,
                    mode);
    return true;
}

bool permissions_keep(struct file file, struct file old, struct error *error)
{
    struct os_facts of_old;
    struct os_facts now;
    bool has_rights = false;
    if (!file_examine(old, &of_old, error) || !file_examine(file, &now, error))
        return false;
    if (!keep_owner(file, of_old.owner, &now.owner, error))
        return false;
    /* Before the mode. While there is a list, the mode's bits for the group hold for all in it. */
    const os_cause cause = os.copy_acl(old.handle, file.handle, &has_rights);
    if (!call_succeeded(cause, file.name, "keep its access control list", error))
        return false;
    if (!keep_mode(file, &of_old, has_rights, error))
        return false;
    return call_succeeded(os.copy_attributes(old.handle, file.handle), file.name,
                          "keep its extended attributes", error);
}
