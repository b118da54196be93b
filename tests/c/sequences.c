/* Random sequences of C API calls, legal and illegal, held against brute force.
 *
 *   sequences COUNT [FIRST_SEED]      a failure prints the seed that replays it */
#define _POSIX_C_SOURCE 200809L
#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <time.h>

#include "check.h"

enum { MOST = 9, SETS = 1 << MOST, ENOUGH = 1 << 14 };

static const char *program;
static uint64_t seed, state;

static void print_seed(void) {
    fprintf(stderr, "last error: %s\nreplay: %s 1 %" PRIu64 "\n", mib_last_error(), program, seed);
}

static uint32_t below(uint32_t bound) {
    uint64_t x = state += 0x9e3779b97f4a7c15;
    x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
    x = (x ^ x >> 27) * 0x94d049bb133111eb;
    return (uint32_t)((x >> 32) * bound >> 32);
}

/* Under a timeout every poll reads the clock, and Linux's linker sends those calls here. So the Nth poll
 * of a run, on whichever thread, can raise its flag. */
static int64_t polls_left;
static mib_cancel *polled;

#ifdef __linux__
int __real_clock_gettime(clockid_t clock, struct timespec *time);

int __wrap_clock_gettime(clockid_t clock, struct timespec *time) {
    if (__atomic_sub_fetch(&polls_left, 1, __ATOMIC_SEQ_CST) == 0) mib_cancel_request(polled);
    return __real_clock_gettime(clock, time);
}
#endif

static uint64_t cancelled_at_a_poll;

/* The handles, beside what they should hold. Sets of vertices are bit masks. */
typedef struct {
    mib_graph *graph;
    mib_options *options;
    mib_cancel *cancel;
    uint32_t count, rows, edges[MOST], min[2], max[2], contains, algorithm;
    int non_induced, sorted;
    uint64_t limit;
} world;

static uint32_t size_of(uint32_t set) { return (uint32_t)__builtin_popcount(set); }

static uint32_t joined_to(const world *w, uint32_t set) {
    uint32_t all = (1u << w->count) - 1;
    for (uint32_t v = 0; v < w->count; v++) all &= set >> v & 1 ? w->edges[v] : all;
    return all;
}

static uint32_t near(const world *w, uint32_t set) {
    uint32_t all = 0;
    for (uint32_t v = 0; v < w->count; v++) all |= set >> v & 1 ? w->edges[v] : 0;
    return all;
}

static int is_whole_side(const world *w, uint32_t side, uint32_t other) {
    return side && side == (joined_to(w, other) & ~(w->non_induced ? 0 : near(w, side)));
}

static int fits(const world *w, uint32_t left, uint32_t right) {
    return size_of(left) >= w->min[0] && size_of(left) <= w->max[0] && size_of(right) >= w->min[1] &&
           size_of(right) <= w->max[1] && (!w->rows || left >> w->rows == 0);
}

static int is_wanted(const world *w, uint32_t left, uint32_t right) {
    return fits(w, left, right) && !(w->contains & ~(left | right)) && is_whole_side(w, left, right) &&
           is_whole_side(w, right, left);
}

/* Also finds the most edges in one. */
static uint64_t brute_count(const world *w, uint32_t *most) {
    uint64_t count = *most = 0;
    for (uint32_t a = 1; a < 1u << w->count; a++)
        for (uint32_t all = joined_to(w, a), b = all; b > a; b = (b - 1) & all)
            if (is_wanted(w, a, b) || is_wanted(w, b, a)) {
                count++;
                if (size_of(a) * size_of(b) > *most) *most = size_of(a) * size_of(b);
            }
    return count;
}

static int is_transversal(const world *w, uint32_t set) {
    const uint32_t rest = ((1u << w->count) - 1) & ~set;
    for (uint32_t left = rest;; left = (left - 1) & rest) {
        if (!(near(w, left) & left) && !(near(w, rest ^ left) & (rest ^ left))) return 1;
        if (!left) return 0;
    }
}

static size_t list_of(uint32_t set, uint32_t *vertices) {
    size_t len = 0;
    for (uint32_t v = 0; v < 32; v++)
        if (set >> v & 1) vertices[len++] = v;
    return len;
}

static uint32_t set_of(const uint32_t *vertices, size_t len, uint32_t shift) {
    uint32_t set = 0;
    for (size_t i = 0; i < len; i++) set |= 1u << (vertices[i] + shift);
    CHECK(size_of(set) == len);
    return set;
}

static void new_graph(world *w) {
    uint32_t pairs[2 * MOST * MOST], neighbours[MOST * MOST], density = below(11), way = below(5);
    uint8_t cells[MOST * MOST] = {0};
    size_t offsets[MOST + 1] = {0}, len = 0;
    w->count = below(MOST + 1);
    w->rows = way >= 2 && w->count > 1 ? 1 + below(w->count - 1) : 0;
    const uint32_t columns = w->count - w->rows;
    memset(w->edges, 0, sizeof w->edges);
    for (uint32_t a = 0; a < w->count; offsets[++a] = len)
        for (uint32_t b = w->rows; b < w->count && (!w->rows || a < w->rows); b++) {
            if (below(w->rows ? 10 : 15) >= density) continue;
            if (a != b) w->edges[a] |= 1u << b, w->edges[b] |= 1u << a;
            pairs[2 * len] = a, pairs[2 * len + 1] = neighbours[len] = b - w->rows;
            cells[way == 3 ? a * columns + b - w->rows : (b - w->rows) * w->rows + a] = 7;
            len++;
        }
    mib_graph_free(w->graph);
    const uint32_t layout = way == 3 ? MIB_ROW_MAJOR : MIB_COLUMN_MAJOR;
    CHECK(MIB_OK == (way == 0   ? mib_graph_from_csr(w->count, offsets, neighbours, &w->graph)
                     : !w->rows ? mib_graph_new(w->count, pairs, len, &w->graph)
                     : way == 2 ? mib_graph_new_two_mode(w->rows, columns, pairs, len, &w->graph)
                                : mib_graph_from_matrix(w->rows, columns, cells, layout, &w->graph)));
    CHECK(mib_graph_vertex_count(w->graph) == w->count && mib_graph_row_count(w->graph) == w->rows);
}

static void new_options(world *w) {
    mib_options_free(w->options);
    CHECK(mib_options_new(&w->options) == MIB_OK && mib_options_set_cancel(w->options, w->cancel) == MIB_OK);
    CHECK(mib_options_set_timeout(w->options, 1e6) == MIB_OK);
    w->min[0] = w->min[1] = 1;
    w->max[0] = w->max[1] = UINT32_MAX;
    w->contains = w->algorithm = 0;
    w->non_induced = w->sorted = 0;
    w->limit = UINT64_MAX;
}

static void change_option(world *w) {
    uint32_t vertices[32];
    mib_options *o = w->options;
    switch (below(9)) {
    case 0: w->min[0] = 1 + below(2), w->min[1] = 1 + below(3); CHECK(!mib_options_set_min_sizes(o, w->min[0], w->min[1])); break;
    case 1: w->max[0] = 1 + below(4), w->max[1] = 2 + below(4); CHECK(!mib_options_set_max_sizes(o, w->max[0], w->max[1])); break;
    case 2: w->contains = below(SETS) & below(SETS) & below(64); CHECK(!mib_options_set_contains(o, vertices, list_of(w->contains, vertices))); break;
    case 3: CHECK(!mib_options_set_algorithm(o, w->algorithm = below(4))); break;
    case 4: CHECK(!mib_options_set_non_induced(o, w->non_induced = (int)below(2) * 5)); break;
    case 5: CHECK(!mib_options_set_sorted(o, w->sorted = (int)below(2))); break;
    case 6: CHECK(!mib_options_set_limit(o, w->limit = below(2) ? UINT64_MAX : below(8))); break;
    case 7: CHECK(!mib_options_set_threads(o, 1 + below(3))); break;
    default: new_options(w);
    }
}

static int ignore(const uint32_t *left, size_t left_len, const uint32_t *right, size_t right_len, void *user) {
    (void)left, (void)left_len, (void)right, (void)right_len, (void)user;
    return 0;
}

static void refused(mib_status got, mib_status want, const char *value) {
    CHECK(got == want && strstr(mib_last_error(), value) && strcmp(mib_status_text(got), "unknown status"));
}

/* Each must change nothing, which the later calls show. */
static void misuse(world *w) {
    uint32_t edge[] = {0, 77};
    size_t offsets[] = {0, 2, 1};
    mib_graph *kept = w->graph;
    switch (below(16)) {
    case 0: refused(mib_graph_new(5, edge, 1, &w->graph), MIB_ERROR_OUT_OF_RANGE, "77"); break;
    case 1: refused(mib_graph_new(5, NULL, 3, &w->graph), MIB_ERROR_NULL, "edges"); break;
    case 2: refused(mib_graph_new(5, edge, SIZE_MAX / 2 + 2, &w->graph), MIB_ERROR_TOO_LARGE, "overflows"); break;
    case 3: refused(mib_graph_new(UINT32_MAX, NULL, 0, &w->graph), MIB_ERROR_TOO_LARGE, "4294967295"); break;
    case 4: refused(mib_graph_new(1, NULL, 0, NULL), MIB_ERROR_NULL, "out"); break;
    case 5: refused(mib_graph_new_two_mode(1, 9, edge, 1, &w->graph), MIB_ERROR_OUT_OF_RANGE, "column 77"); break;
    case 6: refused(mib_graph_from_matrix(0, 0, NULL, 9, &w->graph), MIB_ERROR_UNKNOWN_CONSTANT, "9"); break;
    case 7: refused(mib_graph_from_csr(2, offsets, edge, &w->graph), MIB_ERROR_INVALID_ARGUMENT, "offset 2"); break;
    case 8: refused(mib_set_oct(w->graph, edge + 1, 1), MIB_ERROR_OUT_OF_RANGE, "77"); break;
    case 9: refused(mib_options_set_algorithm(w->options, 44), MIB_ERROR_UNKNOWN_CONSTANT, "44"); break;
    case 10: refused(mib_options_set_timeout(w->options, NAN), MIB_ERROR_INVALID_ARGUMENT, "NaN"); break;
    case 11: refused(mib_options_set_shard(w->options, 6, 6), MIB_ERROR_INVALID_ARGUMENT, "6"); break;
    case 12: refused(mib_enumerate(NULL, w->options, ignore, NULL), MIB_ERROR_NULL, "graph"); break;
    case 13: refused(mib_enumerate(w->graph, w->options, NULL, NULL), MIB_ERROR_NULL, "callback"); break;
    case 14: refused(mib_largest(w->graph, NULL, 8, 1, ignore, NULL), MIB_ERROR_UNKNOWN_CONSTANT, "8"); break;
    default: refused(mib_graph_read_memory("1 2\n3", 5, "edges", 0, &w->graph), MIB_ERROR_FORMAT, ":2:");
    }
    CHECK(w->graph == kept);
}

static void transversal(world *w) {
    uint32_t vertices[32], set = below(1u << w->count) & below(SETS);
    size_t len = list_of(set, vertices);
    const int valid = is_transversal(w, set);
    CHECK(mib_set_oct(w->graph, vertices, len) == (valid ? MIB_OK : MIB_ERROR_NOT_TRANSVERSAL));
    if (valid) CHECK(!mib_get_oct(w->graph, vertices, 32, &len) && set_of(vertices, len, 0) == set);
    if (below(8) == 0) {
        CHECK(!mib_oct(w->graph, NULL, 1, vertices, 32, &len) && is_transversal(w, set_of(vertices, len, 0)));
        CHECK(!valid || len <= size_of(set));
    }
}

/* One run: the world as it began, and what has come. */
typedef struct {
    world began, *now;
    uint32_t seen[ENOUGH], edges;
    uint64_t count, stop_at, cancel_at;
    int depth;
} run;

static void step(world *w, int depth);

static int see(const uint32_t *left, size_t left_len, const uint32_t *right, size_t right_len, void *user) {
    run *r = user;
    const uint32_t a = set_of(left, left_len, 0), b = set_of(right, right_len, r->began.rows);
    const uint32_t key = a < b ? a * SETS + b : b * SETS + a;
    CHECK(is_wanted(&r->began, a, b) && r->count < r->stop_at && r->count < r->began.limit);
    for (uint64_t i = 0; i < r->count; i++) CHECK(r->seen[i] != key);
    for (size_t i = 1; r->began.sorted && i < right_len; i++) CHECK(right[i - 1] < right[i]);
    if (r->count == 0) r->edges = size_of(a) * size_of(b);
    r->seen[r->count++] = key;
    if (r->count >= r->cancel_at) mib_cancel_request(r->now->cancel);
    else if (r->depth == 0 && below(8) == 0) step(r->now, 1); /* this may free the run's own handles */
    return r->count == r->stop_at;
}

static mib_status pull(run *r) {
    uint32_t vertices[4 * MOST], sizes[2 * 4];
    size_t count;
    mib_cursor *cursor = NULL;
    mib_status status = mib_cursor_new(r->began.graph, r->began.options, &cursor);
    for (int done = 0; status == MIB_OK && !done;) {
        status = mib_cursor_next(cursor, vertices, 1 + below(4 * MOST), sizes, 1 + below(4), &count, &done);
        if (status == MIB_ERROR_BUFFER_TOO_SMALL) status = MIB_OK, count = 0;
        for (size_t i = 0, at = 0; status >= 0 && i < count; at += sizes[2 * i] + sizes[2 * i + 1], i++)
            if (see(vertices + at, sizes[2 * i], vertices + at + sizes[2 * i], sizes[2 * i + 1], r)) {
                mib_cursor_free(cursor);
                return MIB_STOPPED;
            }
    }
    mib_cursor_free(cursor);
    return status;
}

static void ask(world *w, int depth) {
    run *r = malloc(sizeof *r);
    r->began = *w, r->now = w, r->depth = depth, r->count = 0, r->edges = 0;
    r->stop_at = below(4) ? UINT64_MAX : 1 + below(6);
    r->cancel_at = depth || below(4) ? UINT64_MAX : 1 + below(6);
    const int by_poll = !depth && !below(4);
    if (by_poll) polled = w->cancel, polls_left = 1 + below(2u << below(7)), r->depth = 1;
    const int contradictory = w->min[0] > w->max[0] || w->min[1] > w->max[1] || (w->non_induced && w->algorithm);
    const mib_status refusal = contradictory              ? MIB_ERROR_INVALID_ARGUMENT
                               : w->contains >> w->count ? MIB_ERROR_OUT_OF_RANGE
                               : w->algorithm == MIB_ALGORITHM_IMBEA && w->limit && !is_transversal(w, 0)
                                   ? MIB_ERROR_NOT_BIPARTITE
                                   : MIB_OK;
    uint32_t most, kind = below(6);
    const uint64_t all = brute_count(w, &most), limit = w->limit, want = all < limit ? all : limit;
    const int sharded = kind == 5 && !w->algorithm && limit == UINT64_MAX;
    mib_status status = MIB_OK;
    uint64_t at_most = UINT64_MAX;
    if (sharded) {
        const uint32_t shards = 1 + below(12);
        r->depth = 1;
        for (uint32_t i = 0; i < shards && status == MIB_OK; i++) {
            CHECK(!mib_options_set_shard(w->options, i, shards));
            status = mib_enumerate(w->graph, w->options, see, r);
        }
        CHECK(!mib_options_set_shard(w->options, 0, 1));
    } else {
        status = kind == 0   ? mib_count(w->graph, w->options, &r->count)
                 : kind == 1 ? mib_largest_bounded(w->graph, w->options, MIB_MEASURE_EDGES, ENOUGH, see, r, &at_most)
                 : kind == 2 ? mib_sample(w->graph, w->options, ENOUGH, seed, 0, see, r)
                 : kind == 3 ? pull(r)
                             : mib_enumerate(w->graph, w->options, see, r);
    }
    const int raised = by_poll && polls_left <= 0;
    if (by_poll) polls_left = 0;
    if (raised && status == MIB_CANCELLED) CHECK(r->count <= want && (kind != 2 || r->count == 0)), cancelled_at_a_poll++;
    else if (refusal) CHECK(status == refusal && r->count == 0);
    else if (status == MIB_STOPPED) CHECK(r->count == r->stop_at);
    else if (status == MIB_CANCELLED) CHECK(r->count >= r->cancel_at);
    else CHECK(r->count == want && status == (all >= limit ? MIB_LIMIT_REACHED : MIB_OK));
    if (kind == 1 && r->count) CHECK(r->edges == most || (raised && status != MIB_OK));
    CHECK(at_most >= most);
    if (depth == 0) mib_cancel_reset(w->cancel);
    free(r);
}

/* The questions that take no limit or algorithm. */
static void summarise(world *w) {
    run *r = malloc(sizeof *r);
    r->began = *w, r->now = w, r->depth = 1, r->count = 0, r->stop_at = r->cancel_at = UINT64_MAX;
    const int contradictory = w->min[0] > w->max[0] || w->min[1] > w->max[1] || w->algorithm || w->limit != UINT64_MAX;
    const mib_status want = contradictory ? MIB_ERROR_INVALID_ARGUMENT : w->contains >> w->count ? MIB_ERROR_OUT_OF_RANGE : MIB_OK;
    mib_coverage *coverage = NULL;
    mib_estimation *estimation = NULL;
    CHECK(mib_cover(w->graph, w->options, SIZE_MAX, see, r, &coverage) == want);
    CHECK(mib_estimate(w->graph, w->options, seed, 0, &estimation) == want);
    if (want == MIB_OK) {
        uint32_t most;
        CHECK(strtoull(mib_estimation_exact(estimation), NULL, 10) == brute_count(w, &most));
        CHECK(mib_coverage_covered(coverage) + mib_coverage_uncoverable(coverage) == mib_graph_edge_count(w->graph));
        CHECK(mib_coverage_gain(coverage, 0) == (r->count ? r->edges : 0) && mib_coverage_gain(coverage, r->count) == 0);
    }
    mib_coverage_free(coverage);
    mib_estimation_free(estimation);
    free(r);
}

static void step(world *w, int depth) {
    switch (below(11)) {
    case 10: if (depth == 0) summarise(w); break;
    case 0: new_graph(w); break;
    case 1: misuse(w); break;
    case 2: transversal(w); break;
    case 3: case 4: case 5: change_option(w); break;
    default: ask(w, depth);
    }
}

int main(int argc, char **argv) {
    const uint64_t count = argc > 1 ? strtoull(argv[1], NULL, 10) : 1000, first = argc > 2 ? strtoull(argv[2], NULL, 10) : 0;
    program = argv[0], on_failure = print_seed;
    for (seed = first; seed < first + count; seed++) {
        world w = {0};
        state = seed * 0x2545f4914f6cdd1d;
        CHECK(mib_cancel_new(&w.cancel) == MIB_OK);
        new_graph(&w);
        new_options(&w);
        for (int i = 0; i < 16; i++) step(&w, 0);
        mib_cancel_free(w.cancel);
        mib_graph_free(w.graph);
        mib_options_free(w.options);
    }
#ifdef __linux__
    CHECK(count < 100 || cancelled_at_a_poll > 0);
#endif
    printf("%" PRIu64 " sequences, with %" PRIu64 " runs cancelled at a poll\n", count, cancelled_at_a_poll);
    return 0;
}
