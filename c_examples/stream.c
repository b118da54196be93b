#include <mib.h>
#include <stdio.h>

static int print(const uint32_t *left, size_t left_len,
                 const uint32_t *right, size_t right_len, void *user) {
    for (size_t i = 0; i < left_len; i++) fprintf(user, "%u ", left[i]);
    fputs("|", user);
    for (size_t i = 0; i < right_len; i++) fprintf(user, " %u", right[i]);
    return fputs("\n", user) == EOF; /* nonzero stops the run */
}

int main(void) {
    const uint32_t edges[] = {0, 1, 1, 2, 2, 3, 3, 0, 3, 4}; /* a square with a tail */
    mib_graph *graph = NULL;
    mib_status status = mib_graph_new(5, edges, 5, &graph);
    if (status == MIB_OK) status = mib_enumerate(graph, NULL, print, stdout);
    if (status < 0) fprintf(stderr, "%s\n", mib_last_error());
    mib_graph_free(graph);
    return status != MIB_OK;
}
