#include "bptree/exercise/script.h"

#include "bptree/exercise/word_reader.h"

struct reader {
    struct script *script;
    struct word_reader words;
    struct word word; /* the next one, which nothing has taken yet */
    struct error *error;
};

static bool advance(struct reader *reader)
{
    return word_take(&reader->words, &reader->word, reader->error);
}

static bool take_key(struct reader *reader)
{
    return key_table_add(&reader->script->keys, &reader->word, reader->error) && advance(reader);
}

/* Always false. Says what should have come in place of the next word. */
static bool refuse_word(const struct reader *reader, const char *due)
{
    if (reader->word.kind == WORD_END)
        return WRONG_WORDS(reader->error, "the words end too soon: %s", due);
    return WRONG_WORDS(reader->error, "%s is out of place: %s", quote_text(reader->word.text).text,
                       due);
}

static bool add_action(struct reader *reader, struct action action)
{
    struct script *script = reader->script;
    const bool is_tree = verb_takes_tree(action.verb);
    size_t *count = is_tree ? &script->tree_count : &script->step_count;
    if (*count == (is_tree ? EXERCISE_MOST_TREES : EXERCISE_MOST_STEPS))
        return WRONG_WORDS(reader->error,
                           "an exercise has at most %zu %s; for more, make an index with -c and -i",
                           *count, is_tree ? "trees" : "steps");
    script->actions[script->step_count + script->tree_count] = action;
    ++*count;
    return true;
}

/* Reads what stands between the brackets. `*left_out` counts the tree's [...] so far. */
static bool read_contents(struct reader *reader, struct figure_node *node, uint32_t *left_out)
{
    if (reader->word.kind == WORD_ELLIPSIS) {
        node->left_out = ++*left_out;
        return advance(reader) &&
               (reader->word.kind == WORD_CLOSE ||
                refuse_word(reader, "[...] leaves out a whole subtree, and has no keys"));
    }
    while (word_is_key(&reader->word)) {
        node->count++;
        if (!take_key(reader))
            return false;
    }
    return reader->word.kind == WORD_CLOSE ||
           refuse_word(
               reader,
               "a node ends with ], and its children come on the next level, as in " TREE_EXAMPLE);
}

static bool read_node(struct reader *reader, bool after_slash, uint32_t *left_out)
{
    struct script *script = reader->script;
    if (script->node_count == EXERCISE_MOST_NODES)
        return WRONG_WORDS(reader->error, "an exercise has at most %d nodes", EXERCISE_MOST_NODES);
    struct figure_node *node = &script->nodes[script->node_count++];
    *node = (struct figure_node){.keys = key_table_next(&script->keys), .after_slash = after_slash};
    return advance(reader) && read_contents(reader, node, left_out) && advance(reader);
}

/* Without a slash before it, it could as well stand for the rest of a level. */
static bool read_last_level(struct reader *reader, enum verb verb, bool after_slash)
{
    static const char form[] = "... stands for the last levels of an expected tree, as in expect "
                               "'[6 9] / ...'; for one subtree, write [...]";
    if (verb != VERB_EXPECT || !after_slash)
        return refuse_word(reader, form);
    if (!advance(reader))
        return false;
    return reader->word.kind == WORD_VERB || reader->word.kind == WORD_END ||
           refuse_word(reader, form);
}

static bool read_tree(struct reader *reader, enum verb verb)
{
    struct figure figure = {.nodes = reader->script->nodes + reader->script->node_count};
    figure.may_end_short = reader->script->load_per_leaf > 0;
    uint32_t left_out = 0;
    bool after_slash = false;
    while (reader->word.kind == WORD_OPEN || reader->word.kind == WORD_SLASH) {
        const bool is_slash = reader->word.kind == WORD_SLASH;
        if (!(is_slash ? advance(reader) : read_node(reader, after_slash, &left_out)))
            return false;
        figure.node_count += !is_slash;
        after_slash = is_slash;
    }
    if (figure.node_count == 0) {
        refuse_word(reader, verb_names[verb]);
        return error_append(
            reader->error,
            " takes a tree, level by level with each node in brackets, as in " TREE_EXAMPLE);
    }
    figure.ends_in_ellipsis = reader->word.kind == WORD_ELLIPSIS;
    if (figure.nodes->left_out > 0 || (figure.ends_in_ellipsis && figure.nodes->count == 0))
        return WRONG_WORDS(reader->error,
                           "a tree that leaves parts out still needs the keys of its "
                           "root, as in '[5] / [...] [5 7]'");
    if (figure.ends_in_ellipsis && !read_last_level(reader, verb, after_slash))
        return false;
    if (word_is_key(&reader->word))
        return refuse_word(
            reader,
            "a tree's keys stand in brackets, and after it comes a verb, one of " VERB_LIST);
    return add_action(reader, (struct action){.verb = verb, .figure = figure});
}

static bool add_steps(struct reader *reader, enum verb verb, const int64_t *keys)
{
    const int64_t *end = key_table_next(&reader->script->keys);
    if (verb == VERB_RANGE && end - keys != 2)
        return WRONG_WORDS(reader->error, "'range' takes two keys, not %d, as in: range 10 20",
                           (int)(end - keys));
    if (keys == end) {
        refuse_word(reader, verb_names[verb]);
        return error_append(reader->error, " takes one key or more, as in: %s 5 7",
                            verb_names[verb]);
    }
    const struct load load = {.per_leaf = reader->script->load_per_leaf,
                              .key_count = (size_t)(end - keys)};
    if (load.per_leaf > 0 && reader->script->step_count + reader->script->tree_count == 0)
        return add_action(reader, (struct action){.verb = verb, .keys = keys, .load = load});
    for (; keys < end; keys += verb == VERB_RANGE ? 2 : 1) {
        if (!add_action(reader, (struct action){.verb = verb, .keys = keys}))
            return false;
    }
    return true;
}

/* The keys may stand in one pair of brackets, as a program prints a list. */
static bool read_steps(struct reader *reader, enum verb verb)
{
    const int64_t *keys = key_table_next(&reader->script->keys);
    const bool bracketed = reader->word.kind == WORD_OPEN;
    if (bracketed && !advance(reader))
        return false;
    while (word_is_key(&reader->word)) {
        if (!take_key(reader))
            return false;
    }
    if (bracketed && reader->word.kind != WORD_CLOSE)
        return refuse_word(reader, "a list that starts with [ ends with ]");
    if (bracketed && !advance(reader))
        return false;
    if (reader->word.kind != WORD_VERB && reader->word.kind != WORD_END)
        return refuse_word(reader, "a tree comes after from or expect, as in: from " TREE_EXAMPLE
                                   " insert 4");
    return add_steps(reader, verb, keys);
}

static bool read_actions(struct reader *reader)
{
    if (!advance(reader))
        return false;
    if (reader->word.kind == WORD_END)
        return WRONG_WORDS(reader->error,
                           "the exercise has no keys; give some, as in: insert 2 3 5 7 delete 3");
    if (reader->script->load_per_leaf > 0 && reader->word.kind == WORD_VERB &&
        reader->word.verb != VERB_FROM)
        return refuse_word(
            reader, "--load takes the keys before the first verb, as in: --load 3 1..16 insert 17");
    if (reader->word.kind != WORD_VERB && !read_steps(reader, VERB_INSERT))
        return false;
    while (reader->word.kind == WORD_VERB) {
        const enum verb verb = reader->word.verb;
        if (!advance(reader) ||
            !(verb_takes_tree(verb) ? read_tree(reader, verb) : read_steps(reader, verb)))
            return false;
    }
    return reader->word.kind == WORD_END || refuse_word(reader, "it closes no node");
}

/* `keys` are the load's own, and are ranks by now. */
static void sort_load(struct load *load, int64_t *keys)
{
    bool is_loaded[EXERCISE_MOST_KEYS] = {false};
    size_t count = 0;
    for (size_t i = 0; i < load->key_count; i++)
        is_loaded[keys[i]] = true;
    for (int64_t rank = 0; rank < EXERCISE_MOST_KEYS; rank++) {
        if (is_loaded[rank])
            keys[count++] = rank;
    }
    load->repeats = load->key_count - count;
    load->key_count = count;
}

static bool finish(struct script *script, struct error *error)
{
    if (!key_table_finish(&script->keys, error))
        return false;
    if (script->actions->load.per_leaf > 0)
        sort_load(&script->actions->load, script->keys.ranks);
    for (struct action *action = script->actions; action < script_actions(script).end; action++) {
        if (verb_takes_tree(action->verb) && !figure_link(&action->figure))
            return WRONG_WORDS(error,
                               "the tree after '%s' has more than %d levels; a / parts levels, not "
                               "nodes, as in " TREE_EXAMPLE,
                               verb_names[action->verb], HEIGHT_MAX);
    }
    return true;
}

bool script_read(struct script *script, const char *text, uint32_t load_per_leaf,
                 struct error *error)
{
    struct reader reader = {.script = script, .words.cursor.rest = text, .error = error};
    script->load_per_leaf = load_per_leaf;
    return read_actions(&reader) && finish(script, error);
}
