/* A graph is a list that its user can change, so nothing that comes from R is trusted. */
#include <string.h>

#include "glue.h"

mib_status checked(mib_status status) {
    if (status >= 0) return status;
    /* The message starts with the name of a C function, which means nothing here. */
    const char *message = mib_last_error(), *cause = strstr(message, ": ");
    Rf_errorcall(R_NilValue, "%s", cause ? cause + 2 : message);
}

SEXP typed(SEXP value, int type, R_xlen_t least_length) {
    if ((int)TYPEOF(value) != type || XLENGTH(value) < least_length)
        Rf_errorcall(R_NilValue, "a damaged mib_graph or argument: %.0f values of type %s are needed", (double)least_length,
                     Rf_type2char((SEXPTYPE)type));
    return value;
}

void *address_of(SEXP pointer, const char *tag) {
    const int is_ours = TYPEOF(pointer) == EXTPTRSXP && R_ExternalPtrTag(pointer) == Rf_install(tag);
    if (!is_ours || !R_ExternalPtrAddr(pointer))
        Rf_errorcall(R_NilValue, "a %s cannot be saved or sent; call mib_graph() again", tag);
    return R_ExternalPtrAddr(pointer);
}

mib_graph *graph_of(SEXP pointer) { return address_of(pointer, "mib_graph"); }

run *run_of(SEXP pointer) { return address_of(pointer, "run"); }

uint32_t *vertices_of(SEXP numbers) {
    const int *from = INTEGER(typed(numbers, INTSXP, 0));
    uint32_t *vertices = (uint32_t *)R_alloc((size_t)XLENGTH(numbers) + 1, sizeof *vertices);
    for (R_xlen_t i = 0, count = XLENGTH(numbers); i < count; i++) vertices[i] = (uint32_t)from[i] - 1;
    return vertices;
}

const char **texts_of(SEXP texts) {
    const char **all = (const char **)R_alloc((size_t)XLENGTH(typed(texts, STRSXP, 0)) + 1, sizeof *all);
    for (R_xlen_t i = 0; i < XLENGTH(texts); i++) all[i] = Rf_translateCharUTF8(STRING_ELT(texts, i));
    return all;
}
