#include "pb-cli-panels.h"

PbPanel *pb_cli_load_panel(const char *name_or_path, GError **error)
{
    g_autoptr(PbLibrary) library = pb_library_new();
    return pb_library_resolve(library, name_or_path, error);
}

GPtrArray *pb_cli_load_panels(char *const *names, GError **error)
{
    g_autoptr(PbLibrary) library = pb_library_new();
    g_autoptr(GPtrArray) panels = g_ptr_array_new_with_free_func(g_object_unref);
    for (char *const *name = names; *name != NULL; name++) {
        PbPanel *panel = pb_library_resolve(library, *name, error);
        if (panel == NULL)
            return NULL;
        g_ptr_array_add(panels, panel);
    }
    return g_steal_pointer(&panels);
}

PbLibrary *pb_cli_open_library(void)
{
    PbLibrary *library = pb_library_new();
    pb_library_scan(library);
    const GPtrArray *problems = pb_library_get_problems(library);
    for (guint i = 0; i < problems->len; i++)
        pb_cli_warn("%s", (const char *)problems->pdata[i]);
    return library;
}
