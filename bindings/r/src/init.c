#include <R_ext/Rdynload.h>

#include "glue.h"

#define ENTRY(name, arguments) {#name, (DL_FUNC)(void (*)(void))name, arguments}

static const R_CallMethodDef entries[] = {
    ENTRY(graph_new, 2),
    ENTRY(graph_read, 3),
    ENTRY(graph_generate, 1),
    ENTRY(graph_facts, 1),
    ENTRY(graph_labels, 1),
    ENTRY(graph_draw, 4),
    ENTRY(graph_set_oct, 2),
    ENTRY(run_new, 0),
    ENTRY(run_free, 1),
    ENTRY(run_ask, 6),
    ENTRY(setting_kind, 2),
    ENTRY(records, 1),
    ENTRY(frame_shown_rows, 1),
    ENTRY(frame_judge, 6),
    ENTRY(frame_kept, 2),
    ENTRY(frame_texts, 3),
    {NULL, NULL, 0},
};

void R_init_mib(DllInfo *dll) {
    R_registerRoutines(dll, NULL, entries, NULL, NULL);
    R_useDynamicSymbols(dll, FALSE);
}
