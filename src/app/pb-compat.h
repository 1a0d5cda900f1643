/* What differs between versions of GTK and libadwaita. */
#pragma once

/* Call once GTK has started. */
void pb_compat_init(void);
