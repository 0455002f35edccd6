/* Who may use a file on Windows. That is said by its DACL, a list; there are no modes. */
#include "bptree/os/windows.h"

#include <string.h>

#include <aclapi.h>

enum {
    KEPT_ATTRIBUTES = FILE_ATTRIBUTE_HIDDEN | FILE_ATTRIBUTE_SYSTEM | FILE_ATTRIBUTE_ENCRYPTED |
                      FILE_ATTRIBUTE_NOT_CONTENT_INDEXED
};

/* Both are NULL on a file system with no lists, such as FAT. */
struct security {
    PSECURITY_DESCRIPTOR descriptor; /* for LocalFree */
    ACL *list;                       /* inside the descriptor */
};

static os_cause read_security(os_handle handle, struct security *security)
{
    *security = (struct security){0};
    const DWORD code =
        GetSecurityInfo(system_handle(handle), SE_FILE_OBJECT, DACL_SECURITY_INFORMATION, NULL,
                        NULL, &security->list, NULL, &security->descriptor);
    return code == ERROR_SUCCESS || cause_of_code(code) == ENOTSUP ? 0 : cause_of_code(code);
}

os_cause native_create_to_replace(const char *path, os_handle old, os_handle *handle)
{
    struct wide_path wide;
    struct security security;
    BY_HANDLE_FILE_INFORMATION about;
    *handle = OS_CLOSED;
    os_cause cause = widen_path(path, &wide);
    if (cause == 0)
        cause = cause_of(GetFileInformationByHandle(system_handle(old), &about));
    if (cause == 0)
        cause = read_security(old, &security);
    if (cause != 0)
        return cause;
    SECURITY_ATTRIBUTES given = {sizeof given, security.descriptor, FALSE};
    HANDLE file = CreateFileW(wide.text, GENERIC_WRITE | FILE_READ_ATTRIBUTES, SHARE_ALL, &given,
                              CREATE_NEW, about.dwFileAttributes & KEPT_ATTRIBUTES, NULL);
    cause = cause_of(file != INVALID_HANDLE_VALUE);
    (void)LocalFree(security.descriptor);
    if (cause == 0)
        *handle = HandleToLong(file);
    return cause;
}

static bool have_same_entries(ACL *a, ACL *b)
{
    if (a == NULL || b == NULL)
        return a == b;
    bool same = a->AceCount == b->AceCount;
    for (DWORD i = 0; same && i < a->AceCount; i++) {
        void *of_a = NULL;
        void *of_b = NULL;
        if (!GetAce(a, i, &of_a) || !GetAce(b, i, &of_b))
            return false;
        const WORD bytes = ((const ACE_HEADER *)of_a)->AceSize;
        same = bytes == ((const ACE_HEADER *)of_b)->AceSize && memcmp(of_a, of_b, bytes) == 0;
    }
    return same;
}

/* Unlike SetSecurityInfo, this adds nothing from the folder. */
static os_cause write_security(os_handle handle, const struct security *security)
{
    HANDLE file = ReOpenFile(system_handle(handle), WRITE_DAC, SHARE_ALL, 0);
    if (file == INVALID_HANDLE_VALUE)
        return cause_of(FALSE);
    const os_cause cause =
        cause_of(SetKernelObjectSecurity(file, DACL_SECURITY_INFORMATION, security->descriptor));
    (void)CloseHandle(file);
    return cause;
}

/*
 * The new file was created with the old one's list, but Windows may have added what the folder
 * hands down. The old file lacks those entries if it was moved here from another folder.
 */
os_cause native_copy_acl(os_handle from, os_handle to, bool *sets_mode)
{
    struct security wanted;
    struct security given = {0};
    *sets_mode = false;
    os_cause cause = read_security(from, &wanted);
    if (cause == 0)
        cause = read_security(to, &given);
    if (cause == 0 && !have_same_entries(wanted.list, given.list))
        cause = write_security(to, &wanted);
    (void)LocalFree(wanted.descriptor);
    (void)LocalFree(given.descriptor);
    return cause;
}

/* The new file got them when it was created. */
os_cause native_copy_attributes(os_handle from, os_handle to)
{
    (void)from;
    (void)to;
    return 0;
}

os_cause native_set_mode(os_handle handle, uint32_t mode)
{
    (void)handle;
    (void)mode;
    return ENOTSUP;
}

os_cause native_set_owner(os_handle handle, struct os_owner owner)
{
    (void)handle;
    (void)owner;
    return ENOTSUP;
}
