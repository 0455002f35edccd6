#include "bptree/cli/sizes_operand.h"

#include "bptree/cli/option_values.h"
#include "bptree/tree/rules_text.h"

#define SIZES_EXAMPLE "block=512,key=9,pointer=6,record=7"

enum size {
    SIZE_BLOCK,
    SIZE_KEY,
    SIZE_POINTER,
    SIZE_RECORD,
    SIZE_COUNT
};

static const char *const size_names[SIZE_COUNT] = {"block", "key", "pointer", "record"};

/* `item` is NAME=BYTES. Sizes that have not been given are -1. */
static bool read_size(struct span item, int64_t bytes[SIZE_COUNT], struct error *error)
{
    const char *equals = memchr(item.begin, '=', span_length(item));
    enum size size = SIZE_BLOCK;
    while (equals != NULL && size < SIZE_COUNT &&
           !span_equals_in_any_case((struct span){item.begin, equals}, span_of(size_names[size])))
        size++;
    if (equals == NULL || size == SIZE_COUNT)
        return USAGE_ERROR(error, "%s is none of the sizes, which are as in " SIZES_EXAMPLE,
                           quote_span(item).text);
    if (bytes[size] >= 0)
        return USAGE_ERROR(error, "the size '%s' is given twice", size_names[size]);
    struct buffer value = {0};
    uint32_t number = 0;
    buffer_format(&value, "%.*s", (int)(item.end - equals - 1), equals + 1);
    const bool done = read_between(value.bytes, size_names[size], size == SIZE_RECORD ? 0 : 1,
                                   UINT32_MAX, &number, error);
    buffer_release(&value);
    bytes[size] = number;
    return done || error_append(error, "; it counts bytes, with no unit, so 4 KiB is 4096");
}

static bool read_sizes(const char *text, struct block_sizes *sizes, struct error *error)
{
    int64_t bytes[SIZE_COUNT] = {-1, -1, -1, -1};
    while (*text != '\0') {
        const struct span item = {text, text + strcspn(text, ",")};
        if (!read_size(span_trim(item), bytes, error))
            return false;
        text = item.end + (*item.end == ',');
    }
    if (bytes[SIZE_RECORD] < 0)
        bytes[SIZE_RECORD] = bytes[SIZE_POINTER];
    for (enum size size = SIZE_BLOCK; size < SIZE_COUNT; size++) {
        if (bytes[size] < 0)
            return USAGE_ERROR(error, "the size '%s' is missing; write them as in " SIZES_EXAMPLE,
                               size_names[size]);
    }
    *sizes = (struct block_sizes){(uint32_t)bytes[SIZE_BLOCK], (uint32_t)bytes[SIZE_KEY],
                                  (uint32_t)bytes[SIZE_POINTER], (uint32_t)bytes[SIZE_RECORD]};
    return true;
}

/* The name of the rules decides the kind of tree. Their settings are read once it has a degree. */
static struct rules named_rules(const char *text)
{
    struct shape shape = {.degree = 4, .rules = RULES_DEFAULT};
    struct error reported_later;
    if (text != NULL && !shape_parse_rules(&shape, text, strcspn(text, ","), &reported_later))
        return RULES_DEFAULT;
    return shape.rules;
}

bool sizes_operand_read(const struct command_line *line, struct request *request,
                        struct error *error)
{
    const struct rules rules = named_rules(line->values[OPTION_RULES]);
    if (!read_sizes(line->operands[0], &request->sizes, error))
        return false;
    uint64_t degree = sizes_most_children(&request->sizes, rules.copies_up);
    if (rules.works_downward)
        degree -= degree % 2;
    const uint64_t leaf_degree =
        rules.copies_up ? sizes_most_leaf_keys(&request->sizes) + 1 : degree;
    if (degree < DEGREE_MIN || leaf_degree < DEGREE_MIN)
        return USAGE_ERROR(error, "the block is too small: every node must have room for %d keys",
                           rules.works_downward ? DEGREE_MIN : DEGREE_MIN - 1);
    if (degree > DEGREE_MAX || leaf_degree > DEGREE_MAX)
        return USAGE_ERROR(error, "the block is too large: a node has at most %d keys",
                           DEGREE_MAX - 1);
    request->shape.degree = (uint32_t)degree;
    request->shape.rules.extra_leaf_keys = (int32_t)leaf_degree - (int32_t)degree;
    return true;
}
