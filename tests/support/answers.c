#include "answers.h"

#include "bptree/view/answer.h"

static const struct answer_style style = {",", "NOT FOUND", PATH_LINES};

struct collector {
    struct buffer *text;
    bool reverse;
};

bool asker_open(struct asker *asker, const char *name, enum way way)
{
    *asker = (struct asker){0};
    return index_open(&asker->index, name, &asker->error) &&
           query_open(&asker->query, &asker->index, way == IN_PLACE ? 0 : UINT64_MAX,
                      &asker->error);
}

void asker_close(struct asker *asker)
{
    query_close(&asker->query);
    file_close(&asker->index.file);
    buffer_release(&asker->answer);
}

bool ask_key(struct asker *asker, int64_t key)
{
    struct query *query = &asker->query;
    struct path path;
    asker->answer.length = 0;
    if (query->is_loaded)
        tree_descend(&query->tree, key, &path);
    else if (!in_place_descend(&query->in_place, key, &path, &asker->error))
        return false;
    answer_add_path(&style, &path, &asker->answer);
    if (!query->is_loaded)
        in_place_release_path(&query->in_place, &path);
    return true;
}

static bool collect(void *context, struct run run)
{
    const struct collector *collector = context;
    answer_add_run(&style, run, collector->reverse, collector->text);
    return true;
}

bool ask_range(struct asker *asker, struct range range)
{
    struct collector collector = {&asker->answer, range.reverse};
    asker->answer.length = 0;
    return query_scan(&asker->query, range, (struct pair_sink){collect, &collector}, &asker->error);
}

bool same_bytes(const struct buffer *a, const struct buffer *b)
{
    return a->length == b->length && (a->length == 0 || memcmp(a->bytes, b->bytes, a->length) == 0);
}
