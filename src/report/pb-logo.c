/* The picture on a report's letterhead. */
#include "pb-document-private.h"
#include "pb-error.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <glib/gi18n.h>

enum {
    LARGEST_FILE_MIB = 16,
    LARGEST_SIDE = 8192,
    PRINTED_SIDE = 800,
};

static void choose_size(GdkPixbufLoader *loader, int width, int height, gpointer data)
{
    int side = MAX(width, height);
    if (side > LARGEST_SIDE)
        gdk_pixbuf_loader_set_size(loader, 0, 0);
    else if (side > PRINTED_SIDE)
        gdk_pixbuf_loader_set_size(loader, MAX(1, width * PRINTED_SIDE / side),
                                   MAX(1, height * PRINTED_SIDE / side));
}

/* On white, as it will be printed. */
static cairo_surface_t *to_surface(GdkPixbuf *picture)
{
    int width = gdk_pixbuf_get_width(picture);
    int height = gdk_pixbuf_get_height(picture);
    int channels = gdk_pixbuf_get_n_channels(picture);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    for (int y = 0; y < height; y++) {
        const guint8 *from =
            gdk_pixbuf_read_pixels(picture) + y * gdk_pixbuf_get_rowstride(picture);
        guint32 *to = (guint32 *)(cairo_image_surface_get_data(surface) +
                                  y * cairo_image_surface_get_stride(surface));
        for (int x = 0; x < width; x++, from += channels) {
            guint alpha = channels == 4 ? from[3] : 255;
            to[x] = 0;
            for (int c = 0; c < 3; c++)
                to[x] = to[x] << 8 | (from[c] * alpha / 255 + 255 - alpha);
        }
    }
    cairo_surface_mark_dirty(surface);
    return surface;
}

cairo_surface_t *pb_logo_load(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = pb_file_read(path, LARGEST_FILE_MIB * PB_MIB, error);
    if (bytes == NULL)
        return NULL;
    g_autoptr(GdkPixbufLoader) loader = gdk_pixbuf_loader_new();
    g_signal_connect(loader, "size-prepared", G_CALLBACK(choose_size), NULL);
    gboolean read =
        g_bytes_get_size(bytes) > 0 && gdk_pixbuf_loader_write_bytes(loader, bytes, NULL);
    read = gdk_pixbuf_loader_close(loader, NULL) && read;
    if (read && gdk_pixbuf_loader_get_pixbuf(loader) != NULL)
        return to_surface(gdk_pixbuf_loader_get_pixbuf(loader));
    g_autofree char *name = pb_file_display_name(path);
    pb_fail(error, PB_ERROR_INVALID,
            _("%s: a logo must be a PNG or JPEG image of at most %d pixels each way"), name,
            LARGEST_SIDE);
    return NULL;
}
