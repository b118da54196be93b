#include "glue.h"

mib_status checked(mib_status status) {
    if (status < 0) Rf_errorcall(R_NilValue, "%s", mib_last_error());
    return status;
}

mib_graph *graph_of(SEXP pointer) {
    mib_graph *graph = TYPEOF(pointer) == EXTPTRSXP ? R_ExternalPtrAddr(pointer) : NULL;
    if (!graph) Rf_errorcall(R_NilValue, "a mib_graph cannot be saved or sent; call mib_graph() again");
    return graph;
}

uint32_t *vertices_of(SEXP numbers) {
    uint32_t *vertices = (uint32_t *)R_alloc((size_t)XLENGTH(numbers) + 1, sizeof *vertices);
    for (R_xlen_t i = 0; i < XLENGTH(numbers); i++) vertices[i] = (uint32_t)INTEGER(numbers)[i] - 1;
    return vertices;
}

static void graph_free(SEXP pointer) {
    mib_graph_free(R_ExternalPtrAddr(pointer));
    R_ClearExternalPtr(pointer);
}

/* Made before the graph, so that no R error can come between the graph and its owner. */
static SEXP owner(void) {
    SEXP pointer = PROTECT(R_MakeExternalPtr(NULL, R_NilValue, R_NilValue));
    R_RegisterCFinalizerEx(pointer, graph_free, TRUE);
    UNPROTECT(1);
    return pointer;
}

/* `sizes` holds the number of vertices, or those of rows and columns. */
SEXP graph_new(SEXP sizes, SEXP ends) {
    SEXP pointer = PROTECT(owner());
    const uint32_t *edges = vertices_of(ends);
    const size_t count = (size_t)XLENGTH(ends) / 2;
    const int *size = INTEGER(sizes);
    mib_graph *graph = NULL;
    checked(XLENGTH(sizes) == 1 ? mib_graph_new((uint32_t)size[0], edges, count, &graph)
                                : mib_graph_new_two_mode((uint32_t)size[0], (uint32_t)size[1], edges, count, &graph));
    R_SetExternalPtrAddr(pointer, graph);
    UNPROTECT(1);
    return pointer;
}

/* `flags` holds whether it is two-mode and whether it has a header, or NA. `settings` holds texts or
 * NULL, in the order of from_file() in graph.R. */
SEXP graph_read(SEXP path, SEXP flags, SEXP settings) {
    mib_status (*const setters[])(mib_reader *, const char *) = {
        mib_reader_set_format,   mib_reader_set_columns, mib_reader_set_keep,    mib_reader_set_delimiter,
        mib_reader_set_encoding, mib_reader_set_sheet,   mib_reader_set_comment,
    };
    enum { COUNT = sizeof setters / sizeof *setters };
    SEXP pointer = PROTECT(owner());
    const int two_mode = LOGICAL(flags)[0], header = LOGICAL(flags)[1];
    uint32_t bits = 0;
    if (two_mode != NA_LOGICAL) bits |= two_mode ? MIB_READ_TWO_MODE : MIB_READ_ONE_MODE;
    if (header != NA_LOGICAL) bits |= header ? MIB_READ_HEADER : MIB_READ_NO_HEADER;
    /* All that can raise an R error comes before the reader. */
    const char *file = Rf_translateChar(STRING_ELT(path, 0)), *texts[COUNT];
    for (int i = 0; i < COUNT; i++) {
        SEXP setting = VECTOR_ELT(settings, i);
        texts[i] = Rf_isNull(setting) ? NULL : Rf_translateCharUTF8(STRING_ELT(setting, 0));
    }
    mib_reader *reader;
    mib_graph *graph = NULL;
    checked(mib_reader_new(&reader));
    mib_status status = mib_reader_set_flags(reader, bits);
    for (int i = 0; i < COUNT && status == MIB_OK; i++) status = setters[i](reader, texts[i]);
    if (status == MIB_OK) status = mib_reader_read(reader, file, &graph);
    mib_reader_free(reader);
    checked(status);
    R_SetExternalPtrAddr(pointer, graph);
    UNPROTECT(1);
    return pointer;
}

/* `numbers` are the arguments of mib_graph_generate, in their order. */
SEXP graph_generate(SEXP numbers) {
    SEXP pointer = PROTECT(owner());
    const double *value = REAL(numbers);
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
    const char **texts = (const char **)R_alloc((size_t)XLENGTH(labels) + 1, sizeof *texts);
    for (R_xlen_t i = 0; i < XLENGTH(labels); i++) texts[i] = Rf_translateCharUTF8(STRING_ELT(labels, i));
    char *svg = NULL;
    checked(mib_draw(graph_of(pointer), vertices_of(vertices), (const uint32_t *)INTEGER(sizes), (size_t)XLENGTH(sizes) / 2,
                     texts, &svg));
    return R_ExecWithCleanup(string_of, svg, free_text, svg);
}

SEXP graph_set_oct(SEXP pointer, SEXP vertices) {
    checked(mib_set_oct(graph_of(pointer), vertices_of(vertices), (size_t)XLENGTH(vertices)));
    return R_NilValue;
}
