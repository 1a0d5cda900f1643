#include "pb-cli-panels.h"
#include "pb-commands.h"
#include "pb-summary.h"

#include <glib/gi18n.h>

static PbExit run_show(PbCli *cli, GError **error)
{
    if (!pb_cli_parse(cli, NULL, 1, 1, error))
        return PB_EXIT_BAD_INPUT;
    g_autoptr(PbPanel) panel = pb_cli_load_panel(cli->args[0], error);
    if (panel == NULL)
        return PB_EXIT_BAD_INPUT;
    g_autoptr(JsonBuilder) builder = json_builder_new();
    pb_panel_add_summary(panel, json_builder_begin_object(builder));
    pb_cli_print_json(json_builder_end_object(builder), PB_JSON_PRETTY);
    return PB_EXIT_OK;
}

const PbCommand pb_panel_commands[] = {
    {"show", "PANEL", N_("Print a panel's spec sheet"), run_show},
    {NULL},
};
