/* The one kind of answer that every question gives, as R values. */
#include <string.h>

#include "glue.h"

static SEXP sets_of(const mib_answer *answer, size_t column, SEXP labels, uint32_t shift) {
    const uint32_t *vertices = mib_answer_vertices(answer, column);
    const size_t *ends = mib_answer_ends(answer, column), rows = mib_answer_row_count(answer);
    const SEXP *names = STRING_PTR_RO(labels);
    SEXP sets = PROTECT(Rf_allocVector(VECSXP, (R_xlen_t)rows));
    for (size_t row = 0, at = 0; row < rows; row++) {
        SEXP set = SET_VECTOR_ELT(sets, (R_xlen_t)row, Rf_allocVector(STRSXP, (R_xlen_t)(ends[row] - at)));
        for (R_xlen_t i = 0; at < ends[row]; i++) SET_STRING_ELT(set, i, names[shift + vertices[at++]]);
    }
    UNPROTECT(1);
    return sets;
}

static SEXP column_of(const mib_answer *answer, size_t column, SEXP labels, uint32_t row_count) {
    const uint32_t holds = mib_answer_holds(answer, column);
    const size_t rows = mib_answer_row_count(answer);
    if (holds == MIB_HOLDS_LEFT || holds == MIB_HOLDS_RIGHT || holds == MIB_HOLDS_VERTICES)
        return sets_of(answer, column, labels, holds == MIB_HOLDS_RIGHT ? row_count : 0);
    const int is_text = holds == MIB_HOLDS_TEXT || holds == MIB_HOLDS_COUNT;
    SEXP values = PROTECT(Rf_allocVector(is_text ? STRSXP : REALSXP, (R_xlen_t)rows));
    for (size_t row = 0; is_text && row < rows; row++)
        SET_STRING_ELT(values, (R_xlen_t)row, Rf_mkCharCE(mib_answer_text(answer, column, row), CE_UTF8));
    if (!is_text && rows) memcpy(REAL(values), mib_answer_numbers(answer, column), rows * sizeof(double));
    if (holds == MIB_HOLDS_FLAG) values = Rf_coerceVector(values, LGLSXP);
    UNPROTECT(1);
    return values;
}

static SEXP table_of(const mib_answer *answer, SEXP labels, uint32_t rows) {
    const R_xlen_t width = (R_xlen_t)mib_answer_column_count(answer);
    SEXP table = PROTECT(Rf_allocVector(VECSXP, width)), names = PROTECT(Rf_allocVector(STRSXP, width));
    for (R_xlen_t at = 0; at < width; at++) {
        SET_STRING_ELT(names, at, Rf_mkChar(mib_answer_name(answer, (size_t)at)));
        SET_VECTOR_ELT(table, at, column_of(answer, (size_t)at, labels, rows));
    }
    Rf_setAttrib(table, R_NamesSymbol, names);
    UNPROTECT(2);
    return table;
}

SEXP take_answer(run *run, mib_status status, SEXP labels, uint32_t rows) {
    ended(run, status);
    SEXP all = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"table", "facts", "outcome", "caveat", "done", ""}));
    const char *caveat = mib_answer_caveat(run->answer);
    SET_VECTOR_ELT(all, 0, table_of(run->answer, labels, rows));
    SET_VECTOR_ELT(all, 1, table_of(mib_answer_facts(run->answer), labels, rows));
    SET_VECTOR_ELT(all, 2, Rf_mkString(status == MIB_OK ? "complete" : mib_status_text(status)));
    if (caveat) SET_VECTOR_ELT(all, 3, Rf_ScalarString(Rf_mkCharCE(caveat, CE_UTF8)));
    mib_answer_free(run->answer);
    run->answer = NULL;
    UNPROTECT(1);
    return all;
}

/* A named list for each row of some columns of sets. mapply() would take longer than the search. */
SEXP records(SEXP columns) {
    const R_xlen_t width = XLENGTH(typed(columns, VECSXP, 1)), rows = Rf_xlength(VECTOR_ELT(columns, 0));
    for (R_xlen_t at = 0; at < width; at++) typed(VECTOR_ELT(columns, at), VECSXP, rows);
    SEXP all = PROTECT(Rf_allocVector(VECSXP, rows));
    for (R_xlen_t row = 0; row < rows; row++) {
        SEXP record = SET_VECTOR_ELT(all, row, Rf_shallow_duplicate(columns));
        for (R_xlen_t at = 0; at < width; at++) SET_VECTOR_ELT(record, at, VECTOR_ELT(VECTOR_ELT(columns, at), row));
    }
    UNPROTECT(1);
    return all;
}
