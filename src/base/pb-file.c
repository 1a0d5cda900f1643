#include "pb-file.h"

#include "pb-error.h"
#include "pb-sandbox.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <sys/stat.h>
#include <unistd.h>

struct PbOutput {
    char *path;      /* as the user gave it */
    char *target;    /* with links resolved, so that a link stays a link */
    char *temporary; /* NULL when writing in place */
    FILE *stream;
    int write_errno;
};

static gboolean fail_errno(GError **error, const char *path, int code)
{
    g_autofree char *name = pb_file_display_name(path);
    g_set_error(error, G_IO_ERROR, g_io_error_from_errno(code), "%s: %s", name, g_strerror(code));
    return FALSE;
}

static gboolean fail_too_large(GError **error, const char *path, gsize limit)
{
    g_autofree char *name = pb_file_display_name(path);
    g_autofree char *size = g_format_size_full(limit, G_FORMAT_SIZE_IEC_UNITS);
    return pb_fail(error, PB_ERROR_LIMIT, _("%s: larger than the limit of %s"), name, size);
}

char *pb_file_display_name(const char *path)
{
    return g_str_equal(path, "-") ? g_strdup(_("standard input")) : g_filename_display_name(path);
}

static gboolean read_all(int fd, const char *path, gsize limit, GString *into, GError **error)
{
    struct stat info;
    if (fstat(fd, &info) == 0 && S_ISREG(info.st_mode) && (guint64)info.st_size > limit)
        return fail_too_large(error, path, limit);

    for (;;) {
        char chunk[65536];
        gssize count = read(fd, chunk, sizeof chunk);
        if (count == 0)
            return TRUE;
        if (count < 0 && errno == EINTR)
            continue;
        if (count < 0)
            return fail_errno(error, path, errno);
        if (into->len + (gsize)count > limit)
            return fail_too_large(error, path, limit);
        g_string_append_len(into, chunk, count);
    }
}

GBytes *pb_file_read(const char *path, gsize limit, GError **error)
{
    g_return_val_if_fail(path != NULL, NULL);

    gboolean is_stdin = g_str_equal(path, "-");
    int fd = is_stdin ? STDIN_FILENO : g_open(path, O_RDONLY | O_CLOEXEC, 0);
    if (fd < 0) {
        fail_errno(error, path, errno);
        return NULL;
    }
    g_autoptr(GString) content = g_string_new(NULL);
    gboolean ok = read_all(fd, path, limit, content, error);
    if (!is_stdin)
        close(fd);
    return ok ? g_string_free_to_bytes(g_steal_pointer(&content)) : NULL;
}

gboolean pb_file_has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot != NULL && g_ascii_strcasecmp(dot + 1, extension) == 0;
}

char *pb_user_dir(const char *name)
{
    return g_build_filename(g_get_user_data_dir(), "panelbench", name, NULL);
}

static int open_descriptor(PbOutput *self)
{
    if (g_str_equal(self->path, "-"))
        return dup(STDOUT_FILENO);

    struct stat info;
    gboolean exists = stat(self->path, &info) == 0;
    if (exists && !S_ISREG(info.st_mode))
        return g_open(self->path, O_WRONLY | O_CLOEXEC, 0);
    if (exists && g_access(self->path, W_OK) != 0)
        return -1;

    self->target = exists ? realpath(self->path, NULL) : g_strdup(self->path);
    if (self->target == NULL)
        return -1;
    g_autofree char *folder = g_path_get_dirname(self->target);
    g_autofree char *temporary = g_build_filename(folder, ".panelbench-XXXXXX", NULL);
    int fd = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, 0666);
    if (fd < 0)
        return -1;
    self->temporary = g_steal_pointer(&temporary);
    /* Some file systems have no modes; the content matters more than keeping them. */
    if (exists)
        (void)fchmod(fd, info.st_mode & 0777);
    return fd;
}

PbOutput *pb_output_open(const char *path, GError **error)
{
    g_return_val_if_fail(path != NULL, NULL);

    if (!g_str_equal(path, "-") && pb_sandbox_would_discard(path)) {
        g_autofree char *name = pb_file_display_name(path);
        pb_fail(error, PB_ERROR_UNSUPPORTED,
                _("%s: the Flatpak has no access to this folder; grant it with “flatpak run "
                  "--filesystem=FOLDER”"),
                name);
        return NULL;
    }
    g_autoptr(PbOutput) self = g_new0(PbOutput, 1);
    self->path = g_strdup(path);
    int fd = open_descriptor(self);
    self->stream = fd < 0 ? NULL : fdopen(fd, "wb");
    if (self->stream == NULL) {
        fail_errno(error, path, errno);
        if (fd >= 0)
            close(fd);
        return NULL;
    }
    return g_steal_pointer(&self);
}

void pb_output_write(PbOutput *self, const void *data, gsize size)
{
    g_return_if_fail(self->stream != NULL);

    if (self->write_errno == 0 && size > 0 && fwrite(data, 1, size, self->stream) != size)
        self->write_errno = errno;
}

gboolean pb_output_commit(PbOutput *self, GError **error)
{
    g_return_val_if_fail(self->stream != NULL, FALSE);

    if (self->write_errno != 0)
        return fail_errno(error, self->path, self->write_errno);
    if (fflush(self->stream) != 0 ||
        (self->temporary != NULL && fsync(fileno(self->stream)) != 0) ||
        fclose(g_steal_pointer(&self->stream)) != 0 ||
        (self->temporary != NULL && g_rename(self->temporary, self->target) != 0))
        return fail_errno(error, self->path, errno);
    g_clear_pointer(&self->temporary, g_free);
    return TRUE;
}

void pb_output_free(PbOutput *self)
{
    if (self->stream != NULL)
        (void)fclose(self->stream);
    if (self->temporary != NULL)
        g_unlink(self->temporary);
    g_free(self->temporary);
    g_free(self->target);
    g_free(self->path);
    g_free(self);
}

gboolean pb_file_write(const char *path, const void *data, gssize size, GError **error)
{
    g_autoptr(PbOutput) output = pb_output_open(path, error);
    if (output == NULL)
        return FALSE;
    pb_output_write(output, data, size < 0 ? strlen(data) : (gsize)size);
    return pb_output_commit(output, error);
}

gboolean pb_make_folder(const char *path, GError **error)
{
    return g_mkdir_with_parents(path, 0777) == 0 || fail_errno(error, path, errno);
}

char *pb_file_safe_name(const char *name)
{
    enum {
        LONGEST = 120
    };
    g_autofree char *valid = g_utf8_make_valid(name, -1);
    GString *safe = g_string_new(NULL);
    for (const char *at = valid; *at != '\0' && safe->len < LONGEST; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        gboolean allowed = g_unichar_isalnum(c) || (safe->len > 0 && strchr("-.+", *at) != NULL);
        g_string_append_unichar(safe, allowed ? c : '_');
    }
    return g_string_free(safe->len > 0 ? safe : g_string_append_c(safe, '_'), FALSE);
}

char *pb_file_write_new(const char *folder, const char *name, const char *extension,
                        const char *text, GError **error)
{
    if (!pb_make_folder(folder, error))
        return NULL;
    g_autofree char *stem = pb_file_safe_name(name);
    for (int copy = 1;; copy++) {
        /* "_" sorts after ".", so a later copy is listed after the first. */
        g_autofree char *file = copy == 1 ? g_strdup_printf("%s.%s", stem, extension)
                                          : g_strdup_printf("%s_%d.%s", stem, copy, extension);
        g_autofree char *path = g_build_filename(folder, file, NULL);
        /* Creating the file claims its name against another program doing the same. */
        int fd = g_open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (fd < 0 && errno == EEXIST)
            continue;
        if (fd < 0) {
            fail_errno(error, path, errno);
            return NULL;
        }
        close(fd);
        if (pb_file_write(path, text, -1, error))
            return g_steal_pointer(&path);
        g_unlink(path);
        return NULL;
    }
}

char *pb_program_dir(const char *built, const char *installed, const char *fallback)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = g_path_get_dirname(program != NULL ? program : "/");
    g_autofree char *ninja = g_build_filename(folder, "..", "..", "build.ninja", NULL);
    g_autofree char *path = g_file_test(ninja, G_FILE_TEST_EXISTS)
                                ? g_build_filename(folder, "..", "..", built, NULL)
                                : g_build_filename(folder, "..", installed, NULL);
    return g_file_test(path, G_FILE_TEST_IS_DIR) ? g_steal_pointer(&path) : g_strdup(fallback);
}
