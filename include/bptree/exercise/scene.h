/* A scene applies actions to a tree. It keeps the title, trace and marks of the latest action. */
#ifndef BPTREE_EXERCISE_SCENE_H
#define BPTREE_EXERCISE_SCENE_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/exercise/script.h"
#include "bptree/view/diagram.h"
#include "bptree/view/trace.h"

struct counts {
    uint32_t leaf_splits;
    uint32_t other_splits;
    uint32_t borrows;
    uint32_t merges;
};

struct scene {
    struct tree tree;
    struct counts counts; /* of all actions so far */

    struct buffer title;  /* such as "insert 7" */
    struct buffer result; /* of a search, a range, a step that changes nothing, or one midway */
    struct buffer words;  /* the lines of the trace */
    struct diagram_options picture;
    bool is_given; /* the tree is that of a "from" */

    /*
     * May be set after scene_start. It is called within a step, each time that a node is about to
     * be split or refilled, with the scene as it is then. Each line of the trace is in one scene
     * only.
     */
    void (*show_midway)(void *context);
    void *context;
    uint32_t midway; /* counts those calls in the step; 0 once it is done */

    struct trace trace;
    struct observer observer;
    struct changes changes;
    struct range sought;
    bool inserts;
};

/* The scene must not move until it is released. */
void scene_start(struct scene *scene, const struct shape *shape, const struct key_name *names);
void scene_play(struct scene *scene, const struct action *action);

/* Leaves the tree and the counts, with no words and no marks. */
void scene_clear(struct scene *scene);

void scene_release(struct scene *scene);

#endif
