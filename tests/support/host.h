/* What the tests need of the system, and neither standard C nor the product's seam has. */
#ifndef TESTS_HOST_H
#define TESTS_HOST_H

#include <stdbool.h>
#include <stddef.h>

/* A new, empty one where temporary files go. */
bool host_make_scratch_folder(char *path, size_t capacity);
bool host_make_folder(const char *path);
bool host_enter_folder(const char *path);
bool host_remove_folder(const char *path);
bool host_set_setting(const char *name, const char *value);

#endif
