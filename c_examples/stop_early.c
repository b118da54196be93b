/* Stops at the first biclique with ten edges in a random graph. */
#include <mib.h>
#include <stdio.h>

static int look(const uint32_t *left, size_t left_len, const uint32_t *right, size_t right_len,
                void *user) {
    (void)user;
    if (left_len * right_len < 10) return 0;
    printf("%zu by %zu, with %u and %u\n", left_len, right_len, left[0], right[0]);
    return 1;
}

int main(void) {
    mib_graph *graph = NULL;
    mib_options *options = NULL;
    mib_status status = mib_graph_generate(300, 300, 10, 0.05, 0.5, -1, 0.5, -1, 0, 22522, &graph);
    if (status == MIB_OK) status = mib_options_new(&options);
    if (status == MIB_OK) status = mib_options_set_min_sizes(options, 2, 2);
    if (status == MIB_OK) status = mib_options_set_timeout(options, 60);
    if (status == MIB_OK) status = mib_enumerate(graph, options, look, NULL);
    puts(status < 0 ? mib_last_error() : mib_status_text(status));
    mib_options_free(options);
    mib_graph_free(graph);
    return status != MIB_STOPPED;
}
