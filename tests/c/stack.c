/* Every kind of call, from a thread and from a fiber: it uses at most 64 KB of the caller's stack, and
 * makes its callbacks there. The fiber is left in each callback, for another that calls too. */
#define _XOPEN_SOURCE 600
#include <pthread.h>

#include "system.h"

enum { PAINTED = 1 << 20, CONTRACT = 64 << 10, PAINT = 0xa5, FAN = 20000 };

/* Addresses at the start of the stack that asks, and of the other fiber's. */
static uintptr_t top, other_top;
static fiber outer, asking, other;
static int on_fiber;
static long calls;
static mib_graph *fan, *mill;
static mib_options *options;

static int look(void) {
    const unsigned char here = 0;
    CHECK(top - (uintptr_t)&here < CONTRACT);
    if (on_fiber) fiber_switch(&asking, &other);
    return ++calls > 100;
}

static int visit(const uint32_t *left, size_t left_len, const uint32_t *right, size_t right_len, void *user) {
    (void)left, (void)left_len, (void)right, (void)right_len, (void)user;
    return look();
}

static int visit_set(const uint32_t *set, size_t len, void *user) { return visit(set, len, NULL, 0, user); }

static int visit_size(uint32_t left, uint32_t right, const char *count, void *user) {
    (void)count;
    return visit(NULL, left, NULL, right, user);
}

static int progress(double fraction, uint64_t bicliques, void *user) {
    (void)fraction, (void)bicliques, (void)user;
    return look();
}

static void phase(const char *name, double seconds, uint64_t bicliques, uint64_t sets, void *user) {
    (void)name, (void)sets;
    progress(seconds, bicliques, user);
}

static void answered(mib_status status) {
    CHECK(status >= 0 && calls > 0);
    calls = 0;
}

static void questions(const mib_graph *graph) {
    static uint32_t set[FAN + 1];
    const uint32_t hub = 0;
    char *text;
    size_t len;
    answered(mib_enumerate(graph, options, visit, NULL));
    answered(mib_count_text(graph, options, &text));
    mib_text_free(text);
    answered(mib_largest(graph, options, MIB_MEASURE_EDGES, 1, visit, NULL));
    answered(mib_sample(graph, options, 2, 1, 0, visit, NULL));
    answered(mib_count_by_size(graph, options, visit_size, NULL));
    answered(mib_independent_sets(graph, options, visit_set, NULL));
    answered(mib_crossing(graph, options, &hub, 1, visit, NULL));
    answered(mib_oct(graph, options, 1, set, FAN + 1, &len));
}

static void files(void) {
    /* "a b\n", gzipped. */
    static const char zipped[] = "\x1f\x8b\x08\0\0\0\0\0\x02\x03KTH\xe2\x02\0\xa1\xe9\x8d-\x04\0\0\0";
    static const char xml[] = "<graphml><graph><node id='a'/></graph></graphml>";
    mib_graph *graph;
    CHECK(!mib_graph_read_memory(zipped, sizeof zipped - 1, NULL, 0, &graph));
    mib_graph_free(graph);
    CHECK(!mib_graph_read_memory(xml, sizeof xml - 1, NULL, 0, &graph));
    mib_graph_free(graph);
    CHECK(!mib_graph_generate(200, 200, 5, 0.1, 0, -1, 0, -1, 0, 1, &graph));
    mib_graph_free(graph);
}

static __attribute__((noinline)) void ask(void) {
    files();
    CHECK(!mib_options_new(&options) && !mib_options_set_timeout(options, 0.4));
    CHECK(!mib_options_set_progress(options, progress, NULL) && !mib_options_set_phase_report(options, phase, NULL));
    questions(mill);
    questions(fan);
    CHECK(!mib_options_set_threads(options, 2));
    answered(mib_enumerate(fan, options, visit, NULL));
    for (uint32_t algorithm = MIB_ALGORITHM_OCT_MIB; algorithm <= MIB_ALGORITHM_LEX_MIB; algorithm++) {
        CHECK(!mib_options_set_algorithm(options, algorithm));
        answered(mib_enumerate(fan, options, visit, NULL));
    }
    mib_options_free(options);
}

static int yield(const uint32_t *left, size_t left_len, const uint32_t *right, size_t right_len, void *user) {
    (void)left, (void)left_len, (void)right, (void)right_len;
    CHECK(other_top - (uintptr_t)&user < CONTRACT);
    fiber_switch(&other, &asking);
    return 0;
}

static void list_for_ever(void) {
    other_top = (uintptr_t)__builtin_frame_address(0);
    for (;;) CHECK(mib_enumerate(mill, NULL, yield, NULL) == MIB_OK);
}

/* Paints the stack below the caller, from the address that it leaves in `bottom`. */
static __attribute__((noinline)) void paint(volatile uintptr_t *bottom) {
    volatile unsigned char room[PAINTED];
    for (size_t at = PAINTED; at--;) room[at] = PAINT;
    *bottom = (uintptr_t)room;
}

static void *ask_and_measure(void *unused) {
    volatile uintptr_t bottom;
    top = (uintptr_t)__builtin_frame_address(0);
    paint(&bottom);
    ask();
    while (*(volatile unsigned char *)bottom == PAINT) bottom++;
    printf("%lu bytes of the caller's stack\n", (unsigned long)(top - bottom));
    CHECK(top - bottom <= CONTRACT);
    return unused;
}

static void ask_and_leave(void) {
    ask_and_measure(NULL);
    fiber_switch(&asking, &outer);
}

/* A hub joined to a path, of whose edges every `step`th is there. */
static mib_graph *hub_over_path(uint32_t len, uint32_t step) {
    uint32_t *edges = calloc(len, 4 * sizeof *edges), *end = edges;
    mib_graph *graph;
    for (uint32_t v = 1; v <= len; v++) {
        *end++ = 0, *end++ = v;
        if (v % step == 0 && v < len) *end++ = v, *end++ = v + 1;
    }
    CHECK(!mib_graph_new(len + 1, edges, (size_t)(end - edges) / 2, &graph));
    free(edges);
    return graph;
}

int main(void) {
    pthread_attr_t attributes;
    pthread_t thread;
    fan = hub_over_path(FAN, 1);
    mill = hub_over_path(14, 2);

    CHECK(!pthread_attr_init(&attributes) && !pthread_attr_setstacksize(&attributes, STACK_SIZE));
    CHECK(!pthread_create(&thread, &attributes, ask_and_measure, NULL) && !pthread_join(thread, NULL));

    on_fiber = 1;
    fiber_new(&asking, ask_and_leave);
    fiber_new(&other, list_for_ever);
    fiber_switch(&outer, &asking);
    return 0;
}
