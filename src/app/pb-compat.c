#include "pb-compat.h"

#include <adwaita.h>

/* libadwaita 1.7 has a large heading that cannot wrap, and a small one for when it does not fit.
 * It measures the large one at that width all the same, and GTK warns unless it may shrink. */
static void let_heading_shrink(GtkWidget *dialog)
{
    GType type = ADW_TYPE_MESSAGE_DIALOG;
    GObject *large = gtk_widget_get_template_child(dialog, type, "heading_label");
    GObject *small = gtk_widget_get_template_child(dialog, type, "heading_label_small");
    if (large == NULL || small == NULL)
        return;
    g_object_set(large, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    /* Both are measured at the lesser of their least widths, so these must be equal. */
    gtk_widget_set_size_request(GTK_WIDGET(large), 100, -1);
    gtk_widget_set_size_request(GTK_WIDGET(small), 100, -1);
}

static void on_windows_changed(GListModel *windows, guint position, guint removed, guint added)
{
    for (guint i = position; i < position + added; i++) {
        g_autoptr(GtkWidget) window = g_list_model_get_item(windows, i);
        if (ADW_IS_MESSAGE_DIALOG(window))
            let_heading_shrink(window);
    }
}

void pb_compat_init(void)
{
    g_signal_connect(gtk_window_get_toplevels(), "items-changed", G_CALLBACK(on_windows_changed),
                     NULL);
}

void pb_compat_keep_label(GtkWidget *widget, const char *label)
{
    /* Later versions name a drop-down by its choice. */
    if (GTK_IS_DROP_DOWN(widget) && gtk_get_minor_version() > 8)
        gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                       label, -1);
}
