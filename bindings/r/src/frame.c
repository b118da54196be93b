/* What frames.R needs of the library's reader. `shape` is the number of rows and that of columns. */
#include "glue.h"

typedef struct {
    run *run;
    SEXP count;
    const char *fact;
    size_t a, b, result;
} request;

static SEXP count_in_r(void *data) {
    request *asked = data;
    SEXP fact = PROTECT(Rf_mkString(asked->fact)), a = PROTECT(Rf_ScalarReal((double)asked->a + 1));
    SEXP b = PROTECT(Rf_ScalarReal((double)asked->b + 1)), call = PROTECT(Rf_lang4(asked->count, fact, a, b));
    asked->result = (size_t)Rf_asInteger(Rf_eval(call, R_BaseEnv));
    UNPROTECT(4);
    return R_NilValue;
}

static size_t on_fact(const char *fact, size_t a, size_t b, void *user) {
    request *asked = user;
    asked->fact = fact, asked->a = a, asked->b = b;
    return shielded(asked->run, count_in_r, asked) ? asked->result : 0;
}

SEXP frame_shown_rows(SEXP shape) {
    const int *size = INTEGER(typed(shape, INTSXP, 2));
    return Rf_ScalarInteger((int)mib_frame_shown_rows((size_t)size[0], (size_t)size[1]));
}

/* `flags` say whether it has an index and whether its columns are chosen. */
SEXP frame_judge(SEXP pointer, SEXP cells, SEXP shape, SEXP flags, SEXP settings, SEXP count) {
    request asked = {.run = run_of(pointer), .count = count};
    const int *size = INTEGER(typed(shape, INTSXP, 2)), *flag = LOGICAL(typed(flags, LGLSXP, 2));
    const size_t rows = (size_t)size[0], columns = (size_t)size[1];
    const char **texts = texts_of(typed(cells, STRSXP, (R_xlen_t)(columns * (1 + mib_frame_shown_rows(rows, columns)))));
    const uint32_t bits = (flag[0] ? MIB_FRAME_HAS_INDEX : 0) | (flag[1] ? MIB_FRAME_IS_CHOSEN : 0);
    const mib_reader *reader = reader_of(asked.run, settings);
    const mib_status status = mib_reader_judge(reader, texts, rows, columns, bits, on_fact, &asked, &asked.run->answer);
    return take_answer(asked.run, status, R_NilValue, 0);
}

SEXP frame_kept(SEXP rule, SEXP values) {
    SEXP kept = PROTECT(Rf_allocVector(LGLSXP, XLENGTH(typed(values, REALSXP, 0))));
    checked(mib_frame_kept(*texts_of(typed(rule, STRSXP, 1)), REAL(values), (size_t)XLENGTH(values), LOGICAL(kept)));
    UNPROTECT(1);
    return kept;
}

SEXP frame_texts(SEXP pointer, SEXP texts, SEXP mark) {
    run *run = run_of(pointer);
    const char **all = texts_of(texts), *between = Rf_isNull(mark) ? NULL : *texts_of(typed(mark, STRSXP, 1));
    return take_answer(run, mib_frame_texts(all, (size_t)XLENGTH(texts), between, &run->answer), R_NilValue, 0);
}
