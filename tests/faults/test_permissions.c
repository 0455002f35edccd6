/* Owners and modes, on a model of a file system that refuses to change some of them. */
#include "unit.h"

#include <stdio.h>
#include <stdlib.h>

#include "bptree/base/buffer.h"
#include "bptree/base/permissions.h"
#include "bptree/base/report.h"

enum {
    ME = 1
};

enum refused {
    REFUSES_USER = 1,
    REFUSES_GROUP = 2,
    REFUSES_MODE = 4,
    REFUSES_ALL = 7, /* of the three above */
    REFUSES_ACL = 8,
    REFUSES_ATTRIBUTES = 16
};

static struct {
    struct os_facts old;
    struct os_facts file;
    unsigned refused;
    os_cause cause;
    struct buffer notes;
} model;

static os_cause model_examine(os_handle handle, struct os_facts *facts)
{
    *facts = handle == OS_INPUT ? model.old : model.file;
    return 0;
}

static os_cause model_copy_acl(os_handle from, os_handle to, bool *sets_mode)
{
    assert_true(from == OS_INPUT && to == OS_OUTPUT);
    *sets_mode = false;
    return (model.refused & REFUSES_ACL) != 0 ? model.cause : 0;
}

static os_cause model_copy_attributes(os_handle from, os_handle to)
{
    assert_true(from == OS_INPUT && to == OS_OUTPUT);
    return (model.refused & REFUSES_ATTRIBUTES) != 0 ? model.cause : 0;
}

static os_cause model_set_owner(os_handle handle, struct os_owner owner)
{
    (void)handle;
    assert_true(owner.user != model.file.owner.user || owner.group != model.file.owner.group);
    if (((model.refused & REFUSES_USER) != 0 && owner.user != ME) ||
        ((model.refused & REFUSES_GROUP) != 0 && owner.group != ME))
        return model.cause;
    model.file.owner = owner;
    return 0;
}

static os_cause model_set_mode(os_handle handle, uint32_t mode)
{
    (void)handle;
    assert_int_not_equal(mode, model.file.mode);
    if ((model.refused & REFUSES_MODE) != 0)
        return model.cause;
    model.file.mode = mode;
    return 0;
}

static void take_note(struct location where, const char *text)
{
    (void)where;
    buffer_format(&model.notes, "%s. ", text);
}

/* Files are written "USER:GROUP MODE". The result is the new one and the notes, or the error. */
static void check(const char *old_text, uint32_t created_mode, unsigned refused, const char *result)
{
    model.old = (struct os_facts){
        .owner = {(uint32_t)(old_text[0] - '0'), (uint32_t)(old_text[2] - '0')},
        .mode = (uint32_t)strtoul(old_text + 4, NULL, 8),
    };
    struct error error = {0};
    model.file = (struct os_facts){.mode = created_mode, .owner = {ME, ME}};
    model.refused = refused;
    buffer_format(&model.notes, "%s", "");
    if (permissions_keep(STANDARD_OUTPUT, STANDARD_INPUT, &error))
        snprintf(error.text, sizeof error.text, "%u:%u %o [%s]", (unsigned)model.file.owner.user,
                 (unsigned)model.file.owner.group, (unsigned)model.file.mode, model.notes.bytes);
    assert_contains(error.text, result);
    buffer_release(&model.notes);
}

TEST(what_is_refused_is_a_note_and_opens_nothing)
{
    static const os_cause causes[] = {EPERM, EACCES, EINVAL, ENOTSUP, ENOSYS};
    for (size_t i = 0; i < COUNT_OF(causes); i++) {
        model.cause = causes[i];
        check("2:2 6664", 0600, 0, "2:2 6664 []");
        check("1:1 755", 0755, REFUSES_ALL, "1:1 755 []");
        check("1:1 644", 0600, REFUSES_ALL, "600 [its mode 644 cannot be kept, and is now 600. ]");
        check("1:1 640", 0644, REFUSES_ALL, "cannot keep its mode");
        check("2:2 6660", 0600, REFUSES_USER, "1:2 2660 [you are not permitted to keep its owner,");
        check("1:2 2664", 0600, REFUSES_GROUP, "1:1 644 [you are not permitted to keep its group,");
        check("1:2 606", 0600, REFUSES_GROUP, "1:1 600 [");
        check("2:2 666", 0666, REFUSES_ALL,
              "666 [you are not permitted to keep its owner and group");
    }
}

TEST(any_other_failure_is_an_error)
{
    model.cause = EIO;
    check("2:2 644", 0600, REFUSES_USER, "cannot keep its owner");
    check("1:1 644", 0600, REFUSES_MODE, "cannot keep its mode");
    model.cause = EPERM;
    check("1:1 644", 0600, REFUSES_ACL, "cannot keep its access control list");
    check("1:1 644", 0600, REFUSES_ATTRIBUTES, "cannot keep its extended attributes");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_is_refused_is_a_note_and_opens_nothing),
        cmocka_unit_test(any_other_failure_is_an_error),
    };
    os.examine = model_examine;
    os.set_owner = model_set_owner;
    os.set_mode = model_set_mode;
    os.copy_acl = model_copy_acl;
    os.copy_attributes = model_copy_attributes;
    report_to((struct listener){take_note, NULL});
    return cmocka_run_group_tests(tests, NULL, NULL);
}
