#include "pb-edid-find.h"

#include "pb-edid-decoder.h"
#include "pb-edid-dump.h"
#include "pb-error.h"
#include "pb-file.h"
#include "pb-text.h"

enum {
    LEAST_SIZE = 16, /* a header with less after it is a constant in some program, not a dump */
    VERSION_AT = 0x12,
};

typedef struct {
    GPtrArray *edids;
    GHashTable *seen; /* made when a second one is found */
    gsize total;      /* bytes of all dumps, limited because a "*" line can stand for many */
} Finder;

static gboolean is_over_limit(const Finder *self)
{
    return self->edids->len > PB_EDID_MAX_FOUND || self->total > PB_EDID_INPUT_LIMIT;
}

static gboolean add(Finder *self, const guint8 *data, gsize size)
{
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    if (self->edids->len > 0 && self->seen == NULL) {
        self->seen = g_hash_table_new(g_bytes_hash, g_bytes_equal);
        g_hash_table_add(self->seen, self->edids->pdata[0]);
    }
    if (self->seen != NULL && g_hash_table_contains(self->seen, bytes))
        return TRUE;
    if (self->seen != NULL)
        g_hash_table_add(self->seen, bytes);
    g_ptr_array_add(self->edids, g_steal_pointer(&bytes));
    return !is_over_limit(self);
}

static PbSlice slice_of(const guint8 *data, gsize size)
{
    return (PbSlice){data, 0, MIN(size, PB_EDID_MAX_SIZE)};
}

static const guint8 *find_header(const guint8 *data, const guint8 *end)
{
    return memmem(data, (gsize)(end - data), pb_edid_header, sizeof pb_edid_header);
}

/* With a damaged header, more is asked of the rest: a version, and a vendor of three letters. */
static gboolean starts_edid(const guint8 *data, gsize size)
{
    guint score = size >= LEAST_SIZE ? pb_edid_header_score(data) : 0;
    if (score == sizeof pb_edid_header)
        return TRUE;
    return score >= PB_EDID_LEAST_SCORE && size >= PB_EDID_BLOCK && data[VERSION_AT] == 1 &&
           data[VERSION_AT + 1] >= 1 && data[VERSION_AT + 1] <= 4 && data[8] >= 4 && data[8] < 0x6c;
}

static gboolean is_sound(const guint8 *data, gsize size)
{
    return size >= PB_EDID_BLOCK && data[VERSION_AT] == 1 &&
           pb_slice_sum(slice_of(data, PB_EDID_BLOCK)) == 0;
}

/* Where the EDID at @data ends: at another one, or else with the dump. A copy of its own base block
 * stays, as a small EEPROM answers with one when it is read past its end. */
static gsize measure(const guint8 *data, gsize size)
{
    PbSlice all = slice_of(data, size);
    gsize length = all.length;
    const guint8 *end = data + all.length;
    for (const guint8 *at = data; (at = find_header(at + 1, end)) != NULL;) {
        gsize offset = (gsize)(at - data);
        gsize left = size - offset;
        gboolean aligned = offset % PB_EDID_BLOCK == 0;
        if (aligned ? memcmp(at, data, MIN(left, PB_EDID_BLOCK)) != 0 : is_sound(at, left)) {
            length = offset;
            break;
        }
    }
    /* Past the declared end, a part of a block or an erased one is not of the EDID. */
    gsize declared = pb_edid_declared_size(all);
    if (length > declared)
        length -= length % PB_EDID_BLOCK;
    while (length > declared) {
        PbSlice last = pb_slice(all, length - PB_EDID_BLOCK, PB_EDID_BLOCK);
        if (!pb_slice_is_all(last, 0xff) && !pb_slice_is_all(last, 0))
            break;
        length -= PB_EDID_BLOCK;
    }
    return length;
}

static gboolean split_dump(const guint8 *data, gsize size, gpointer finder)
{
    const guint8 *end = data + size;
    const guint8 *at = starts_edid(data, size) ? data : find_header(data, end);
    ((Finder *)finder)->total += size;
    while (at != NULL && end - at >= LEAST_SIZE) {
        gsize length = measure(at, (gsize)(end - at));
        if (length >= LEAST_SIZE && !add(finder, at, length))
            return FALSE;
        at = find_header(at + length, end);
    }
    return !is_over_limit(finder);
}

/* In firmware and other binary files the header's bytes also occur by chance, so there only a base
 * block with the right checksum counts. */
static void search_binary(Finder *self, const guint8 *data, gsize size)
{
    const guint8 *end = data + size;
    for (const guint8 *at = data; (at = find_header(at, end)) != NULL; at++) {
        gsize left = (gsize)(end - at);
        if (is_sound(at, left) &&
            !add(self, at, MIN(left, pb_edid_declared_size(slice_of(at, left)))))
            return;
    }
}

/* macOS keeps EDIDs in property lists in this way. */
static void search_base64(Finder *self, const char *text)
{
    static const char alphabet[] = G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "+/ \t\n";
    for (const char *at = text; (at = strstr(at, "AP///////w")) != NULL;) {
        gsize length = strspn(at, alphabet);
        length += strspn(at + length, "=");
        g_autofree char *code = g_strndup(at, length);
        gsize size = 0;
        const guint8 *data = g_base64_decode_inplace(code, &size);
        if (!split_dump(data, size, self))
            return;
        at += length;
    }
}

/* Leaves only the data of Intel HEX records, which EEPROM programmers write. */
static void unwrap_intel_hex(char *text)
{
    enum {
        FRONT = 9,
        BACK = 2
    };
    for (char *line = text; line != NULL; line = strchr(line, '\n')) {
        line += *line == '\n';
        gsize length = *line == ':' ? 1 + strspn(line + 1, "0123456789abcdefABCDEF") : 0;
        if (length < FRONT + BACK)
            continue;
        gsize count = g_ascii_xdigit_value(line[1]) * 16 + g_ascii_xdigit_value(line[2]);
        if (length != FRONT + 2 * count + BACK)
            continue;
        gboolean is_data = line[7] == '0' && line[8] == '0';
        memset(line, ' ', is_data ? FRONT : length);
        memset(line + length - BACK, ' ', BACK);
    }
}

/* Comments in source code often quote bytes and offsets. */
static void blank_comments(char *text)
{
    const char *last_close = g_strrstr(text, "*/");
    for (char *at = text; (at = strpbrk(at, "/#")) != NULL; at++) {
        char *end = NULL;
        if (at[0] == '#' || at[1] == '/')
            end = strchrnul(at, '\n');
        else if (at[1] == '*' && last_close != NULL && last_close >= at + 2)
            end = strstr(at + 2, "*/") + 2;
        if (end == NULL)
            continue;
        for (; at < end; at++)
            *at = *at == '\n' ? '\n' : ' ';
        at--;
    }
}

/* Rates one reading of a text against another: blocks with the right checksum, and then bytes. */
static gsize weigh(const GPtrArray *edids)
{
    gsize weight = 0;
    for (guint i = 0; i < edids->len; i++) {
        PbSlice all =
            slice_of(g_bytes_get_data(edids->pdata[i], NULL), g_bytes_get_size(edids->pdata[i]));
        all = pb_slice(all, 0, pb_edid_declared_size(all));
        weight += all.length;
        for (guint at = 0; at + PB_EDID_BLOCK <= all.length; at += PB_EDID_BLOCK)
            weight += pb_slice_sum(pb_slice(all, at, PB_EDID_BLOCK)) == 0 ? PB_EDID_MAX_SIZE : 0;
    }
    return weight;
}

static void search_text(Finder *self, const char *text)
{
    g_autofree char *lines = g_strdup(text);
    unwrap_intel_hex(lines);
    pb_dump_scan(lines, split_dump, self);
    search_base64(self, text);
    if (strstr(text, "0x") == NULL && strstr(text, "0X") == NULL && self->edids->len > 0)
        return;

    /* Source code: with its comments gone, the layout of the lines means nothing. This also reads
     * rows that are too short to hold the whole header. */
    Finder flowed = {g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref)};
    g_autofree char *code = g_strdup(text);
    blank_comments(code);
    g_strdelimit(code, "\n", ' ');
    pb_dump_scan(code, split_dump, &flowed);
    gboolean better = self->edids->len == 0 || weigh(flowed.edids) > weigh(self->edids);
    if (better) {
        Finder other = *self;
        *self = flowed;
        flowed = other;
    }
    g_ptr_array_unref(flowed.edids);
    g_clear_pointer(&flowed.seen, g_hash_table_unref);
}

static void search(Finder *self, const guint8 *data, gsize size)
{
    if (starts_edid(data, size) && size <= PB_EDID_MAX_SIZE) {
        split_dump(data, size, self);
        return;
    }
    g_autofree char *text = pb_text_decode(data, size, NULL);
    if (text == NULL)
        search_binary(self, data, size);
    if (self->edids->len > 0)
        return;
    /* A log that was cut off by a crash has stray bytes in it. */
    if (text == NULL) {
        text = g_malloc0(size + 1);
        for (gsize i = 0; i < size; i++)
            text[i] = g_ascii_isprint(data[i]) || data[i] == '\n' ? (char)data[i] : ' ';
    }
    search_text(self, text);
}

GPtrArray *pb_edid_find(const void *data, gsize size, GError **error)
{
    Finder finder = {g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref)};
    if (size > 0)
        search(&finder, data, size);
    g_clear_pointer(&finder.seen, g_hash_table_unref);
    g_autoptr(GPtrArray) edids = finder.edids;
    if (edids->len == 0)
        pb_fail(error, PB_ERROR_NOT_FOUND, "%s",
                _("no EDID was found: an EDID starts with the bytes 00 ff ff ff ff ff ff 00"));
    else if (is_over_limit(&finder))
        pb_fail(error, PB_ERROR_LIMIT, _("more than the limit of %d EDIDs or %d MiB of them"),
                PB_EDID_MAX_FOUND, PB_EDID_INPUT_LIMIT >> 20);
    else
        return g_steal_pointer(&edids);
    return NULL;
}

GPtrArray *pb_edid_find_in_file(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = pb_file_read(path, PB_EDID_INPUT_LIMIT, error);
    if (bytes == NULL)
        return NULL;
    GPtrArray *edids = pb_edid_find(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error);
    if (edids == NULL) {
        g_autofree char *name = pb_file_display_name(path);
        g_prefix_error(error, "%s: ", name);
    }
    return edids;
}
