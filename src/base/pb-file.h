/* Bounded reading and atomic writing. Every error names the file. */
#pragma once

#include <gio/gio.h>
#include <stdio.h>

#define PB_MIB ((gsize)1024 * 1024)

/* The name of @path for messages: valid UTF-8, and "standard input" for "-". */
char *pb_file_display_name(const char *path);

/* Reads @path ("-" is standard input), refusing more than @limit bytes without reading them all. */
GBytes *pb_file_read(const char *path, gsize limit, GError **error);

/* Whether @path ends in "." and @extension, in any letter case. */
gboolean pb_file_has_extension(const char *path, const char *extension);

/* The folder @name under $XDG_DATA_HOME/panelbench. It is not created. */
char *pb_user_dir(const char *name);

/* The folder @built of the build that the running program is in, or @installed under the prefix
 * that it is in; where there is no such folder, a copy of @fallback. */
char *pb_program_dir(const char *built, const char *installed, const char *fallback);

/* A file being written. Whatever was at its path stays whole until pb_output_commit() succeeds.
 * "-" is standard output; devices and pipes are written in place. */
typedef struct PbOutput PbOutput;

PbOutput *pb_output_open(const char *path, GError **error);
/* A failed write is remembered and reported by pb_output_commit(). */
void pb_output_write(PbOutput *self, const void *data, gsize size);
gboolean pb_output_commit(PbOutput *self, GError **error);
/* Discards what has not been committed. */
void pb_output_free(PbOutput *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PbOutput, pb_output_free)

/* Writes a whole file through a PbOutput. @size is -1 for a NUL-terminated string. */
gboolean pb_file_write(const char *path, const void *data, gssize size, GError **error);

/* Creates @path and the folders above it, where they are missing. */
gboolean pb_make_folder(const char *path, GError **error);

/* @name with whatever could not stand in a file name on any system replaced by "_". */
char *pb_file_safe_name(const char *name);

/* Writes @text to a file in @folder that did not exist, named after @name, and returns its path. */
char *pb_file_write_new(const char *folder, const char *name, const char *extension,
                        const char *text, GError **error);
