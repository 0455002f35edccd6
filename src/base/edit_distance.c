#include "bptree/base/edit_distance.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>

#include "bptree/base/memory.h"

enum {
    LONGEST_COMPARED = 32
};

size_t edit_distance(const char *word, size_t length, const char *name)
{
    size_t cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1] = {{0}};
    const size_t name_length = strlen(name);
    if (length > LONGEST_COMPARED)
        return SIZE_MAX;
    for (size_t i = 0; i <= length; i++) {
        for (size_t j = 0; j <= name_length; j++) {
            cost[i][j] = i + j;
            if (i == 0 || j == 0)
                continue;
            const bool differs = tolower((unsigned char)word[i - 1]) != name[j - 1];
            cost[i][j] = size_min(cost[i - 1][j - 1] + differs,
                                  size_min(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && word[i - 1] == name[j - 2] && word[i - 2] == name[j - 1])
                cost[i][j] = size_min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[length][name_length];
}
