/* Finding EDIDs in whatever people have: a binary file, or any text with a dump in it. */
#pragma once

#include "pb-edid.h"

enum {
    PB_EDID_INPUT_LIMIT = 64 << 20, /* bytes of one file */
    PB_EDID_MAX_FOUND = 4096,       /* different EDIDs in one file */
};

/* The different EDIDs in @data as GBytes, in order. NULL, with an error that does not name the
 * file, when there is none (PB_ERROR_NOT_FOUND) or too many. */
GPtrArray *pb_edid_find(const void *data, gsize size, GError **error);

/* The same from a file, or standard input for "-". Errors name the file. */
GPtrArray *pb_edid_find_in_file(const char *path, GError **error);
