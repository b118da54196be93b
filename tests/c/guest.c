/* The library in another's process: threads, fork, signals, streams, and a cap on memory. */
#define _XOPEN_SOURCE 700
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <time.h>
#ifndef _WIN32
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

#include "check.h"

static int tally(const uint32_t *left, size_t left_len, const uint32_t *right, size_t right_len, void *user) {
    (void)left, (void)right;
    __atomic_fetch_add((uint64_t *)user, left_len * right_len, __ATOMIC_RELAXED);
    return 0;
}

static mib_graph *generated(uint32_t side, uint32_t odd, double density) {
    mib_graph *graph;
    CHECK(mib_graph_generate(side, side, odd, density, 0, -1, 0, -1, 0, 1, &graph) == MIB_OK);
    return graph;
}

static mib_status edges_of(const mib_graph *graph, uint32_t threads, int concurrent, uint64_t *sum) {
    mib_options *options;
    CHECK(!mib_options_new(&options) && !mib_options_set_threads(options, threads) &&
          !mib_options_set_concurrent(options, concurrent));
    *sum = 0;
    const mib_status status = mib_enumerate(graph, options, tally, sum);
    mib_options_free(options);
    return status;
}

static uint64_t want;

static void *agree(void *graph) {
    uint64_t sum;
    for (uint32_t way = 0; way < 3; way++) CHECK(edges_of(graph, 1 + way, way == 2, &sum) == MIB_OK && sum == want);
    return NULL;
}

#ifndef _WIN32
static void in_child(void (*body)(mib_graph *), mib_graph *graph) {
    int status;
    if (fork() == 0) {
        body(graph);
        mib_graph_free(graph);
        exit(0);
    }
    CHECK(wait(&status) > 0 && status == 0);
}

static void after_fork(mib_graph *graph) { agree(graph); }
#endif

static void threads_and_fork(void) {
    mib_graph *graph = generated(60, 3, 0.15);
    pthread_t threads[8];
    pthread_attr_t small;
    CHECK(edges_of(graph, 1, 0, &want) == MIB_OK && want > 0);
    CHECK(!pthread_attr_init(&small) && !pthread_attr_setstacksize(&small, 128 << 10));
    for (int i = 0; i < 8; i++) CHECK(!pthread_create(&threads[i], &small, agree, graph));
    for (int i = 0; i < 8; i++) CHECK(!pthread_join(threads[i], NULL));
    pthread_attr_destroy(&small);
#ifndef _WIN32
    in_child(after_fork, graph);
#endif
    mib_graph_free(graph);
}

static mib_cancel *cancel;

static void on_interrupt(int signal) {
    (void)signal;
    mib_cancel_request(cancel);
}

static void *interrupt_soon(void *searcher) {
    nanosleep(&(struct timespec){.tv_nsec = 50000000}, NULL);
#ifdef _WIN32
    raise(SIGINT); /* Windows handles Ctrl-C on a thread of its own. */
#else
    pthread_kill(*(pthread_t *)searcher, SIGINT);
#endif
    return searcher;
}

static void cancelled_by_a_signal(void) {
    mib_graph *graph = generated(150, 0, 0.7);
    mib_options *options;
    uint64_t count = 0;
    CHECK(!mib_cancel_new(&cancel) && !mib_options_new(&options) && !mib_options_set_cancel(options, cancel));
    CHECK(!mib_options_set_min_sizes(options, 30, 30) && !mib_options_set_threads(options, 2));
    pthread_t self = pthread_self(), other;
    signal(SIGINT, on_interrupt);
    CHECK(!pthread_create(&other, NULL, interrupt_soon, &self));
    CHECK(mib_enumerate(graph, options, tally, &count) == MIB_CANCELLED && count == 0 && !pthread_join(other, NULL));
    mib_options_free(options);
    mib_cancel_free(cancel);
    mib_graph_free(graph);
}

static int add_size(const uint32_t *vertices, size_t len, void *user) {
    (void)vertices;
    *(size_t *)user += len;
    return 0;
}

static void streams_and_labels(void) {
    FILE *stream = tmpfile();
    for (int i = 0; i < 70; i++) fprintf(stream, "hub a%d\nhub b%d\na%d b%d\n", i, i, i, i);
    rewind(stream);
    mib_graph *graph;
    uint32_t vertex;
    uint64_t count = 7;
    char *text;
    CHECK(mib_graph_read_stream(stream, NULL, 0, &graph) == MIB_OK && fclose(stream) == 0);
    CHECK(!mib_graph_vertex(graph, "b1", &vertex) && !strcmp(mib_graph_label(graph, vertex), "b1"));
    CHECK(mib_graph_vertex(graph, "c", &vertex) == MIB_ERROR_NOT_FOUND && !mib_graph_label(graph, 141));
    CHECK(!strcmp(mib_graph_notes(graph), "edges") && !mib_graph_direction_ignored(graph) && mib_version()[0]);
    CHECK(mib_count(graph, NULL, &count) == MIB_ERROR_OVERFLOW && count == 7);
    CHECK(!mib_count_text(graph, NULL, &text) && !strcmp(text, "1180591620717411303494"));
    mib_text_free(text);
    mib_graph_free(graph);

    size_t total = 0;
    CHECK(mib_graph_read("/no/such/file", NULL, 0, &graph) == MIB_ERROR_IO);
    CHECK(mib_graph_read_memory("1 2", 3, "sheet", 0, &graph) == MIB_ERROR_UNKNOWN_CONSTANT);
    mib_reader *reader;
    CHECK(!mib_reader_new(&reader) && mib_reader_set_keep(reader, "some") == MIB_ERROR_INVALID_ARGUMENT);
    CHECK(mib_reader_set_encoding(reader, "morse") == MIB_ERROR_UNKNOWN_CONSTANT && !mib_reader_set_sheet(reader, NULL));
    CHECK(!mib_reader_set_format(reader, "baskets") && !mib_reader_set_comment(reader, "none"));
    CHECK(!mib_reader_read_memory(reader, "#a,b\nb\n", 7, &graph) && mib_graph_edge_count(graph) == 3);
    CHECK(!strcmp(mib_graph_summary(graph), "read 2 rows by 2 columns, 3 edges"));
    mib_reader_free(reader);
    mib_graph_free(graph);
    CHECK(!mib_graph_read_memory("a b\nb c\n", 8, NULL, 0, &graph));
    CHECK(!mib_independent_sets(graph, NULL, add_size, &total) && total == 3);
    mib_graph_free(graph);
}

#ifdef __linux__
/* Raises the cap until the run fits. Below that it must say so, and leave the graph usable. */
static void under_a_cap(mib_graph *graph) {
    struct rlimit cap;
    long pages;
    FILE *statm = fopen("/proc/self/statm", "r");
    CHECK(fscanf(statm, "%ld", &pages) == 1 && !fclose(statm) && !getrlimit(RLIMIT_AS, &cap));
    for (uint32_t threads = 1; threads <= 3; threads += 2) {
        uint64_t sum;
        mib_status status = MIB_ERROR_OUT_OF_MEMORY;
        int refusals = -1;
        for (cap.rlim_cur = (rlim_t)pages * (rlim_t)sysconf(_SC_PAGESIZE); status; refusals++) {
            CHECK(status == MIB_ERROR_OUT_OF_MEMORY);
            cap.rlim_cur += 3 << 20;
            CHECK(!setrlimit(RLIMIT_AS, &cap));
            status = edges_of(graph, threads, 0, &sum);
        }
        CHECK(sum == 2 * (mib_graph_edge_count(graph) - 1) && (refusals > 0 || threads > 1));
    }
}

static void capped_memory(void) {
    enum { COUNT = 1000000 };
    uint32_t *edges = malloc(2 * COUNT * sizeof *edges);
    mib_graph *path;
    for (uint32_t i = 0; i < 2 * COUNT; i++) edges[i] = (i + 1) / 2;
    CHECK(mib_graph_new(COUNT + 1, edges, COUNT, &path) == MIB_OK);
    free(edges);
    in_child(under_a_cap, path);
    mib_graph_free(path);
}
#else
static void capped_memory(void) { CHECK(!"only Linux caps the address space"); }
#endif

int main(int argc, char **argv) {
    /* Valgrind cannot run under a cap, so that part is apart. */
    if (argc > 1 && !strcmp(argv[1], "cap")) {
        capped_memory();
        return 0;
    }
    threads_and_fork();
    cancelled_by_a_signal();
    streams_and_labels();
    return 0;
}
