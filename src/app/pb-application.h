#pragma once

#include "pb-library.h"

#include <adwaita.h>

#define PB_TYPE_APPLICATION (pb_application_get_type())
G_DECLARE_FINAL_TYPE(PbApplication, pb_application, PB, APPLICATION, AdwApplication)

PbApplication *pb_application_new(void);

/* The running application's library, which follows its folders. Borrowed. */
PbLibrary *pb_application_get_library(void);
