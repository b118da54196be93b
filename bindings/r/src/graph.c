#include "glue.h"

static void graph_free(SEXP pointer) {
    mib_graph_free(R_ExternalPtrAddr(pointer));
    R_ClearExternalPtr(pointer);
}

/* Made before the graph, so that no R error can come between the graph and its owner. */
static SEXP owner(void) {
    SEXP pointer = PROTECT(R_MakeExternalPtr(NULL, Rf_install("mib_graph"), R_NilValue));
    R_RegisterCFinalizerEx(pointer, graph_free, TRUE);
    UNPROTECT(1);
    return pointer;
}

/* `sizes` holds the number of vertices, or those of rows and columns. */
SEXP graph_new(SEXP sizes, SEXP ends) {
    SEXP pointer = PROTECT(owner());
    const uint32_t *edges = vertices_of(ends);
    const size_t count = (size_t)XLENGTH(ends) / 2;
    const int *size = INTEGER(typed(sizes, INTSXP, 1));
    mib_graph *graph = NULL;
    checked(XLENGTH(sizes) == 1 ? mib_graph_new((uint32_t)size[0], edges, count, &graph)
                                : mib_graph_new_two_mode((uint32_t)size[0], (uint32_t)size[1], edges, count, &graph));
    R_SetExternalPtrAddr(pointer, graph);
    UNPROTECT(1);
    return pointer;
}

SEXP graph_read(SEXP run, SEXP path, SEXP settings) {
    SEXP pointer = PROTECT(owner());
    const char *file = Rf_translateChar(STRING_ELT(typed(path, STRSXP, 1), 0));
    mib_graph *graph = NULL;
    checked(mib_reader_read(reader_of(run_of(run), settings), file, &graph));
    R_SetExternalPtrAddr(pointer, graph);
    UNPROTECT(1);
    return pointer;
}

/* `numbers` are the arguments of mib_graph_generate, in their order. */
SEXP graph_generate(SEXP numbers) {
    SEXP pointer = PROTECT(owner());
    const double *value = REAL(typed(numbers, REALSXP, 10));
    mib_graph *graph = NULL;
    checked(mib_graph_generate((uint32_t)value[0], (uint32_t)value[1], (uint32_t)value[2], value[3], value[4], value[5],
                               value[6], value[7], value[8] != 0, (uint32_t)value[9], &graph));
    R_SetExternalPtrAddr(pointer, graph);
    UNPROTECT(1);
    return pointer;
}

SEXP graph_facts(SEXP pointer) {
    const mib_graph *graph = graph_of(pointer);
    SEXP facts = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"rows", "edges", "notes", "direction_ignored", "summary", ""}));
    SET_VECTOR_ELT(facts, 0, Rf_ScalarInteger((int)mib_graph_row_count(graph)));
    SET_VECTOR_ELT(facts, 1, Rf_ScalarReal((double)mib_graph_edge_count(graph)));
    SET_VECTOR_ELT(facts, 2, Rf_ScalarString(Rf_mkCharCE(mib_graph_notes(graph), CE_UTF8)));
    SET_VECTOR_ELT(facts, 3, Rf_ScalarLogical(mib_graph_direction_ignored(graph)));
    SET_VECTOR_ELT(facts, 4, Rf_ScalarString(Rf_mkCharCE(mib_graph_summary(graph), CE_UTF8)));
    UNPROTECT(1);
    return facts;
}

SEXP graph_labels(SEXP pointer) {
    const mib_graph *graph = graph_of(pointer);
    SEXP labels = PROTECT(Rf_allocVector(STRSXP, mib_graph_vertex_count(graph)));
    for (R_xlen_t i = 0; i < XLENGTH(labels); i++)
        SET_STRING_ELT(labels, i, Rf_mkCharCE(mib_graph_label(graph, (uint32_t)i), CE_UTF8));
    UNPROTECT(1);
    return labels;
}

static SEXP string_of(void *text) { return Rf_ScalarString(Rf_mkCharCE(text, CE_UTF8)); }

static void free_text(void *text) { mib_text_free(text); }

SEXP graph_draw(SEXP pointer, SEXP vertices, SEXP sizes, SEXP labels) {
    const char **texts = texts_of(typed(labels, STRSXP, mib_graph_vertex_count(graph_of(pointer))));
    R_xlen_t total = 0;
    for (R_xlen_t i = 0; i < XLENGTH(typed(sizes, INTSXP, 0)); i++) total += (uint32_t)INTEGER(sizes)[i];
    typed(vertices, INTSXP, total);
    char *svg = NULL;
    checked(mib_draw(graph_of(pointer), vertices_of(vertices), (const uint32_t *)INTEGER(sizes), (size_t)XLENGTH(sizes) / 2,
                     texts, &svg));
    return R_ExecWithCleanup(string_of, svg, free_text, svg);
}

SEXP graph_set_oct(SEXP pointer, SEXP vertices) {
    const uint32_t *numbers = vertices_of(vertices);
    checked(mib_set_oct(graph_of(pointer), numbers, (size_t)XLENGTH(vertices)));
    return R_NilValue;
}
