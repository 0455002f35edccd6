#include "unit.h"

#include <stdio.h>
#include <stdlib.h>

#include "bptree/compare/program.h"
#include "bptree/index/load.h"
#include "bptree/index/save.h"
#include "bptree/tree/rules_text.h"
#include "host.h"

static char scratch[OS_PATH_BYTES];
os_cause (*real_sync)(os_handle handle);

void fail_test(const char *file, int line, const char *why)
{
    print_error("%s\n", why);
    _fail(file, line);
    abort();
}

void assert_contains(const char *text, const char *part)
{
    if (strstr(text, part) == NULL)
        fail_msg("\"%s\" is not in \"%s\"", part, text);
}

static os_cause skip_sync(os_handle handle)
{
    (void)handle;
    return 0;
}

/* For `make test ONLY=...`. */
__attribute__((constructor)) static void choose_tests(void)
{
    cmocka_set_test_filter(getenv("TEST_FILTER"));
}

int enter_scratch_folder(void **state)
{
    (void)state;
    real_sync = os.sync;
    os.sync = skip_sync;
    return host_make_scratch_folder(scratch, sizeof scratch) && host_enter_folder(scratch) ? 0 : -1;
}

int leave_scratch_folder(void **state)
{
    (void)state;
    return host_enter_folder("..") && remove_all(scratch) == 0 ? 0 : -1;
}

size_t sweep_step(void)
{
    const char *step = os_setting("TEST_STEP");
    return step != NULL ? size_max(strtoul(step, NULL, 10), 1) : 1;
}

void make_folder(const char *name)
{
    assert_int_equal(os.make_folder(name), 0);
}

bool file_exists(const char *name)
{
    struct os_facts facts;
    return os.examine_path(name, &facts) == 0;
}

static os_cause refuse_hidden(void *context, const char *name)
{
    (void)context;
    return name[0] == '.' && name[strspn(name, ".")] != '\0' ? EEXIST : 0;
}

void assert_no_hidden_file(void)
{
    assert_int_equal(os.list_folder(".", refuse_hidden, NULL), 0);
}

void set_setting(const char *name, const char *value)
{
    assert_true(host_set_setting(name, value));
}

void write_file(const char *name, const char *bytes, size_t count)
{
    remove(name); /* some file systems flush a file that is truncated and written again */
    FILE *file = fopen(name, "wb");
    assert_non_null(file);
    assert_int_equal(count > 0 ? fwrite(bytes, 1, count, file) : 0, count);
    assert_int_equal(fclose(file), 0);
}

void write_text(const char *name, const char *text)
{
    write_file(name, text, strlen(text));
}

struct buffer read_file(const char *name)
{
    struct buffer contents = {0};
    char block[4096];
    FILE *file = fopen(name, "rb");
    assert_non_null(file);
    for (size_t count = 0; (count = fread(block, 1, sizeof block, file)) > 0;)
        buffer_add(&contents, block, count);
    fclose(file);
    buffer_format(&contents, "%s", "");
    return contents;
}

struct pair *make_rows(size_t count, enum order order, uint64_t seed)
{
    struct pair *rows = calloc(count + 1, sizeof *rows);
    assert_non_null(rows);
    rows_generate(rows, count, order, seed);
    return rows;
}

bool insert_one(struct tree *tree, struct pair pair)
{
    struct path path;
    tree_descend(tree, pair.key, &path);
    if (!path.found)
        tree_insert_at(tree, &path, pair);
    return !path.found;
}

bool delete_one(struct tree *tree, int64_t key)
{
    struct path path;
    tree_descend(tree, key, &path);
    if (path.found)
        tree_delete_at(tree, &path);
    return path.found;
}

struct tree build_tree(struct shape shape, const struct pair *rows, size_t count)
{
    struct tree tree;
    tree_init(&tree, shape);
    for (size_t row = 0; row < count; row++)
        insert_one(&tree, rows[row]);
    return tree;
}

void assert_sound(const struct tree *tree)
{
    struct error error;
    assert_succeeds(verify_tree(tree, &error), error);
}

static bool same_subtree(const struct node *a, const struct node *b)
{
    const size_t bytes = a->count * sizeof(int64_t);
    bool same = a->is_leaf == b->is_leaf && a->count == b->count &&
                memcmp(a->keys, b->keys, bytes) == 0 &&
                memcmp(node_values(a), node_values(b), bytes) == 0;
    for (uint32_t slot = 0; same && !a->is_leaf && slot <= a->count; slot++)
        same = same_subtree(node_child(a, slot), node_child(b, slot));
    return same;
}

void assert_same_tree(const struct tree *a, const struct tree *b)
{
    assert_sound(a);
    assert_sound(b);
    assert_int_equal(a->shape.degree, b->shape.degree);
    assert_true(rules_equal(&a->shape.rules, &b->shape.rules));
    assert_int_equal(a->height, b->height);
    assert_true(a->root == NULL || same_subtree(a->root, b->root));
}

void save_tree(const struct tree *tree, const char *name)
{
    struct replacement replacement;
    struct error error;
    assert_succeeds(
        replace_lock(&replacement, name, &error) && index_save(tree, &replacement, &error), error);
    replace_end(&replacement);
}

bool load_tree(const char *name, struct tree *tree, struct error *error)
{
    struct index_file index;
    *tree = (struct tree){0};
    const bool loaded =
        index_open(&index, name, error) && index_load(&index, tree, &(struct tally){0}, error);
    file_close(&index.file);
    return loaded;
}
