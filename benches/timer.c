/* Times libmib through its C API, from an edge array to the last callback.
 *
 *   timer FILE edges                                  the graph as "n m" and numbered edges
 *   timer FILE list|concurrent MIN THREADS [SHARDS]   a line for each shard
 *   timer FILE table                                  a two-mode graph as "rows columns m" and pairs
 *   timer FILE ask QUESTION LEFT RIGHT SECONDS        on a two-mode graph under minima; -1 s on a timeout
 *   timer FILE repeat TIMES                           a line for one in many runs
 *   timer FILE late QUESTION SECONDS...               for each timeout, by how much the call overran it
 *
 * A line has the bicliques, the seconds, and the peak kilobytes so far, reading included. */
#define _POSIX_C_SOURCE 200809L
#include <inttypes.h>
#include <mib.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* A cache line for each thread's tally. */
static struct { uint64_t count, touched, padding[14]; } tallies[1024];
static unsigned threads_seen;
static __thread unsigned own;

static int touch(const uint32_t *left, size_t left_len, const uint32_t *right, size_t right_len, void *user) {
    if (user && !own) own = __atomic_add_fetch(&threads_seen, 1, __ATOMIC_RELAXED) % 1023 + 1;
    tallies[own].count++;
    tallies[own].touched += left[left_len - 1] + right[right_len - 1];
    return 0;
}

static void require(mib_status status) {
    if (status != MIB_OK) exit(fprintf(stderr, "%s\n", mib_last_error()) > 0);
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* 0 outside Linux. getrusage would count the parent's memory too. */
static long peak_kilobytes(void) {
    long peak = 0;
    char line[256];
    FILE *status = fopen("/proc/self/status", "r");
    while (status && fgets(line, sizeof line, status)) sscanf(line, "VmHWM: %ld", &peak);
    if (status) fclose(status);
    return peak;
}

static void report(double seconds, uint32_t runs) {
    uint64_t count = 0;
    for (size_t i = 0; i < 1024; i++) count += tallies[i].count, tallies[i].count = 0;
    printf("%" PRIu64 " %.9f %ld\n", count / runs, seconds / runs, peak_kilobytes());
}

static mib_status ask(const mib_graph *graph, mib_options *options, const char *question) {
    const char *algorithms[] = {"list", "oct-mib", "lex-mib", "imbea"};
    char *text = NULL;
    size_t len;
    if (!strcmp(question, "largest")) return mib_largest(graph, options, MIB_MEASURE_EDGES, 1, touch, NULL);
    if (!strcmp(question, "sample")) return mib_sample(graph, options, 10, 1, 0, touch, NULL);
    if (!strcmp(question, "oct")) return mib_oct(graph, options, 1, NULL, 0, &len);
    for (uint32_t algorithm = 0; algorithm < 4; algorithm++)
        if (!strcmp(question, algorithms[algorithm]) && !mib_options_set_algorithm(options, algorithm))
            return mib_enumerate(graph, options, touch, NULL);
    require(mib_options_set_non_induced(options, !strcmp(question, "non-induced")));
    const mib_status status = mib_count_text(graph, options, &text);
    mib_text_free(text);
    return status;
}

/* A run that ends by itself, or that the algorithm refuses, is not late. */
static void overrun(const mib_graph *graph, const char *question, double timeout) {
    mib_options *options;
    require(mib_options_new(&options));
    require(mib_options_set_timeout(options, timeout));
    const double start = now();
    const mib_status status = ask(graph, options, question);
    report(status == MIB_TIMED_OUT ? now() - start - timeout : 0, 1);
    mib_options_free(options);
}

int main(int argc, char **argv) {
    if (argc < 3) return 2;
    uint32_t number[3] = {1, 1, 1};
    for (int i = 3; i < argc && i < 6; i++) number[i - 3] = (uint32_t)atol(argv[i]);
    mib_graph *graph;
    const int is_table = !strcmp(argv[2], "table") || !strcmp(argv[2], "ask");
    require(mib_graph_read(argv[1], NULL, is_table ? MIB_READ_TWO_MODE : 0, &graph));
    const uint32_t vertices = mib_graph_vertex_count(graph), rows = is_table ? mib_graph_row_count(graph) : 0;
    uint32_t *edges = calloc(2 * mib_graph_edge_count(graph) + 1, sizeof *edges);
    size_t len = 0, degree;
    for (uint32_t a = 0; edges && a < vertices; a++) {
        const uint32_t *neighbours;
        require(mib_graph_neighbours(graph, a, &neighbours, &degree));
        for (size_t i = 0; i < degree; i++)
            if (a < neighbours[i]) edges[2 * len] = a, edges[2 * len++ + 1] = neighbours[i] - rows;
    }
    mib_graph_free(graph);

    double start = now();
    if (!strcmp(argv[2], "ask") && argc == 7) {
        mib_options *options;
        require(mib_options_new(&options));
        require(mib_options_set_min_sizes(options, number[1], number[2]));
        require(mib_options_set_timeout(options, atof(argv[6])));
        require(mib_graph_new_two_mode(rows, vertices - rows, edges, len, &graph));
        const mib_status status = !strcmp(argv[3], "count") ? mib_count(graph, options, &tallies[0].count)
                                                            : ask(graph, options, argv[3]);
        report(status == MIB_OK ? now() - start : -1, 1);
        mib_options_free(options);
        mib_graph_free(graph);
    } else if (!strcmp(argv[2], "edges") || is_table) {
        if (is_table) printf("%" PRIu32 " ", rows);
        printf("%" PRIu32 " %zu\n", vertices - rows, len);
        for (size_t i = 0; i < len; i++) printf("%" PRIu32 " %" PRIu32 "\n", edges[2 * i], edges[2 * i + 1]);
    } else if (!strcmp(argv[2], "late")) {
        require(mib_graph_new(vertices, edges, len, &graph));
        for (int i = 4; i < argc; i++) overrun(graph, argv[3], atof(argv[i]));
        mib_graph_free(graph);
    } else if (!strcmp(argv[2], "repeat")) {
        for (uint32_t run = 0; run < number[0]; run++) {
            require(mib_graph_new(vertices, edges, len, &graph));
            require(mib_enumerate(graph, NULL, touch, NULL));
            mib_graph_free(graph);
        }
        report(now() - start, number[0]);
    } else {
        int concurrent = !strcmp(argv[2], "concurrent");
        mib_options *options;
        require(mib_options_new(&options));
        require(mib_options_set_min_sizes(options, number[0], number[0]));
        require(mib_options_set_threads(options, number[1]));
        require(mib_options_set_concurrent(options, concurrent));
        require(mib_graph_new(vertices, edges, len, &graph));
        /* With shards, the first runs twice, so that no time holds the preparation. */
        for (int64_t shard = -(number[2] > 1); shard < number[2]; shard++, start = now()) {
            require(mib_options_set_shard(options, shard < 0 ? 0 : (uint32_t)shard, number[2]));
            require(mib_enumerate(graph, options, touch, concurrent ? &concurrent : NULL));
            if (shard >= 0) report(now() - start, 1);
            else memset(tallies, 0, sizeof tallies);
        }
        mib_options_free(options);
        mib_graph_free(graph);
    }
    free(edges);
    return 0;
}
