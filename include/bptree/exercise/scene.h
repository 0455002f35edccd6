/* A scene applies actions to a tree. It keeps an account of the latest, and counts for them all. */
#ifndef BPTREE_EXERCISE_SCENE_H
#define BPTREE_EXERCISE_SCENE_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/exercise/script.h"
#include "bptree/view/account.h"

struct counts {
    uint32_t leaf_splits;
    uint32_t other_splits;
    uint32_t borrows;
    uint32_t merges;
};

struct scene {
    struct tree tree;
    struct counts counts; /* of all actions so far */

    struct account account; /* of the latest action */

    /*
     * May be set after scene_start. It is called within a step, each time that a node is about to
     * be split or refilled, with the scene as it is then. Each line of the trace is in one scene
     * only.
     */
    void (*show_midway)(void *context);
    void *context;
    uint32_t midway; /* counts those calls in the step; 0 once it is done */

    struct observer observer;
    struct range sought;
    bool inserts;
};

/* The scene must not move until it is released. */
void scene_start(struct scene *scene, const struct shape *shape, const struct key_name *names);
void scene_play(struct scene *scene, const struct action *action);

void scene_release(struct scene *scene);

#endif
