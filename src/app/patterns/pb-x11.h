/* What GTK does not offer on X11. Elsewhere each does nothing. */
#pragma once

#include "patterns/pb-scanout.h"

void pb_x11_read_scanout(GdkMonitor *monitor, PbScanout *scanout);
/* Where @surface is on the screen, in device pixels. FALSE if it is no X11 surface. */
gboolean pb_x11_locate(GdkSurface *surface, GdkRectangle *place);
/* Asks for @surface to be on @monitor, whatever the window manager's own habit, or with none. */
void pb_x11_place(GdkSurface *surface, GdkMonitor *monitor);
/* Restarts the server's own timers for the screen saver and for power saving. */
void pb_x11_stay_awake(GdkDisplay *display);
