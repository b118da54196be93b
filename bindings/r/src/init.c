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
    ENTRY(run_new, 3),
    ENTRY(run_free, 1),
    ENTRY(run_next, 2),
    ENTRY(run_count, 1),
    ENTRY(run_count_by_size, 1),
    ENTRY(run_largest, 4),
    ENTRY(run_cover, 3),
    ENTRY(run_sample, 5),
    ENTRY(run_estimate, 3),
    ENTRY(run_oct, 2),
    ENTRY(run_crossing, 3),
    ENTRY(run_independent_sets, 2),
    ENTRY(run_itemsets, 2),
    {NULL, NULL, 0},
};

void R_init_mib(DllInfo *dll) {
    R_registerRoutines(dll, NULL, entries, NULL, NULL);
    R_useDynamicSymbols(dll, FALSE);
}
