/* Access control lists and extended attributes on POSIX systems other than Linux. */
#include "bptree/os/posix.h"

#if defined(__APPLE__)

#include <copyfile.h>
#include <sys/acl.h>

/* A list does not change the mode here. An empty one takes the place of an inherited one. */
os_cause native_copy_acl(os_handle from, os_handle to, bool *sets_mode)
{
    *sets_mode = false;
    acl_t acl = acl_get_fd_np(from, ACL_TYPE_EXTENDED);
    const bool has_list = acl != NULL;
    if (!has_list && errno != ENOENT && cause_of(-1) != ENOTSUP)
        return errno;
    if (!has_list)
        acl = acl_init(0);
    if (acl == NULL)
        return ENOMEM;
    const os_cause cause = cause_of(acl_set_fd_np(to, acl, ACL_TYPE_EXTENDED));
    (void)acl_free(acl);
    return cause == ENOTSUP && !has_list ? 0 : cause;
}

os_cause native_copy_attributes(os_handle from, os_handle to)
{
    const os_cause cause = cause_of(fcopyfile(from, to, NULL, COPYFILE_XATTR));
    return cause == ENOTSUP ? 0 : cause;
}

#elif !defined(__linux__)

/* POSIX itself has calls for neither, so here a file keeps only its owner and its mode. */
os_cause native_copy_acl(os_handle from, os_handle to, bool *sets_mode)
{
    (void)from;
    (void)to;
    *sets_mode = false;
    return 0;
}

os_cause native_copy_attributes(os_handle from, os_handle to)
{
    (void)from;
    (void)to;
    return 0;
}

#endif
