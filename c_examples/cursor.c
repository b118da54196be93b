/* Pulls the bicliques of a file a batch at a time, and adds up their sizes. */
#include <mib.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    mib_graph *graph = NULL;
    mib_cursor *cursor = NULL;
    mib_status status = mib_graph_read(argc > 1 ? argv[1] : NULL, NULL, 0, &graph);
    if (status == MIB_OK) status = mib_cursor_new(graph, NULL, &cursor);

    size_t room = mib_graph_vertex_count(graph) + 4096, bicliques = 0, total = 0, count;
    uint32_t *vertices = malloc(room * sizeof *vertices), sizes[2 * 256];
    for (int done = 0; status == MIB_OK && !done;) {
        status = mib_cursor_next(cursor, vertices, room, sizes, 256, &count, &done);
        for (size_t i = 0; status >= 0 && i < count; i++, bicliques++)
            total += sizes[2 * i] + sizes[2 * i + 1];
    }
    if (status == MIB_OK) printf("%zu bicliques with %zu vertices\n", bicliques, total);
    if (status < 0) fprintf(stderr, "%s\n", mib_last_error());
    free(vertices);
    mib_cursor_free(cursor);
    mib_graph_free(graph);
    return status != MIB_OK;
}
