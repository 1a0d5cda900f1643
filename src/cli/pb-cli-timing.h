/* The options by which a command is given a timing. */
#pragma once

#include "pb-cli.h"
#include "pb-timing.h"

/* Reads the value of --modeline; "-" is standard input. */
gboolean pb_cli_read_modeline(const char *text, PbTiming *timing, GError **error);
