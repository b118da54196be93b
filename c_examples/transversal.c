/* Runs the paper's OCT-MIB with a transversal of our own. */
#include <inttypes.h>
#include <mib.h>
#include <stdio.h>

int main(void) {
    const uint32_t edges[] = {0, 1, 1, 2, 2, 3, 3, 4, 4, 0, 4, 5}; /* a pentagon with a tail */
    const uint32_t wrong[] = {5}, right[] = {0};
    mib_graph *graph = NULL;
    mib_options *options = NULL;
    uint64_t count = 0;

    mib_status status = mib_graph_new(6, edges, 6, &graph);
    if (status == MIB_OK && mib_set_oct(graph, wrong, 1) < 0) puts(mib_last_error());
    if (status == MIB_OK) status = mib_set_oct(graph, right, 1);
    if (status == MIB_OK) status = mib_options_new(&options);
    if (status == MIB_OK) status = mib_options_set_algorithm(options, MIB_ALGORITHM_OCT_MIB);
    if (status == MIB_OK) status = mib_count(graph, options, &count);
    if (status == MIB_OK) printf("%" PRIu64 " bicliques\n", count);
    if (status < 0) fprintf(stderr, "%s\n", mib_last_error());
    mib_options_free(options);
    mib_graph_free(graph);
    return status != MIB_OK;
}
