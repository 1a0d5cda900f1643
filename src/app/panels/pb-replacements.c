#include "panels/pb-panels-view.h"
void pb_replacements_present(PbWindow *window, PbPanel *panel)
{
}
