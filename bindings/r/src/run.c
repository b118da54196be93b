/* Asks a question, so that neither an interrupt nor an error of R jumps across the library. */
#include <setjmp.h>
#include <stdlib.h>

#include "glue.h"

static void finalise(SEXP pointer) {
    run *run = R_ExternalPtrAddr(pointer);
    if (!run) return;
    mib_cursor_free(run->cursor);
    mib_options_free(run->options);
    mib_reader_free(run->reader);
    mib_answer_free(run->answer);
    free(run);
    R_ClearExternalPtr(pointer);
}

SEXP run_new(void) {
    SEXP token = PROTECT(R_MakeUnwindCont());
    SEXP pointer = PROTECT(R_MakeExternalPtr(NULL, Rf_install("run"), token));
    R_RegisterCFinalizerEx(pointer, finalise, TRUE);
    run *run = calloc(1, sizeof *run);
    if (!run) Rf_errorcall(R_NilValue, "out of memory");
    R_SetExternalPtrAddr(pointer, run);
    run->unwinding = token;
    UNPROTECT(2);
    return pointer;
}

SEXP run_free(SEXP pointer) {
    run_of(pointer);
    finalise(pointer);
    return R_NilValue;
}

static void come_back(void *place, Rboolean jumping) {
    if (jumping) longjmp(*(jmp_buf *)place, 1);
}

SEXP shielded(run *run, SEXP (*body)(void *), void *data) {
    jmp_buf place;
    if (run->is_unwinding) return NULL;
    if (!setjmp(place)) return R_UnwindProtect(body, data, come_back, &place, run->unwinding);
    run->is_unwinding = 1;
    return NULL;
}

mib_status ended(run *run, mib_status status) {
    if (run->is_unwinding) R_ContinueUnwind(run->unwinding);
    return checked(status);
}

static SEXP check_interrupt(void *unused) {
    (void)unused;
    R_CheckUserInterrupt();
    return R_NilValue;
}

static int on_progress(double fraction, uint64_t bicliques, void *run) {
    (void)fraction, (void)bicliques;
    return !shielded(run, check_interrupt, NULL);
}

static const char **names_of(SEXP settings) {
    return texts_of(XLENGTH(settings) ? Rf_getAttrib(settings, R_NamesSymbol) : settings);
}

mib_reader *reader_of(run *run, SEXP settings) {
    const char **values = texts_of(settings), **names = names_of(settings);
    if (!run->reader) checked(mib_reader_new_for("r", &run->reader));
    for (R_xlen_t i = 0; i < XLENGTH(settings); i++) checked(mib_reader_set(run->reader, names[i], values[i]));
    return run->reader;
}

SEXP setting_kind(SEXP name, SEXP of_reader) {
    const char *text = *texts_of(typed(name, STRSXP, 1));
    const char *kind = Rf_asLogical(of_reader) ? mib_reader_setting_kind(text) : mib_setting_kind(text);
    return Rf_mkString(kind ? kind : "");
}

/* `settings` are named texts. In batches, each call gives the next results, until the answer is `done`. */
SEXP run_ask(SEXP pointer, SEXP graph, SEXP labels, SEXP question, SEXP settings, SEXP in_batches) {
    run *run = run_of(pointer);
    const mib_graph *handle = graph_of(graph);
    const char *asked = *texts_of(typed(question, STRSXP, 1));
    if (TYPEOF(labels) != STRSXP || XLENGTH(labels) != (R_xlen_t)mib_graph_vertex_count(handle))
        Rf_errorcall(R_NilValue, "the `labels` of this graph must be %u texts", (unsigned)mib_graph_vertex_count(handle));
    if (!run->options) {
        const char **values = texts_of(settings), **names = names_of(settings);
        checked(mib_options_new_for("r", &run->options));
        for (R_xlen_t i = 0; i < XLENGTH(settings); i++) checked(mib_options_set(run->options, names[i], values[i]));
        checked(mib_options_set_progress(run->options, on_progress, run));
        if (mib_sides_may_swap(handle, run->options))
            Rf_warningcall(R_NilValue, "the graph is bipartite but not two-mode, so either kind of vertex may be on the left, "
                                       "and a share is one of all vertices; give two_mode = TRUE to keep the sides apart");
        if (Rf_asLogical(in_batches)) ended(run, mib_cursor_ask(handle, asked, run->options, &run->cursor));
    }
    R_CheckUserInterrupt();
    int done = 1;
    const mib_status status = run->cursor ? mib_cursor_next_answer(run->cursor, &done, &run->answer)
                                          : mib_ask(handle, asked, run->options, &run->answer);
    SEXP answer = PROTECT(take_answer(run, status, labels, mib_graph_row_count(handle)));
    SET_VECTOR_ELT(answer, 4, Rf_ScalarLogical(done));
    UNPROTECT(1);
    return answer;
}
