/* Loads, uses and unloads the library again and again, also from a thread that outlives it. */
#define _XOPEN_SOURCE 600
#include <pthread.h>

#include "system.h"

#define LOAD(name) \
    __typeof__(name) *my_##name; \
    CHECK(*(void **)&my_##name = library_find(library, #name))

static void *cycle(void *path) {
    void *library = library_open(path);
    CHECK(library);
    LOAD(mib_graph_new); LOAD(mib_graph_free); LOAD(mib_count);
    LOAD(mib_options_new); LOAD(mib_options_set_threads); LOAD(mib_options_free);
    mib_graph *graph;
    mib_options *options;
    uint64_t count;
    CHECK(my_mib_graph_new(1, (uint32_t[]){0, 1}, 1, &graph) == MIB_ERROR_OUT_OF_RANGE);
    CHECK(!my_mib_graph_new(4, (uint32_t[]){0, 1, 1, 2, 2, 3}, 3, &graph));
    CHECK(!my_mib_options_new(&options) && !my_mib_options_set_threads(options, 2));
    CHECK(!my_mib_count(graph, options, &count) && count == 2);
    my_mib_options_free(options);
    my_mib_graph_free(graph);
    CHECK(library_close(library));
    return NULL;
}

int main(int argc, char **argv) {
    CHECK(argc == 2);
    for (int i = 0; i < 20; i++) {
        pthread_t thread;
        CHECK(!pthread_create(&thread, NULL, cycle, argv[1]) && !pthread_join(thread, NULL));
        cycle(argv[1]);
    }
    return 0;
}
