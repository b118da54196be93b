/* A run owns all that a call allocates, and R frees it however the call ends. */
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#include "glue.h"

enum { BATCH = 4096 };

typedef struct {
    char *bytes;
    size_t len, capacity;
} buffer;

typedef struct {
    const mib_graph *graph;
    mib_options *options;
    mib_cursor *cursor;
    mib_estimation *estimation;
    mib_coverage *coverage;
    char *text;
    buffer sizes, items, supports;
    SEXP unwinding; /* the token of an interrupt that waits for the library to return */
    int interrupted, exhausted;
} run;

static run *run_of(SEXP pointer) { return R_ExternalPtrAddr(pointer); }

static void finalise(SEXP pointer) {
    run *run = run_of(pointer);
    if (!run) return;
    mib_cursor_free(run->cursor);
    mib_options_free(run->options);
    mib_estimation_free(run->estimation);
    mib_coverage_free(run->coverage);
    mib_text_free(run->text);
    free(run->sizes.bytes);
    free(run->items.bytes);
    free(run->supports.bytes);
    free(run);
    R_ClearExternalPtr(pointer);
}

SEXP run_free(SEXP pointer) {
    finalise(pointer);
    return R_NilValue;
}

static SEXP check_interrupt(void *unused) {
    (void)unused;
    R_CheckUserInterrupt();
    return R_NilValue;
}

static void come_back(void *place, Rboolean jumping) {
    if (jumping) longjmp(*(jmp_buf *)place, 1);
}

/* R's jump must not cross the library, so it is held here and resumed by `ended`. */
static int on_progress(double fraction, uint64_t bicliques, void *user) {
    (void)fraction, (void)bicliques;
    run *run = user;
    jmp_buf place;
    if (run->interrupted || setjmp(place)) return run->interrupted = 1;
    R_UnwindProtect(check_interrupt, NULL, come_back, &place, run->unwinding);
    return 0;
}

static void ended(run *run, mib_status status) {
    if (run->interrupted) R_ContinueUnwind(run->unwinding);
    if (run->exhausted) Rf_errorcall(R_NilValue, "out of memory");
    checked(status);
}

static uint32_t bounded(double value) { return value < UINT32_MAX ? (uint32_t)value : UINT32_MAX; }

/* `numbers` are in the order of with_run() in options.R. */
SEXP run_new(SEXP graph, SEXP numbers, SEXP contains) {
    SEXP token = PROTECT(R_MakeUnwindCont());
    SEXP pointer = PROTECT(R_MakeExternalPtr(NULL, graph, token));
    R_RegisterCFinalizerEx(pointer, finalise, TRUE);
    const mib_graph *handle = graph_of(graph);
    run *run = calloc(1, sizeof *run);
    if (!run) Rf_errorcall(R_NilValue, "out of memory");
    R_SetExternalPtrAddr(pointer, run);
    run->graph = handle;
    run->unwinding = token;

    const double *value = REAL(numbers);
    const uint32_t algorithms[] = {MIB_ALGORITHM_AUTO, MIB_ALGORITHM_OCT_MIB, MIB_ALGORITHM_LEX_MIB, MIB_ALGORITHM_IMBEA};
    checked(mib_options_new(&run->options));
    mib_options *options = run->options;
    uint32_t sizes[] = {1, 1, UINT32_MAX, UINT32_MAX};
    double shares[] = {0, 0, 1, 1};
    for (int i = 0; i < 4; i++)
        if (value[i] > 0 && value[i] < 1) shares[i] = value[i];
        else sizes[i] = bounded(value[i]);
    checked(mib_options_set_min_sizes(options, sizes[0], sizes[1]));
    checked(mib_options_set_max_sizes(options, sizes[2], sizes[3]));
    checked(mib_options_set_min_shares(options, shares[0], shares[1]));
    checked(mib_options_set_max_shares(options, shares[2], shares[3]));
    checked(mib_options_set_limit(options, value[4] < 1e19 ? (uint64_t)value[4] : UINT64_MAX));
    checked(mib_options_set_threads(options, bounded(value[5])));
    checked(mib_options_set_memory_budget(options, value[6] < (double)SIZE_MAX ? (size_t)value[6] : SIZE_MAX));
    checked(mib_options_set_timeout(options, value[7]));
    checked(mib_options_set_non_induced(options, value[8] != 0));
    checked(mib_options_set_algorithm(options, algorithms[(int)value[9] - 1]));
    checked(mib_options_set_shard(options, (uint32_t)value[10], (uint32_t)value[11]));
    checked(mib_options_set_sorted(options, 1));
    checked(mib_options_set_contains(options, vertices_of(contains), (size_t)XLENGTH(contains)));
    checked(mib_options_set_progress(options, on_progress, run));
    UNPROTECT(2);
    return pointer;
}

/* Appends `len` bytes, or only makes room for them if `bytes` is NULL. Nonzero without memory. */
static int append(run *run, buffer *buffer, const void *bytes, size_t len) {
    if (buffer->capacity - buffer->len < len) {
        char *grown = realloc(buffer->bytes, 2 * buffer->len + len);
        if (!grown) return run->exhausted = 1;
        buffer->bytes = grown;
        buffer->capacity = 2 * buffer->len + len;
    }
    if (bytes) memcpy(buffer->bytes + buffer->len, bytes, len), buffer->len += len;
    return 0;
}

static SEXP answer(SEXP value, mib_status status, int done) {
    PROTECT(value);
    SEXP answer = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"value", "outcome", "done", ""}));
    SET_VECTOR_ELT(answer, 0, value);
    SET_VECTOR_ELT(answer, 1, Rf_mkString(status == MIB_OK ? "complete" : mib_status_text(status)));
    SET_VECTOR_ELT(answer, 2, Rf_ScalarLogical(done));
    UNPROTECT(2);
    return answer;
}

static SEXP labels_of(const uint32_t *vertices, uint32_t count, SEXP labels, uint32_t shift) {
    SEXP names = Rf_allocVector(STRSXP, count);
    for (uint32_t i = 0; i < count; i++) SET_STRING_ELT(names, i, STRING_ELT(labels, shift + vertices[i]));
    return names;
}

/* The bicliques in the run's buffers, by label. The numbers of right sides start at the label `right_start`. */
static SEXP labelled(const run *run, size_t count, SEXP labels, uint32_t right_start) {
    const uint32_t *sizes = (void *)run->sizes.bytes, *vertices = (void *)run->items.bytes;
    SEXP all = PROTECT(Rf_allocVector(VECSXP, (R_xlen_t)count));
    SEXP pattern = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"left", "right", ""}));
    for (size_t i = 0; i < count; i++) {
        SEXP biclique = SET_VECTOR_ELT(all, (R_xlen_t)i, Rf_shallow_duplicate(pattern));
        for (int side = 0; side < 2; side++, vertices += *sizes++)
            SET_VECTOR_ELT(biclique, side, labels_of(vertices, *sizes, labels, side ? right_start : 0));
    }
    UNPROTECT(2);
    return all;
}

static SEXP bicliques(const run *run, size_t count, SEXP labels) {
    return labelled(run, count, labels, mib_graph_row_count(run->graph));
}

SEXP run_next(SEXP pointer, SEXP labels) {
    run *run = run_of(pointer);
    const size_t room = mib_graph_vertex_count(run->graph) + 64 * (size_t)BATCH;
    if (!run->cursor) {
        append(run, &run->sizes, NULL, 2 * BATCH * sizeof(uint32_t));
        append(run, &run->items, NULL, room * sizeof(uint32_t));
        ended(run, mib_cursor_new(run->graph, run->options, &run->cursor));
    }
    R_CheckUserInterrupt();
    size_t count = 0;
    int done = 0;
    const mib_status status =
        mib_cursor_next(run->cursor, (void *)run->items.bytes, room, (void *)run->sizes.bytes, BATCH, &count, &done);
    ended(run, status);
    return answer(bicliques(run, count, labels), status, done);
}

static int keep(const uint32_t *left, size_t left_len, const uint32_t *right, size_t right_len, void *user) {
    run *run = user;
    const uint32_t sizes[] = {(uint32_t)left_len, (uint32_t)right_len};
    return append(run, &run->sizes, sizes, sizeof sizes) || append(run, &run->items, left, left_len * sizeof *left) ||
           append(run, &run->items, right, right_len * sizeof *right);
}

static size_t kept(const run *run) { return run->sizes.len / (2 * sizeof(uint32_t)); }

SEXP run_largest(SEXP pointer, SEXP labels, SEXP measure, SEXP top) {
    run *run = run_of(pointer);
    const uint32_t measures[] = {MIB_MEASURE_EDGES, MIB_MEASURE_VERTICES, MIB_MEASURE_BALANCE, MIB_MEASURE_LEFT,
                                 MIB_MEASURE_RIGHT};
    uint64_t at_most = 0;
    const mib_status status = mib_largest_bounded(run->graph, run->options, measures[Rf_asInteger(measure) - 1],
                                                  bounded(Rf_asReal(top)), keep, run, &at_most);
    ended(run, status);
    SEXP both = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"bicliques", "at_most", ""}));
    SET_VECTOR_ELT(both, 0, answer(bicliques(run, kept(run), labels), status, 1));
    SET_VECTOR_ELT(both, 1, Rf_ScalarReal((double)at_most));
    UNPROTECT(1);
    return both;
}

SEXP run_cover(SEXP pointer, SEXP labels, SEXP top) {
    run *run = run_of(pointer);
    const size_t most = R_FINITE(Rf_asReal(top)) ? bounded(Rf_asReal(top)) : SIZE_MAX;
    const mib_status status = mib_cover(run->graph, run->options, most, keep, run, &run->coverage);
    ended(run, status);
    const mib_coverage *c = run->coverage;
    const double numbers[] = {(double)mib_coverage_covered(c),   mib_coverage_share(c),            (double)mib_coverage_uncoverable(c),
                              (double)mib_coverage_undecided(c), (double)mib_coverage_at_least(c), mib_coverage_is_minimum(c)};
    SEXP all = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"bicliques", "numbers", "gains", ""}));
    SET_VECTOR_ELT(all, 0, answer(bicliques(run, kept(run), labels), status, 1));
    memcpy(REAL(SET_VECTOR_ELT(all, 1, Rf_allocVector(REALSXP, 6))), numbers, sizeof numbers);
    double *gains = REAL(SET_VECTOR_ELT(all, 2, Rf_allocVector(REALSXP, (R_xlen_t)kept(run))));
    for (size_t i = 0; i < kept(run); i++) gains[i] = (double)mib_coverage_gain(c, i);
    UNPROTECT(1);
    return all;
}

SEXP run_estimate(SEXP pointer, SEXP seed, SEXP samples) {
    run *run = run_of(pointer);
    ended(run, mib_estimate(run->graph, run->options, (uint64_t)Rf_asReal(seed), bounded(Rf_asReal(samples)), &run->estimation));
    const mib_estimation *e = run->estimation;
    const double numbers[] = {mib_estimation_log10(e), mib_estimation_log10_low(e), mib_estimation_log10_high(e),
                              mib_estimation_is_reliable(e), (double)mib_estimation_samples(e)};
    SEXP both = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"numbers", "exact", ""}));
    memcpy(REAL(SET_VECTOR_ELT(both, 0, Rf_allocVector(REALSXP, 5))), numbers, sizeof numbers);
    SET_VECTOR_ELT(both, 1, mib_estimation_exact(e) ? Rf_mkString(mib_estimation_exact(e)) : Rf_ScalarString(NA_STRING));
    UNPROTECT(1);
    return both;
}

SEXP run_sample(SEXP pointer, SEXP labels, SEXP size, SEXP seed, SEXP replace) {
    run *run = run_of(pointer);
    const mib_status status = mib_sample(run->graph, run->options, bounded(Rf_asReal(size)), (uint64_t)Rf_asReal(seed),
                                         Rf_asLogical(replace), keep, run);
    ended(run, status);
    return answer(bicliques(run, kept(run), labels), status, 1);
}

SEXP run_count(SEXP pointer) {
    run *run = run_of(pointer);
    const mib_status status = mib_count_text(run->graph, run->options, &run->text);
    ended(run, status);
    return answer(Rf_mkString(run->text), status, 1);
}

static int keep_row(uint32_t left, uint32_t right, const char *count, void *user) {
    run *run = user;
    const uint32_t sizes[] = {left, right};
    return append(run, &run->sizes, sizes, sizeof sizes) || append(run, &run->items, count, strlen(count) + 1);
}

SEXP run_count_by_size(SEXP pointer) {
    run *run = run_of(pointer);
    const mib_status status = mib_count_by_size(run->graph, run->options, keep_row, run);
    ended(run, status);
    const R_xlen_t rows = (R_xlen_t)kept(run);
    SEXP table = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"left", "right", "digits", ""}));
    for (int column = 0; column < 3; column++)
        SET_VECTOR_ELT(table, column, Rf_allocVector(column < 2 ? INTSXP : STRSXP, rows));
    const uint32_t *sizes = (void *)run->sizes.bytes;
    const char *digits = run->items.bytes;
    for (R_xlen_t row = 0; row < rows; row++, digits += strlen(digits) + 1) {
        for (int side = 0; side < 2; side++) INTEGER(VECTOR_ELT(table, side))[row] = (int)*sizes++;
        SET_STRING_ELT(VECTOR_ELT(table, 2), row, Rf_mkChar(digits));
    }
    UNPROTECT(1);
    return answer(table, status, 1);
}

SEXP run_oct(SEXP pointer, SEXP exact) {
    run *run = run_of(pointer);
    size_t room = (size_t)mib_graph_vertex_count(run->graph) + 1, count = 0;
    uint32_t *set = (uint32_t *)R_alloc(room, sizeof *set);
    const mib_status status = mib_oct(run->graph, run->options, Rf_asLogical(exact), set, room, &count);
    ended(run, status);
    SEXP vertices = Rf_allocVector(INTSXP, (R_xlen_t)count);
    for (size_t i = 0; i < count; i++) INTEGER(vertices)[i] = (int)set[i] + 1;
    return answer(vertices, status, 1);
}

SEXP run_crossing(SEXP pointer, SEXP labels, SEXP members) {
    run *run = run_of(pointer);
    const mib_status status = mib_crossing(run->graph, run->options, vertices_of(members), (size_t)XLENGTH(members), keep, run);
    ended(run, status);
    return answer(labelled(run, kept(run), labels, 0), status, 1);
}

static int keep_set(const uint32_t *vertices, size_t len, void *user) {
    run *run = user;
    const uint32_t size = (uint32_t)len;
    return append(run, &run->sizes, &size, sizeof size) || (len && append(run, &run->items, vertices, len * sizeof *vertices));
}

/* The sets that keep_set kept, by label. Their numbers start at the label `start`. */
static SEXP sets(const run *run, SEXP labels, uint32_t start) {
    const uint32_t *sizes = (void *)run->sizes.bytes, *vertices = (void *)run->items.bytes;
    SEXP all = PROTECT(Rf_allocVector(VECSXP, (R_xlen_t)(run->sizes.len / sizeof *sizes)));
    for (R_xlen_t i = 0; i < XLENGTH(all); i++, vertices += *sizes++) SET_VECTOR_ELT(all, i, labels_of(vertices, *sizes, labels, start));
    UNPROTECT(1);
    return all;
}

SEXP run_independent_sets(SEXP pointer, SEXP labels) {
    run *run = run_of(pointer);
    const mib_status status = mib_independent_sets(run->graph, run->options, keep_set, run);
    ended(run, status);
    return answer(sets(run, labels, 0), status, 1);
}

static int keep_itemset(const uint32_t *items, size_t len, uint32_t support, void *user) {
    run *run = user;
    return keep_set(items, len, run) || append(run, &run->supports, &support, sizeof support);
}

SEXP run_itemsets(SEXP pointer, SEXP labels) {
    run *run = run_of(pointer);
    const mib_status status = mib_itemsets(run->graph, run->options, keep_itemset, run);
    ended(run, status);
    const uint32_t *supports = (void *)run->supports.bytes;
    SEXP both = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"items", "support", ""}));
    const R_xlen_t count = XLENGTH(SET_VECTOR_ELT(both, 0, sets(run, labels, mib_graph_row_count(run->graph))));
    int *support = INTEGER(SET_VECTOR_ELT(both, 1, Rf_allocVector(INTSXP, count)));
    for (R_xlen_t i = 0; i < count; i++) support[i] = (int)supports[i];
    UNPROTECT(1);
    return answer(both, status, 1);
}
