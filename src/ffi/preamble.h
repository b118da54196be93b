/* libmib: the maximal induced bicliques of a graph. BSD-3-Clause.
 * Generated from src/ffi; do not edit.
 *
 * A biclique is two non-empty groups of vertices, its sides, with every edge between them. It is
 * induced when neither side has an edge inside, and maximal when no vertex can join either side.
 * This program prints those of a small graph. Each is delivered once.
 *
 *     static int print(const uint32_t *left, size_t left_len,
 *                      const uint32_t *right, size_t right_len, void *user) {
 *         fprintf(user, "%zu by %zu, with %u and %u\n", left_len, right_len, left[0], right[0]);
 *         return 0;
 *     }
 *
 *     int main(void) {
 *         const uint32_t edges[] = {0, 1, 1, 2, 2, 3, 3, 0, 3, 4};
 *         mib_graph *graph = NULL;
 *         mib_status status = mib_graph_new(5, edges, 5, &graph);
 *         if (status == MIB_OK) status = mib_enumerate(graph, NULL, print, stdout);
 *         if (status < 0) fprintf(stderr, "%s\n", mib_last_error());
 *         mib_graph_free(graph);
 *         return status != MIB_OK;
 *     }
 *
 * Terms
 *
 * - A two-mode graph is a table. Its vertices are rows and columns, and each edge joins a row and a
 *   column. The left side of a biclique then holds rows, and the right side columns.
 * - A run is one call that searches. Its options select bicliques, for example by their sizes. A
 *   callback, a limit, a timeout or a cancellation can cut it short.
 * - An independent set is a set of vertices with no edge inside.
 * - A graph is bipartite if its vertices fall into two independent sets. An odd cycle transversal
 *   is a set of vertices without which it is bipartite. Only the algorithm OCT-MIB uses one.
 * - A shard is one of several parts of a listing, which separate processes can do.
 * - A handle is a pointer to an object of the library. Free it with the function of its type.
 *
 * Conventions
 *
 * - A status is MIB_OK, positive if the run was cut short and its result is partial, or negative
 *   for an error, which mib_last_error() explains. Outputs change only if it is not negative.
 * - Handles come first, then inputs, then outputs. NULL options mean the defaults. An array may be
 *   NULL if its length is 0. Any other NULL is MIB_ERROR_NULL, unless a function says otherwise.
 *   The _free functions take NULL.
 * - Arrays are copied. A run keeps the graph and the options as they were at its start, so a
 *   callback may call any function, even one that changes or frees them.
 *   It must not throw or longjmp.
 * - Any number of threads may use a const handle at once. A handle that is not const in a call
 *   must not be in use by another thread.
 * - Callbacks run on the calling thread, one at a time, unless you ask for concurrent ones.
 * - A call uses at most 64 KB of the caller's stack, on a thread or a fiber. Every callback on the
 *   calling thread runs on that stack.
 * - Vertices are numbered from 0. In a biclique of a two-mode graph, the rows and the columns are
 *   each numbered from 0. Where one number must name either kind (labels, transversals, contains),
 *   column j is vertex rows + j.
 * - The library never prints, exits, unwinds, installs a signal handler or leaves a thread behind.
 */
