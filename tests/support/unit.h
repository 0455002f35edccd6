/* What the cmocka tests share. Each helper fails the running test if it cannot do its job. */
#ifndef TESTS_UNIT_H
#define TESTS_UNIT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "answers.h"
#include "bptree/base/buffer.h"
#include "bptree/tree/scan.h"
#include "bptree/tree/tree.h"
#include "orders.h"

#define TEST(name) static void name(void **state __attribute__((unused)))

/* Fails with the error's own words. */
#define assert_succeeds(call, error)                                                               \
    do {                                                                                           \
        if (!(call))                                                                               \
            fail_test(__FILE__, __LINE__, (error).text);                                           \
    } while (0)

/* Both ends count. cmocka 1 and 2 have no name for this in common. */
#define assert_between(number, least, most) assert_true((least) <= (number) && (number) <= (most))

_Noreturn void fail_test(const char *file, int line, const char *why);
void assert_contains(const char *text, const char *part);

/*
 * Group set-up and tear-down: the tests run inside a new folder, which is then removed. Nothing in
 * it is synced, since on macOS each sync empties the drive's cache. A test of that has `real_sync`.
 */
int enter_scratch_folder(void **state);
int leave_scratch_folder(void **state);
extern os_cause (*real_sync)(os_handle handle);

/*
 * For a long sweep that makes a file for each case: it takes every Nth. That is 1, unless
 * TEST_STEP says otherwise, as it does under wine, where files are some 30 times as slow.
 */
size_t sweep_step(void);

void make_folder(const char *name);
bool file_exists(const char *name);
void assert_no_hidden_file(void);

/* Sets a variable of the environment. An empty one counts as unset. */
void set_setting(const char *name, const char *value);

void write_file(const char *name, const char *bytes, size_t count);
void write_text(const char *name, const char *text);

/* A zero byte follows the contents. The caller releases the buffer. */
struct buffer read_file(const char *name);

/* The caller frees the rows. */
struct pair *make_rows(size_t count, enum order order, uint64_t seed);

/* The plain way, one row at a time. Each says whether it changed the tree. */
bool insert_one(struct tree *tree, struct pair pair);
bool delete_one(struct tree *tree, int64_t key);
struct tree build_tree(struct shape shape, const struct pair *rows, size_t count);

void assert_sound(const struct tree *tree);
void assert_same_tree(const struct tree *a, const struct tree *b);

void save_tree(const struct tree *tree, const char *name);

/* Always release the tree. */
bool load_tree(const char *name, struct tree *tree, struct error *error);

#endif
