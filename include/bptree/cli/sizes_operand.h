/* Reads the operand of --explain that gives sizes, as in block=512,key=9,pointer=6. */
#ifndef BPTREE_CLI_SIZES_OPERAND_H
#define BPTREE_CLI_SIZES_OPERAND_H

#include <stdbool.h>

#include "bptree/cli/request.h"

/*
 * Sets the request's sizes, and the degree and the size of leaves that follow from them under the
 * rules that the line names. Any failure is ERROR_USAGE.
 */
bool sizes_operand_read(const struct command_line *line, struct request *request,
                        struct error *error);

#endif
