/* What the fuzz targets share. */
#ifndef TESTS_FUZZ_INPUT_H
#define TESTS_FUZZ_INPUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Puts the bytes in a file that the next call reuses, and returns its name. */
const char *input_file(const void *bytes, size_t count);

/* Stops the fuzzer, which then keeps the input. */
#define require(condition) ((condition) ? (void)0 : requirement_failed(#condition))
_Noreturn void requirement_failed(const char *condition);

#endif
