/* Talks to ArgyllCMS spotread. With ARGYLL_NOT_INTERACTIVE a key is one character and a newline,
 * and a prompt is a last line that ends in a colon, with no newline. */
#include "pb-error.h"
#include "pb-meter.h"
#include "pb-readings-private.h"
#include "pb-text.h"

#include <glib/gi18n.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <unistd.h>

enum {
    MOST_OUTPUT = 1 << 20 /* between two prompts */
};

typedef enum {
    STATE_STARTING, /* no prompt has been seen */
    STATE_READY,    /* a key takes a reading */
    STATE_ASKING,   /* a key answers a question that the operator was shown */
} State;

typedef struct {
    PbMeter meter;
    GStrv argv;
    double time_limit;
    GSubprocess *process;
    GSocket *socket; /* unlike a pipe, it raises no SIGPIPE when the program has gone */
    GString *output;
    State state;
} Spotread;

static void stop(Spotread *self)
{
    if (self->process != NULL)
        g_subprocess_force_exit(self->process);
    g_clear_object(&self->process);
    g_clear_object(&self->socket);
    g_string_truncate(self->output, 0);
    self->state = STATE_STARTING;
}

/* An orphan would keep the meter claimed. */
static void end_with_parent(gpointer data)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
}

static gboolean prepare(PbMeter *meter, GError **error)
{
    Spotread *self = (Spotread *)meter;
    int ends[2];
    if (self->process != NULL)
        return TRUE;
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return pb_fail(error, PB_ERROR_LIMIT, "%s: %s", self->argv[0], g_strerror(errno));

    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDERR_MERGE);
    g_subprocess_launcher_setenv(launcher, "ARGYLL_NOT_INTERACTIVE", "1", TRUE);
    g_subprocess_launcher_set_child_setup(launcher, end_with_parent, NULL, NULL);
    g_subprocess_launcher_take_stdin_fd(launcher, ends[1]);
    g_subprocess_launcher_take_stdout_fd(launcher, dup(ends[1]));
    self->socket = g_socket_new_from_fd(ends[0], error);
    if (self->socket != NULL)
        self->process =
            g_subprocess_launcher_spawnv(launcher, (const char *const *)self->argv, error);
    if (self->process != NULL)
        return TRUE;
    stop(self);
    g_prefix_error(error, "%s ", _("The meter needs spotread, from ArgyllCMS."));
    return FALSE;
}

/* The last few lines of the output as one, without those about keys, which the operator lacks. */
static char *summarize(const Spotread *self)
{
    gsize skip = self->output->len > 600 ? self->output->len - 600 : 0;
    g_autofree char *tail = g_utf8_make_valid(self->output->str + skip, -1);
    g_auto(GStrv) lines = g_strsplit_set(tail, "\r\n", -1);
    GString *text = g_string_new(NULL);
    for (char **line = lines; *line != NULL; line++) {
        g_autofree char *lower = g_ascii_strdown(*line, -1);
        if (strstr(lower, "hit ") == NULL && strstr(lower, "' to ") == NULL &&
            strstr(lower, "fwa ") == NULL && strstr(lower, "spot to be measured") == NULL)
            pb_text_append_item(text, " ", g_strstrip(*line));
    }
    if (g_str_has_suffix(text->str, ","))
        text->str[text->len - 1] = '.';
    return g_string_free(text, FALSE);
}

static const char *last_line(const Spotread *self)
{
    const char *end = strrchr(self->output->str, '\n');
    return end != NULL ? end + 1 : self->output->str;
}

static gboolean is_at_prompt(const Spotread *self)
{
    g_autofree char *line = g_strchomp(g_ascii_strdown(last_line(self), -1));
    return g_str_has_suffix(line, ":") && (strstr(line, "hit ") || strstr(line, " key"));
}

static gboolean is_at_reading_prompt(const Spotread *self)
{
    return is_at_prompt(self) && strstr(last_line(self), "to take a reading") != NULL;
}

static gboolean receive(Spotread *self, GError **error)
{
    char chunk[4096];
    gssize count = g_socket_receive(self->socket, chunk, sizeof chunk, NULL, NULL);
    for (gssize i = 0; i < count; i++)
        g_string_append_c(self->output, chunk[i] != '\0' ? chunk[i] : ' ');
    if (count > 0 && self->output->len <= MOST_OUTPUT)
        return TRUE;
    g_autofree char *said = summarize(self);
    return pb_fail(error, PB_ERROR_NOT_FOUND,
                   _("The meter has stopped. Check its cable and read again. %s"), said);
}

static gboolean await_prompt(Spotread *self, GCancellable *cancellable, GError **error)
{
    gint64 deadline = g_get_monotonic_time() + (gint64)(self->time_limit * G_USEC_PER_SEC);
    while (!is_at_prompt(self)) {
        gint64 left = deadline - g_get_monotonic_time();
        if (left <= 0 ||
            !g_socket_condition_timed_wait(self->socket, G_IO_IN, left, cancellable, NULL)) {
            return !g_cancellable_set_error_if_cancelled(cancellable, error) &&
                   pb_fail(error, PB_ERROR_LIMIT, _("The meter did not answer within %s s."),
                           pb_number(self->time_limit, 1).text);
        }
        if (!receive(self, error))
            return FALSE;
    }
    return TRUE;
}

/* The meter's own button may have taken readings meanwhile. They are of some earlier pattern. */
static gboolean catch_up(Spotread *self, GCancellable *cancellable, GError **error)
{
    while (g_socket_condition_check(self->socket, G_IO_IN | G_IO_HUP) != 0) {
        if (!receive(self, error))
            return FALSE;
    }
    return await_prompt(self, cancellable, error);
}

static gboolean press_key(Spotread *self, GCancellable *cancellable, GError **error)
{
    g_string_truncate(self->output, 0);
    /* Letters are commands. If the program has gone, the wait says so. */
    g_socket_send(self->socket, "0\n", 2, NULL, NULL);
    return await_prompt(self, cancellable, error);
}

static gboolean converse(Spotread *self, PbMeterReply *reply, GCancellable *cancellable,
                         GError **error)
{
    if (!catch_up(self, cancellable, error))
        return FALSE;
    gboolean reads = is_at_reading_prompt(self) && self->state != STATE_ASKING;
    gboolean answers = !is_at_reading_prompt(self) && self->state == STATE_ASKING;
    if ((reads || answers) && !press_key(self, cancellable, error))
        return FALSE;
    self->state = is_at_reading_prompt(self) ? STATE_READY : STATE_ASKING;

    PbXyz xyz;
    const char *result = reads ? g_strrstr(self->output->str, PB_SPOTREAD_RESULT) : NULL;
    g_autofree char *said = summarize(self);
    if (result != NULL && pb_spotread_parse_result(result, &xyz)) {
        reply->reading = pb_reading_new(PB_SOURCE_METER, NULL, NULL, NAN, PB_XY_NONE);
        pb_reading_set_xyz(reply->reading, xyz);
        g_object_set(reply->reading, "origin", "spotread", NULL);
        /* A calibration that is now due is for the next step to announce. */
        self->state = STATE_READY;
    } else if (self->state == STATE_ASKING) {
        reply->prompt = g_strdup_printf(_("The meter says: %s Then press Enter."), said);
    } else if (reads) {
        reply->prompt = g_strdup_printf(_("The meter gave no reading. %s"), said);
    } else {
        /* It may still be on its calibration tile, so reading at once would measure that. */
        reply->prompt = g_strdup(_("The meter is ready. Put it on the screen and press Enter."));
    }
    return TRUE;
}

static gboolean read_step(PbMeter *meter, const PbStep *step, PbMeterReply *reply,
                          GCancellable *cancellable, GError **error)
{
    Spotread *self = (Spotread *)meter;
    g_return_val_if_fail(self->process != NULL, FALSE);

    if (converse(self, reply, cancellable, error))
        return TRUE;
    /* An answer that came late would be taken for the next step's. */
    stop(self);
    return FALSE;
}

static void free_spotread(PbMeter *meter)
{
    Spotread *self = (Spotread *)meter;
    stop(self);
    g_string_free(self->output, TRUE);
    g_strfreev(self->argv);
    g_free(self);
}

PbMeter *pb_meter_new_spotread(const PbSpotreadOptions *options)
{
    const char *program =
        pb_text_is_empty(options->program) ? g_getenv("PANELBENCH_SPOTREAD") : options->program;
    g_autoptr(GStrvBuilder) argv = g_strv_builder_new();
    g_strv_builder_add_many(argv, pb_text_is_empty(program) ? "spotread" : program, "-e", "-x",
                            NULL);
    if (!pb_text_is_empty(options->display_type))
        g_strv_builder_add_many(argv, "-y", options->display_type, NULL);
    if (!pb_text_is_empty(options->correction))
        g_strv_builder_add_many(argv, "-X", options->correction, NULL);
    if (options->port > 0)
        g_strv_builder_add_many(argv, "-c", pb_number(options->port, 0).text, NULL);

    Spotread *self = g_new0(Spotread, 1);
    self->meter = (PbMeter){prepare, read_step, free_spotread, FALSE};
    self->argv = g_strv_builder_end(argv);
    self->time_limit = options->time_limit > 0 ? options->time_limit : 60;
    self->output = g_string_new(NULL);
    return &self->meter;
}
