#include "bptree/format/preorder.h"

#include <inttypes.h>

#include "bptree/base/decimal_scanner.h"

enum {
    BYTES_PER_PAIR = 2 * (DECIMAL_MAX_BYTES + 1)
};

static bool parse_head(struct fields *fields, bool *is_leaf, uint64_t *count, struct error *error)
{
    *is_leaf = *fields->at == '1';
    if (!fields_take_mark(fields, *is_leaf ? '1' : '0'))
        return fields_expected(fields, "1 for a leaf or 0 for a non-leaf node", error);
    int64_t number = 0;
    if (*fields->at == '-' || !fields_take_number(fields, &number))
        return fields_expected(fields, "the number of keys", error);
    *count = (uint64_t)number;
    return true;
}

/*
 * Finds out what is wrong with the pairs of a line. If the line's count differs from the pairs that
 * it lists, the pairs decide how many children follow.
 */
static bool check_pairs(struct fields fields, uint64_t declared, struct parsed_node *parsed,
                        struct error *error)
{
    uint64_t listed = 0;
    for (struct pair pair; fields_remain(&fields); listed++) {
        if (!fields_take_pair(&fields, &pair))
            return fields_expected(&fields, "a key,value pair of 64-bit integers", error);
    }
    parsed->children = parsed->children > 0 ? listed + 1 : 0;
    return listed == declared ||
           DAMAGE(error, "wrong count: the node says it has %" PRIu64 " key%s, but lists %" PRIu64,
                  declared, plural(declared), listed);
}

static bool parse_pairs(struct fields fields, struct node *node, uint32_t count)
{
    node->count = 0;
    for (struct pair pair; node->count < count && fields_take_pair(&fields, &pair);)
        node_set_pair(node, node->count++, pair);
    return node->count == count && !fields_remain(&fields);
}

/* Takes a number and the `mark` after it. A save writes no leading zero, and no -0. */
SCANNER_INLINE bool take_as_saved(struct scanner *scanner, char mark, int64_t *number)
{
    const char *first = scanner->at;
    if (!scanner_take_number(scanner, number))
        return false;
    if (__builtin_expect(*first <= '0', 0)) {
        const bool starts_with_zero = first[*first == '-'] == '0';
        if (starts_with_zero && scanner->at > first + 1)
            return false;
    }
    return scanner_take_mark(scanner, mark);
}

SCANNER_INLINE bool take_pairs_as_saved(struct scanner *scanner, struct node *node)
{
    int64_t *values = node_values(node);
    const size_t count = node->count;
    for (size_t slot = 0; slot < count; slot++) {
        if (!take_as_saved(scanner, ',', &node->keys[slot]) ||
            !take_as_saved(scanner, ' ', &values[slot]))
            return false;
    }
    return true;
}

/*
 * The fast path, for a line that is exactly as a save writes it; `*end` becomes its LF. NULL for
 * any other line.
 */
SCANNER_INLINE struct node *parse_as_saved(struct node_reader *reader, const char *line,
                                           const char **end)
{
    if ((line[0] != '0' && line[0] != '1') || line[1] != ' ')
        return NULL;
    struct scanner scanner = scanner_at(line + 2);
    int64_t count = 0;
    /* The pairs cannot be read until the count is known, so a single digit takes a short cut. */
    if (line[3] == ' ' && is_digit(line[2])) {
        count = line[2] - '0';
        scanner_pass(&scanner, 2);
    } else if (!take_as_saved(&scanner, ' ', &count)) {
        return NULL;
    }
    if ((uint64_t)count >= reader->shape.degree)
        return NULL;

    struct node *node = node_create(reader->pool, reader->shape.degree, *line == '1');
    node->count = (uint32_t)count;
    if (take_pairs_as_saved(&scanner, node) && *scanner.at == '\n') {
        *end = scanner.at;
        return node;
    }
    node_release(reader->pool, node);
    return NULL;
}

/* For any other line. It may be damaged, or only written in another way, as with more spaces. */
static bool parse_leniently(struct node_reader *reader, const struct place *place,
                            const struct line *line, struct parsed_node *parsed,
                            struct error *error)
{
    reader->tally.respelled = true;
    if (line_is_cut(line))
        return refuse_cut_line(error);

    struct fields fields = fields_of(line);
    bool is_leaf = false;
    uint64_t count = 0;
    if (!parse_head(&fields, &is_leaf, &count, error))
        return false;
    parsed->has_structure = true;
    parsed->children = is_leaf ? 0 : count + 1;
    if (count >= reader->shape.degree)
        return check_pairs(fields, count, parsed, error) &&
               verify_key_count(&reader->shape, place, is_leaf, count, error);

    parsed->node = node_create(reader->pool, reader->shape.degree, is_leaf);
    return parse_pairs(fields, parsed->node, (uint32_t)count) ||
           check_pairs(fields, count, parsed, error);
}

/* Parses the next line without first searching for its end, if the longest would fit the window. */
static inline struct node *parse_ahead(struct node_reader *reader)
{
    const char *line = lines_ahead(&reader->lines, (size_t)reader->shape.degree * BYTES_PER_PAIR);
    const char *end = NULL;
    struct node *node = line != NULL ? parse_as_saved(reader, line, &end) : NULL;
    if (node != NULL)
        reader_pass_line(reader, (size_t)(end + 1 - line));
    return node;
}

bool preorder_parse(struct node_reader *reader, const struct place *place, uint64_t parent,
                    struct parsed_node *parsed, struct error *error)
{
    (void)parent;
    /* If one line ends in CRLF, for example, most do. Then it saves time to look at the end first.
     */
    parsed->node = reader->tally.respelled ? NULL : parse_ahead(reader);
    if (parsed->node == NULL) {
        struct line line;
        const char *end = NULL;
        if (!reader_next_line(reader, &line, error))
            return false;
        if (*line.end == '\n' && line.end > line.begin && line.end[-1] == ' ')
            parsed->node = parse_as_saved(reader, line.begin, &end);
        if (parsed->node == NULL)
            return parse_leniently(reader, place, &line, parsed, error);
    }
    parsed->has_structure = true;
    parsed->children = parsed->node->is_leaf ? 0 : parsed->node->count + 1;
    return true;
}

bool preorder_read_node(struct node_reader *reader, const struct place *place, uint32_t height,
                        struct node **node, struct error *error)
{
    struct parsed_node parsed = {0};
    if (!preorder_parse(reader, place, 0, &parsed, error) ||
        !verify_node(&reader->shape, height, place, parsed.node, error)) {
        if (parsed.node != NULL)
            node_release(reader->pool, parsed.node);
        return reader_fails(reader, error);
    }
    *node = parsed.node;
    return true;
}

static bool starts_soundly(const struct rules *rules, const struct place *place,
                           const struct line *line, struct node_start *start)
{
    struct fields fields = fields_of(line);
    struct error unread;
    struct pair first;
    uint64_t count = 0;
    if (!parse_head(&fields, &start->is_leaf, &count, &unread) ||
        !fields_take_pair(&fields, &first))
        return false;
    start->key = first.key;
    return (start->is_leaf || place->depth + 1 < HEIGHT_MAX) &&
           place_allows(rules, place, first.key);
}

bool preorder_peek(struct node_reader *reader, const struct place *place, struct node_start *start,
                   struct error *error)
{
    struct line line;
    struct node *node = NULL;
    if (!reader_next_line(reader, &line, error))
        return reader_fails(reader, error);
    if (starts_soundly(&reader->shape.rules, place, &line, start))
        return true;
    /* Read the whole node, to get the message for its fault. */
    reader->lines.offset = line.offset;
    return preorder_read_node(reader, place, 0, &node, error);
}

void preorder_add_node(struct buffer *text, const struct node *node)
{
    const int64_t *values = node_values(node);
    const uint32_t count = node->count;
    char *end = buffer_reserve(text, ((size_t)count + 1) * BYTES_PER_PAIR);
    *end++ = node->is_leaf ? '1' : '0';
    *end++ = ' ';
    if (count < 10)
        *end++ = (char)('0' + count);
    else
        end = decimal_print(end, count);
    *end++ = ' ';
    for (uint32_t slot = 0; slot < count; slot++) {
        const int64_t value = values[slot];
        end = decimal_print(end, node->keys[slot]);
        *end++ = ',';
        end = decimal_print(end, value);
        *end++ = ' ';
    }
    *end++ = '\n';
    buffer_commit(text, end);
}
