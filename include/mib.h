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

#ifndef MIB_H
#define MIB_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

// A matrix that lies row after row, as in C.
#define MIB_ROW_MAJOR 0

// A matrix that lies column after column, as in R, Julia and Fortran.
#define MIB_COLUMN_MAJOR 1

// The tuned engine, and the default. The only one that uses threads and shards.
#define MIB_ALGORITHM_AUTO 0

// OCT-MIB of Kloster, Sullivan and van der Poel. It uses the graph's transversal.
#define MIB_ALGORITHM_OCT_MIB 1

// LexMIB, which delivers in the lexicographic order of the sorted lists of all vertices.
#define MIB_ALGORITHM_LEX_MIB 2

// iMBEA of Zhang et al. It refuses a graph that is not bipartite, naming an odd cycle.
#define MIB_ALGORITHM_IMBEA 3

// The place of each number of a rule. This one is the number of rows that have both parts.
#define MIB_RULE_ROWS 0

// The rows that have the antecedent.
#define MIB_RULE_ANTECEDENT_ROWS 1

// The rows that have the consequent.
#define MIB_RULE_CONSEQUENT_ROWS 2

// The share of the antecedent's rows that have the consequent.
#define MIB_RULE_CONFIDENCE 3

// How many times as often both parts come together as they would by chance.
#define MIB_RULE_LIFT 4

// The share of the rows with both parts, less the share that chance would give.
#define MIB_RULE_LEVERAGE 5

// How many times as often the rule would fail by chance as it does. It is infinite if it never fails.
#define MIB_RULE_CONVICTION 6

// Measures a biclique by the product of the sizes of the sides.
#define MIB_MEASURE_EDGES 0

// Measures a biclique by their sum.
#define MIB_MEASURE_VERTICES 1

// Measures a biclique by the smaller of them.
#define MIB_MEASURE_BALANCE 2

// Measures a biclique by the left side. Unless the graph is two-mode, either side may be that.
#define MIB_MEASURE_LEFT 3

// Measures a biclique by the right side.
#define MIB_MEASURE_RIGHT 4

// A column of sets of vertices. In a two-mode graph they are rows.
#define MIB_HOLDS_LEFT 1

// The same, but in a two-mode graph they are columns, numbered from 0.
#define MIB_HOLDS_RIGHT 2

// The same, but of any vertices. Columns are numbered on from the rows.
#define MIB_HOLDS_VERTICES 3

// A column of numbers that are whole.
#define MIB_HOLDS_WHOLE 4

// A column of any numbers.
#define MIB_HOLDS_REAL 5

// A column of numbers that are 1 for yes and 0 for no.
#define MIB_HOLDS_FLAG 6

// A column of texts that are whole numbers of any size.
#define MIB_HOLDS_COUNT 7

// A column of any texts.
#define MIB_HOLDS_TEXT 8

// Finds blocks that have far more edges than the degrees of their vertices explain.
#define MIB_GOAL_SURPRISE 0

// Finds blocks whose union differs from the graph in few cells.
#define MIB_GOAL_ERRORS 1

// The two ends of edges are rows and columns, each with their own labels (--two-mode in messages).
#define MIB_READ_TWO_MODE 1

// The first line of a table holds names of columns or sizes (--header).
#define MIB_READ_HEADER 2

// The first line of a table holds data (--no-header).
#define MIB_READ_NO_HEADER 4

// Number vertices by first appearance even if all labels are numbers, which are else sorted.
#define MIB_READ_FILE_ORDER 8

// A label means the same vertex at either end of an edge (--one-mode).
#define MIB_READ_ONE_MODE 16

// The first column of the frame is its index, or its row names.
#define MIB_FRAME_HAS_INDEX 1

// The frame was made by pivoting.
#define MIB_FRAME_IS_PIVOTED 2

// The frame has only the columns that its user has named.
#define MIB_FRAME_IS_CHOSEN 4

// A table with a row for each result. Its functions give 0 or NULL for NULL, and for a column or a row that it
// lacks. What they point to lives as long as the answer.
typedef struct mib_answer mib_answer;

// A flag for cancelling. Once it is raised, every run whose options have it stops within about 50 ms.
typedef struct mib_cancel mib_cancel;

// What the bicliques of mib_cover hold. Its functions give 0 for NULL.
typedef struct mib_coverage mib_coverage;

// A listing that is read at the caller's pace, in bounded memory. It searches on a thread of its
// own until it is freed, so it cannot be used or freed in the child of a fork.
typedef struct mib_cursor mib_cursor;

// About how many bicliques there are. Its numbers are logarithms to base 10, and -INFINITY for 0.
typedef struct mib_estimation mib_estimation;

// A listing as a folder with a manifest and a file for each finished shard. Any number of
// processes may write into it at once, and a later run can finish it.
typedef struct mib_folder mib_folder;

// A simple undirected graph. Loops are dropped and repeated edges merged.
typedef struct mib_graph mib_graph;

// The settings of a run. Settings that contradict each other are refused when a run starts.
typedef struct mib_options mib_options;

// The settings by which a file is read. Each string is that of the command line's flag of the same
// name, which messages speak of. NULL leaves a setting to be detected.
typedef struct mib_reader mib_reader;

// How a call ended: 0, positive if it was cut short, negative for an error.
typedef int32_t mib_status;

// Gets an estimate of the fraction done, which never falls, and the results so far. Nonzero stops
// the run.
typedef int (*mib_progress_callback)(double fraction, uint64_t bicliques, void *user);

// Gets what a phase of OCT-MIB did: "bipartite", "transversal", "initialisation" or "expansion".
typedef void (*mib_phase_callback)(const char *name,
                                   double seconds,
                                   uint64_t bicliques,
                                   uint64_t independent_sets,
                                   void *user);

// Gets the columns of the two parts of a rule, and its numbers at the places MIB_RULE_*. All are borrowed until it
// returns. Nonzero stops the run.
typedef int (*mib_rule_callback)(const uint32_t *antecedent,
                                 size_t antecedent_len,
                                 const uint32_t *consequent,
                                 size_t consequent_len,
                                 const double *numbers,
                                 void *user);

// Gets the sides of a biclique, which are borrowed until it returns. Nonzero stops the run.
typedef int (*mib_callback)(const uint32_t *left,
                            size_t left_len,
                            const uint32_t *right,
                            size_t right_len,
                            void *user);

// Gets the columns of a closed itemset, which are borrowed until it returns, and the number of rows that
// have them. Nonzero stops the run.
typedef int (*mib_itemset_callback)(const uint32_t *items, size_t len, uint32_t support, void *user);

// Gets the number of bicliques with sides of these sizes, in decimal. Nonzero stops the run.
typedef int (*mib_size_callback)(uint32_t left_len,
                                 uint32_t right_len,
                                 const char *count,
                                 void *user);

// Gets a set of vertices, which is borrowed until it returns. Nonzero stops the run.
typedef int (*mib_set_callback)(const uint32_t *vertices, size_t len, void *user);

// Counts in whole columns of a frame, which are numbered from 0. `fact` is "distinct" (the values of column `a`,
// without the missing one), "common" (those that `a` and `b` share), "zeros" or "gaps".
typedef size_t (*mib_fact_callback)(const char *fact, size_t a, size_t b, void *user);

// The call did all that it was asked.
#define MIB_OK 0

// A callback returned nonzero.
#define MIB_STOPPED 1

// As many results were given as the limit allows. There may be no more.
#define MIB_LIMIT_REACHED 2

// The timeout ran out.
#define MIB_TIMED_OUT 3

// Cancellation was requested.
#define MIB_CANCELLED 4

// A required pointer is NULL.
#define MIB_ERROR_NULL -1

// A vertex, row or column is out of range.
#define MIB_ERROR_OUT_OF_RANGE -2

// A size overflows, or is above a limit. A graph has at most 2^30 vertices.
#define MIB_ERROR_TOO_LARGE -3

// A value is none of its constants or names.
#define MIB_ERROR_UNKNOWN_CONSTANT -4

// An argument makes no sense, alone or beside another.
#define MIB_ERROR_INVALID_ARGUMENT -5

// The set leaves an odd cycle.
#define MIB_ERROR_NOT_TRANSVERSAL -6

// The algorithm needs a bipartite graph.
#define MIB_ERROR_NOT_BIPARTITE -7

// The set holds an edge.
#define MIB_ERROR_NOT_INDEPENDENT -8

// An allocation failed. All handles stay usable.
#define MIB_ERROR_OUT_OF_MEMORY -9

// The algorithm needs more than the memory budget.
#define MIB_ERROR_OVER_BUDGET -10

// The count does not fit 64 bits.
#define MIB_ERROR_OVERFLOW -11

// The caller's buffer is too small.
#define MIB_ERROR_BUFFER_TOO_SMALL -12

// A file could not be read or written.
#define MIB_ERROR_IO -13

// A file is malformed or ambiguous.
#define MIB_ERROR_FORMAT -14

// The output folder belongs to another run.
#define MIB_ERROR_MISMATCH -15

// No vertex has this label.
#define MIB_ERROR_NOT_FOUND -16

// A bug in the library.
#define MIB_ERROR_INTERNAL -17

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The message of this thread's last error: the function, the cause and the value, in UTF-8.
// It is empty before the first, and holds until the next.
const char *mib_last_error(void);

// A few fixed words for any status.
const char *mib_status_text(mib_status status);

// The library's version, as "major.minor.patch".
const char *mib_version(void);

// A graph on the vertices 0 to vertex_count - 1. `edges` holds 2 * edge_count ends.
mib_status mib_graph_new(uint32_t vertex_count,
                         const uint32_t *edges,
                         size_t edge_count,
                         struct mib_graph **out);

// A two-mode graph. `edges` holds edge_count pairs of a row and a column.
mib_status mib_graph_new_two_mode(uint32_t rows,
                                  uint32_t columns,
                                  const uint32_t *edges,
                                  size_t edge_count,
                                  struct mib_graph **out);

// A two-mode graph from rows * columns cells, in which any nonzero is an edge. `layout` is
// MIB_ROW_MAJOR or MIB_COLUMN_MAJOR.
mib_status mib_graph_from_matrix(uint32_t rows,
                                 uint32_t columns,
                                 const uint8_t *cells,
                                 uint32_t layout,
                                 struct mib_graph **out);

// A graph from compressed sparse rows: vertex v has the neighbours from offsets[v] up to
// offsets[v + 1]. `offsets` has vertex_count + 1 entries and starts at 0. An edge may be listed
// from one end or from both.
mib_status mib_graph_from_csr(uint32_t vertex_count,
                              const size_t *offsets,
                              const uint32_t *neighbours,
                              struct mib_graph **out);

// A random graph of the paper's generator, numbered left, right, transversal, and with that
// transversal set. The paper has both cv at 0.5. A negative oct_density (inside the transversal)
// or cross_density (from it to the rest) stands for `density`. A nonzero oct_matching makes the
// transversal a perfect matching.
mib_status mib_graph_generate(uint32_t left,
                              uint32_t right,
                              uint32_t transversal,
                              double density,
                              double cv,
                              double oct_density,
                              double oct_cv,
                              double cross_density,
                              int oct_matching,
                              uint32_t seed,
                              struct mib_graph **out);

// Frees a graph. Runs and cursors that were started on it go on.
void mib_graph_free(struct mib_graph *graph);

// The number of vertices, rows and columns together. 0 for NULL.
uint32_t mib_graph_vertex_count(const struct mib_graph *graph);

// A new graph without `count` vertices. The others keep their order and their labels, and are numbered anew.
mib_status mib_graph_without(const struct mib_graph *graph,
                             const uint32_t *vertices,
                             size_t count,
                             struct mib_graph **out);

// The number of edges, without loops and repeats. 0 for NULL.
size_t mib_graph_edge_count(const struct mib_graph *graph);

// The number of rows of a two-mode graph, and otherwise 0. So entry j of a right side is always
// vertex mib_graph_row_count(graph) + j.
uint32_t mib_graph_row_count(const struct mib_graph *graph);

// The neighbours of a vertex, in increasing order. They live as long as the graph.
mib_status mib_graph_neighbours(const struct mib_graph *graph,
                                uint32_t vertex,
                                const uint32_t **neighbours,
                                size_t *count);

// The number of connected components, isolated vertices among them.
mib_status mib_graph_component_count(const struct mib_graph *graph, size_t *count);

// The defaults: every biclique, by MIB_ALGORITHM_AUTO, on one thread.
mib_status mib_options_new(struct mib_options **out);

// The defaults of a wrapper for the language "python", "r" or "julia". Its messages name settings as that does.
mib_status mib_options_new_for(const char *language,
                               struct mib_options **out);

// Sets any setting of a search by its name, such as "min_left" to "5%". These are the flags that
// `mib COMMAND --help` lists, with _ for -. mib_setting_kind says how a value is written.
mib_status mib_options_set(struct mib_options *options, const char *name, const char *value);

// How the value of a setting of mib_options_set is written, or NULL if there is no such setting:
// "flag" (true or false), "whole" or "bytes" (a whole number), "bound" (that, or a share such as 5%), "seconds",
// "shard" (as in 0/4), "vertices" (their numbers, with commas between), "labels" (a line each),
// "choice" (a name), "columns" or "text".
const char *mib_setting_kind(const char *name);

// Frees options.
void mib_options_free(struct mib_options *options);

// Picks one of MIB_ALGORITHM_*. All give the same set of bicliques.
mib_status mib_options_set_algorithm(struct mib_options *options, uint32_t algorithm);

// Searches on this many threads (at most 1024), or on all cores for 0. They are started and joined
// within the call. One thread gives the same order every run.
mib_status mib_options_set_threads(struct mib_options *options, uint32_t threads);

// If nonzero, mib_enumerate calls back from all searching threads at once. After one callback has
// asked to stop, only calls that were already beginning still happen.
mib_status mib_options_set_concurrent(struct mib_options *options, int concurrent);

// Selects bicliques whose sides are at least this large, and prunes the search. Unless the graph
// is two-mode, a biclique passes if it fits either way round, and it is delivered that way round.
mib_status mib_options_set_min_sizes(struct mib_options *options, uint32_t left, uint32_t right);

// Selects bicliques whose sides are at most this large. UINT32_MAX is no bound.
mib_status mib_options_set_max_sizes(struct mib_options *options, uint32_t left, uint32_t right);

// Like mib_options_set_min_sizes, with shares from 0 to 1 of the rows and of the columns, rounded up.
// Unless the graph is two-mode, both are shares of its vertices. The minimum sizes apply as well.
mib_status mib_options_set_min_shares(struct mib_options *options,
                                      double left,
                                      double right);

// The same for the maximum sizes. A share of 1 is no bound.
mib_status mib_options_set_max_shares(struct mib_options *options, double left, double right);

// Selects bicliques that hold all of these vertices, at a cost that depends on their neighbourhood.
mib_status mib_options_set_contains(struct mib_options *options,
                                    const uint32_t *vertices,
                                    size_t count);

// If nonzero, asks for maximal bicliques whose sides may hold edges.
mib_status mib_options_set_non_induced(struct mib_options *options, int non_induced);

// If nonzero, each side is delivered in increasing order.
mib_status mib_options_set_sorted(struct mib_options *options, int sorted);

// Stops with MIB_LIMIT_REACHED after this many results. UINT64_MAX is no limit.
mib_status mib_options_set_limit(struct mib_options *options, uint64_t limit);

// Stops with MIB_TIMED_OUT this long after the start of a call. INFINITY is no timeout.
mib_status mib_options_set_timeout(struct mib_options *options, double seconds);

// Stops with MIB_CANCELLED once the flag is raised. NULL is no flag. The options keep it alive.
mib_status mib_options_set_cancel(struct mib_options *options, const struct mib_cancel *cancel);

// Reports on the calling thread about ten times a second, and with a fraction of 1 at the end of a
// complete run. NULL is no report.
mib_status mib_options_set_progress(struct mib_options *options,
                                    mib_progress_callback callback,
                                    void *user);

// Reports each phase when mib_enumerate or a count with OCT-MIB ends. NULL is no report.
mib_status mib_options_set_phase_report(struct mib_options *options,
                                        mib_phase_callback callback,
                                        void *user);

// Limits the memory that a run may use to remember things. The default is 1 GiB. A count that would
// need more only gets slower. LexMIB, OCT-MIB, iMBEA and MCB fail with MIB_ERROR_OVER_BUDGET.
mib_status mib_options_set_memory_budget(struct mib_options *options, size_t bytes);

// Lists or counts only part `index` (from 0) of `count` disjoint parts that together are complete.
// They depend on the graph, the selection and the library's version, not on threads or processor.
// The graph keeps its preparation for the next shard.
mib_status mib_options_set_shard(struct mib_options *options, uint32_t index, uint32_t count);

// A flag that is not yet raised.
mib_status mib_cancel_new(struct mib_cancel **out);

// Raises the flag, from any thread or from a signal handler. Does nothing for NULL.
void mib_cancel_request(const struct mib_cancel *cancel);

// Lowers the flag, for another run. Does nothing for NULL.
void mib_cancel_reset(const struct mib_cancel *cancel);

// Frees a flag.
void mib_cancel_free(struct mib_cancel *cancel);

// Calls back, on the calling thread, with each association rule of a two-mode graph. The bounds apply to the itemset
// of both parts. It takes the settings "min_confidence", "min_lift", "consequent", "max_consequent" and
// "non_redundant". With "top" it gives only the best "by" "lift", "confidence" or "rows", in order.
mib_status mib_rules(const struct mib_graph *graph,
                     const struct mib_options *options,
                     mib_rule_callback callback,
                     void *user);

// Calls back with each maximal induced biclique that the options select, in no particular order.
// With the default algorithm, memory does not grow with their number.
mib_status mib_enumerate(const struct mib_graph *graph,
                         const struct mib_options *options,
                         mib_callback callback,
                         void *user);

// Like mib_enumerate on a two-mode graph, but gives only the size of each left side. In a table of
// transactions, the results are the closed itemsets with their supports. It is faster where left sides are
// large. It always calls back on the calling thread.
//
// The setting "kind" asks for "maximal" or all "frequent" itemsets instead, here and in the counts. With "top" it
// gives only those with the most rows, in that order.
mib_status mib_itemsets(const struct mib_graph *graph,
                        const struct mib_options *options,
                        mib_itemset_callback callback,
                        void *user);

// Counts what mib_enumerate would deliver, multiplying instead of listing where it can. If the
// run is cut short the count is a lower bound. MIB_ERROR_OVERFLOW if it needs more than 64 bits.
mib_status mib_count(const struct mib_graph *graph,
                     const struct mib_options *options,
                     uint64_t *count);

// Like mib_count, of any size, in decimal. Free the text with mib_text_free.
mib_status mib_count_text(const struct mib_graph *graph,
                          const struct mib_options *options,
                          char **text);

// Frees a text of mib_count_text or mib_draw.
void mib_text_free(char *text);

// Counts by the sizes of the sides, and calls back with each pair that occurs, in increasing order. If a
// biclique could be delivered either way round, its smaller side counts as left. It takes no limit.
mib_status mib_count_by_size(const struct mib_graph *graph,
                             const struct mib_options *options,
                             mib_size_callback callback,
                             void *user);

// Finds the `top` largest bicliques by one of MIB_MEASURE_*, and calls back with them, largest first
// and sorted. If the run is cut short they are the best so far. A complete run gives the same sizes on
// any number of threads, and on one thread the same bicliques every time.
mib_status mib_largest(const struct mib_graph *graph,
                       const struct mib_options *options,
                       uint32_t by,
                       size_t top,
                       mib_callback callback,
                       void *user);

// Like mib_largest. It also writes an upper bound: no selected biclique has a greater measure than
// `at_most`, even if the run is cut short. If `top` or the limit is 0, that is UINT64_MAX.
mib_status mib_largest_bounded(const struct mib_graph *graph,
                               const struct mib_options *options,
                               uint32_t by,
                               size_t top,
                               mib_callback callback,
                               void *user,
                               uint64_t *at_most);

// Calls back with a sample of `size` sorted bicliques in random order, exactly uniform and fixed by
// `seed`. Unless `replace` is nonzero they differ, so there are fewer if the graph has fewer. It
// takes two counts on one thread, and gives nothing if it is cut short.
mib_status mib_sample(const struct mib_graph *graph,
                      const struct mib_options *options,
                      size_t size,
                      uint64_t seed,
                      int replace,
                      mib_callback callback,
                      void *user);

// MCB: calls back with each maximal crossing biclique, an induced one whose left side lies in the
// independent set `vertices` and whose right side lies outside it. Columns keep their number as
// vertices. It runs on one thread, and takes no algorithm, shard or non-induced option.
mib_status mib_crossing(const struct mib_graph *graph,
                        const struct mib_options *options,
                        const uint32_t *vertices,
                        size_t count,
                        mib_callback callback,
                        void *user);

// Calls back with each maximal independent set, in increasing order, by the algorithm of Tsukiyama et al.
// The bounds of the left side apply to its size. The other options apply as for mib_crossing.
mib_status mib_independent_sets(const struct mib_graph *graph,
                                const struct mib_options *options,
                                mib_set_callback callback,
                                void *user);

// Asks a question by its name, such as "largest" or "count_by_size", and gives all its results in one answer.
// Its own arguments, such as "top", are settings of mib_options_set. A setting that it does not take is refused.
mib_status mib_ask(const struct mib_graph *graph,
                   const char *question,
                   const struct mib_options *options,
                   struct mib_answer **out);

// Finds blocks, which are like bicliques but may lack edges. It chooses their number, up to `top`, for which
// SIZE_MAX is no bound. `by` is one of MIB_GOAL_*. It also takes the settings "min_density" and "seed".
//
// The answer has the best first, with the columns "left", "right", "edges", "density", "expected" and "score". Its
// facts are the edges that are "missed" and the "gaps" that are covered. This is a heuristic. If the run is cut
// short, the blocks are the best so far.
mib_status mib_blocks(const struct mib_graph *graph,
                      const struct mib_options *options,
                      uint32_t by,
                      size_t top,
                      struct mib_answer **out);

// The number of results.
size_t mib_answer_row_count(const struct mib_answer *answer);

// The number of columns.
size_t mib_answer_column_count(const struct mib_answer *answer);

// The name of a column, which are numbered from 0.
const char *mib_answer_name(const struct mib_answer *answer, size_t column);

// One of MIB_HOLDS_*.
uint32_t mib_answer_holds(const struct mib_answer *answer, size_t column);

// The vertices of a column of sets, one set after the other.
const uint32_t *mib_answer_vertices(const struct mib_answer *answer, size_t column);

// For each row, where its set ends among those vertices. It starts where the one before ends.
const size_t *mib_answer_ends(const struct mib_answer *answer, size_t column);

// The cells of a column of numbers.
const double *mib_answer_numbers(const struct mib_answer *answer, size_t column);

// A cell of a column of texts.
const char *mib_answer_text(const struct mib_answer *answer, size_t column, size_t row);

// A table of one row, with what is known of the results as a whole, such as "covered" for a cover. It belongs
// to the answer.
const struct mib_answer *mib_answer_facts(const struct mib_answer *answer);

// A sentence on why the answer is partial or unreliable. NULL if it is neither.
const char *mib_answer_caveat(const struct mib_answer *answer);

// Frees an answer.
void mib_answer_free(struct mib_answer *answer);

// Nonzero if the options have bounds that differ by side, or shares, though the bipartite graph is not two-mode.
// Either kind of vertex may then be on the left, which deserves a warning.
int mib_sides_may_swap(const struct mib_graph *graph,
                       const struct mib_options *options);

// Starts a listing as mib_enumerate would. The timeout runs from now. Progress is reported from
// mib_cursor_next, and that callback must leave the cursor alone.
mib_status mib_cursor_new(const struct mib_graph *graph,
                          const struct mib_options *options,
                          struct mib_cursor **out);

// Fills the buffers with the next `count` bicliques. `sizes` has room for 2 * biclique_capacity
// entries and gets the lengths of each left and right side; `vertices` gets those sides one after
// the other. A vertex_capacity of the graph's vertex count always holds one biclique; if the next
// does not fit, MIB_ERROR_BUFFER_TOO_SMALL leaves it for another try.
//
// It returns within about 50 ms, with a count of 0 if nothing has been found yet. `done` becomes
// nonzero with the last batch, and the status is then that of the whole run.
mib_status mib_cursor_next(struct mib_cursor *cursor,
                           uint32_t *vertices,
                           size_t vertex_capacity,
                           uint32_t *sizes,
                           size_t biclique_capacity,
                           size_t *count,
                           int *done);

// Like mib_cursor_new, for any question of mib_ask that is a listing. Read it with mib_cursor_next_answer.
mib_status mib_cursor_ask(const struct mib_graph *graph,
                          const char *question,
                          const struct mib_options *options,
                          struct mib_cursor **out);

// Like mib_cursor_next, but gives the next results as an answer, which may have no row. A cursor is read with
// one of the two only.
mib_status mib_cursor_next_answer(struct mib_cursor *cursor,
                                  int *done,
                                  struct mib_answer **out);

// Stops the search if it is still running, joins its thread, and frees the cursor.
void mib_cursor_free(struct mib_cursor *cursor);

// Estimates what mib_count would give, by searching random parts of the tree. It spends the timeout,
// or 5 s without one, and then returns MIB_OK. MIB_TIMED_OUT means that the time was too short for
// any estimate, so that `out` holds only a lower bound. If a third of that is enough, it gives the exact count.
// Unless `samples` is 0 it takes that many instead, tries no exact count, and depends on `seed` alone.
// It takes no limit, shard or algorithm.
mib_status mib_estimate(const struct mib_graph *graph,
                        const struct mib_options *options,
                        uint64_t seed,
                        uint64_t samples,
                        struct mib_estimation **out);

// The estimate. NAN for NULL.
double mib_estimation_log10(const struct mib_estimation *estimation);

// The lower end of an interval that holds the count about nine times in ten. NAN for NULL.
double mib_estimation_log10_low(const struct mib_estimation *estimation);

// Its upper end. NAN for NULL.
double mib_estimation_log10_high(const struct mib_estimation *estimation);

// 0 if a few samples carry all the weight, and for NULL. The count may then lie far above the interval.
int mib_estimation_is_reliable(const struct mib_estimation *estimation);

// How many independent samples of the search it rests on. 0 for NULL.
uint64_t mib_estimation_samples(const struct mib_estimation *estimation);

// The exact count in decimal, valid as long as the handle. NULL if the time was not enough for it.
const char *mib_estimation_exact(const struct mib_estimation *estimation);

// Frees an estimation.
void mib_estimation_free(struct mib_estimation *estimation);

// Finds few selected bicliques that together hold every edge. With a `top` other than SIZE_MAX it
// finds at most that many, which hold as many edges as it can find. It calls back with them, sorted,
// in the order of their gains. The gain of a biclique is the number of edges that it adds to those
// before it. If the run is cut short, they are the best so far.
//
// It runs on one thread, and takes no limit, shard or algorithm. It takes the settings "trim" and "share". `out` may be NULL.
mib_status mib_cover(const struct mib_graph *graph,
                     const struct mib_options *options,
                     size_t top,
                     mib_callback callback,
                     void *user,
                     struct mib_coverage **out);

// The gain of the biclique with this index, from 0. It is 0 beyond the last one.
uint64_t mib_coverage_gain(const struct mib_coverage *coverage, size_t index);

// How many edges the bicliques hold together.
uint64_t mib_coverage_covered(const struct mib_coverage *coverage);

// Those as a share of the graph's edges, from 0 to 1.
double mib_coverage_share(const struct mib_coverage *coverage);

// How many edges are proven to be in no selected biclique.
uint64_t mib_coverage_uncoverable(const struct mib_coverage *coverage);

// For how many more edges that is not known. It is 0 after a complete run without a `top`.
uint64_t mib_coverage_undecided(const struct mib_coverage *coverage);

// It takes at least this many bicliques to hold all edges that can be covered.
size_t mib_coverage_at_least(const struct mib_coverage *coverage);

// Nonzero if every edge of the graph is covered, and it is proven that no fewer bicliques can do that.
int mib_coverage_is_minimum(const struct mib_coverage *coverage);

// Frees a coverage.
void mib_coverage_free(struct mib_coverage *coverage);

// Draws the graph's matrix as SVG, in which `count` bicliques show as coloured blocks over the other
// edges. They are laid out as mib_cursor_next gives them: `sizes` has the lengths of each left and
// right side, and `vertices` has those sides one after the other. They may be those of mib_blocks, whose
// missing edges show as holes.
//
// `labels` has a UTF-8 text for each vertex. If it is NULL, the picture shows the labels of the graph's
// file, or else numbers. Free the picture with mib_text_free.
mib_status mib_draw(const struct mib_graph *graph,
                    const uint32_t *vertices,
                    const uint32_t *sizes,
                    size_t count,
                    const char *const *labels,
                    char **svg);

// Sets the odd cycle transversal that OCT-MIB uses: vertices without which the graph is bipartite.
// It never changes a result. If an odd cycle is left, the message names it and nothing changes.
mib_status mib_set_oct(struct mib_graph *graph, const uint32_t *vertices, size_t count);

// Writes the transversal that OCT-MIB would use, in increasing order: the one that was set, or else the
// heuristic's. A capacity of the vertex count always holds it. With a capacity of 0 only `count`
// is written.
mib_status mib_get_oct(const struct mib_graph *graph,
                       uint32_t *vertices,
                       size_t capacity,
                       size_t *count);

// Finds a small transversal in near-linear time, or if `exact` is nonzero a minimum, and writes it
// as mib_get_oct does. Of the options it takes the timeout, cancellation and progress. If it is
// cut short the set is valid, but only the best so far and not proven to be a minimum.
mib_status mib_oct(const struct mib_graph *graph,
                   const struct mib_options *options,
                   int exact,
                   uint32_t *vertices,
                   size_t capacity,
                   size_t *count);

// Reads a graph from a file, which may be gzipped. `format` is NULL to detect it, or one of "edges",
// "adjacency", "el", "matrix", "adjacency-matrix", "mtx", "dimacs", "metis", "pajek", "gml",
// "graphml", "fimi", "cxt", "baskets", "gmt", "sif", "xlsx" and "categories". `flags` is 0 or a sum of MIB_READ_*.
//
// A file that is malformed, or could be read in two ways, gives MIB_ERROR_FORMAT. The message has
// the line and the cause. A mib_reader has more settings.
mib_status mib_graph_read(const char *path,
                          const char *format,
                          uint32_t flags,
                          struct mib_graph **out);

// Like mib_graph_read, from `size` bytes.
mib_status mib_graph_read_memory(const void *bytes,
                                 size_t size,
                                 const char *format,
                                 uint32_t flags,
                                 struct mib_graph **out);

// Like mib_graph_read, from a stream to its end. The stream stays open.
mib_status mib_graph_read_stream(FILE *stream,
                                 const char *format,
                                 uint32_t flags,
                                 struct mib_graph **out);

// How the graph was read: the format's name, then a line for each thing that was decided or
// dropped. Empty if it was not read from a file, and for NULL. It lives as long as the graph.
const char *mib_graph_notes(const struct mib_graph *graph);

// For a graph that was read from a table, a line that says what became of its columns. Otherwise
// empty, and for NULL. It lives as long as the graph.
const char *mib_graph_summary(const struct mib_graph *graph);

// Nonzero if the graph was read from a file that gives its edges a direction. 0 for NULL.
int mib_graph_direction_ignored(const struct mib_graph *graph);

// The label of a vertex in UTF-8, which lives as long as the graph. NULL if the graph was not read
// from a file, or the vertex is out of range.
const char *mib_graph_label(const struct mib_graph *graph, uint32_t vertex);

// The vertex of a label. Where a row and a column share one, write "row:LABEL" or "column:LABEL".
mib_status mib_graph_vertex(const struct mib_graph *graph, const char *label, uint32_t *vertex);

// Reads a set for mib_set_oct or mib_crossing from the labels on a file's first line, which may be
// empty, and writes it as mib_get_oct does. A second line, as `mib oct` writes it, is skipped.
mib_status mib_graph_read_vertices(const struct mib_graph *graph,
                                   const char *path,
                                   uint32_t *vertices,
                                   size_t capacity,
                                   size_t *count);

// A reader that detects everything.
mib_status mib_reader_new(struct mib_reader **out);

// The same for a wrapper, as mib_options_new_for has it.
mib_status mib_reader_new_for(const char *language, struct mib_reader **out);

// Sets any setting of a reader by its name, as mib_options_set does for a search.
mib_status mib_reader_set(struct mib_reader *reader, const char *name, const char *value);

// Like mib_setting_kind, for the settings of a reader.
const char *mib_reader_setting_kind(const char *name);

// Frees a reader.
void mib_reader_free(struct mib_reader *reader);

// 0 or a sum of MIB_READ_*.
mib_status mib_reader_set_flags(struct mib_reader *reader, uint32_t flags);

// One of the names that mib_graph_read takes.
mib_status mib_reader_set_format(struct mib_reader *reader, const char *format);

// What separates the cells of a table: "tab", "blank" (runs of spaces and tabs), or any other text.
mib_status mib_reader_set_delimiter(struct mib_reader *reader, const char *delimiter);

// The columns to read: names, numbers from 1, or ranges such as "3-7" and "4-", with commas between.
// For edges they are the two ends, then perhaps a value. For a matrix they are the names of the rows,
// or 0 if it has none, then the cells.
mib_status mib_reader_set_columns(struct mib_reader *reader,
                                  const char *columns);

// Which values make an edge: "nonzero", "present" (neither empty nor NA), "all", or a comparison
// such as ">=3".
mib_status mib_reader_set_keep(struct mib_reader *reader, const char *keep);

// The encoding of the text, such as "windows-1251".
mib_status mib_reader_set_encoding(struct mib_reader *reader, const char *encoding);

// The sheet of a workbook, by name or by number from 1.
mib_status mib_reader_set_sheet(struct mib_reader *reader, const char *sheet);

// What starts a comment in a table, or "none".
mib_status mib_reader_set_comment(struct mib_reader *reader, const char *comment);

// Like mib_graph_read, with the reader's settings.
mib_status mib_reader_read(const struct mib_reader *reader,
                           const char *path,
                           struct mib_graph **out);

// Like mib_graph_read_memory, with the reader's settings.
mib_status mib_reader_read_memory(const struct mib_reader *reader,
                                  const void *bytes,
                                  size_t size,
                                  struct mib_graph **out);

// Like mib_graph_read_stream, with the reader's settings.
mib_status mib_reader_read_stream(const struct mib_reader *reader,
                                  FILE *stream,
                                  struct mib_graph **out);

// How many rows of a frame mib_reader_judge sees: the first ones, and the last.
size_t mib_frame_shown_rows(size_t rows, size_t columns);

// Says how to read a data frame, or gives MIB_ERROR_FORMAT with the readings that could be meant. For each column
// in turn, `cells` has its name and the texts of the shown rows. A missing value is empty, and each item of a list
// is followed by the byte 31. `flags` is a sum of MIB_FRAME_*.
//
// The answer's one column has the numbers of the columns that hold the second ends of edges, the cells of a
// matrix, or the items. Its facts are "format", "two_mode" and "rows" (how many to read), and where they apply
// "names" (the column of the first ends), "value" (that of the edges' values), "keep" and "split".
mib_status mib_reader_judge(const struct mib_reader *reader,
                            const char *const *cells,
                            size_t rows,
                            size_t columns,
                            uint32_t flags,
                            mib_fact_callback callback,
                            void *user,
                            struct mib_answer **out);

// Writes for each value whether it makes an edge by a rule of mib_reader_set_keep. NAN is a missing value.
mib_status mib_frame_kept(const char *rule,
                          const double *values,
                          size_t count,
                          int *is_kept);

// Takes some distinct texts apart as a reader would. The answer has a row for each, or with a `mark` for each item
// between those marks. Its columns are "text", "from" (the place of the text that it is from), "is_number", "number"
// (what it means in a matrix; NAN for a gap), and without a mark "first" (the place of the first text that differs
// from it at most by its Unicode form or by no-break spaces).
mib_status mib_frame_texts(const char *const *texts,
                           size_t count,
                           const char *mark,
                           struct mib_answer **out);

// Opens or creates the folder of the listing that the graph and options give. `output` is "text",
// "jsonl" or "csv", or NULL for "text". A shard_count of 0 keeps the folder's, or takes 64. A folder
// of another graph, selection or output, or of a later release's split, is MIB_ERROR_MISMATCH, and
// is left untouched.
mib_status mib_folder_open(const struct mib_graph *graph,
                           const struct mib_options *options,
                           const char *path,
                           const char *output,
                           uint32_t shard_count,
                           struct mib_folder **out);

// The number of shards. 0 for NULL.
uint32_t mib_folder_shard_count(const struct mib_folder *folder);

// Nonzero if the file of a shard is there, and so whole. 0 for NULL.
int mib_folder_is_done(const struct mib_folder *folder, uint32_t shard);

// Nonzero if an earlier release, which split the work in another way, began the folder. Its missing
// shards then cost a whole run together, however few they are, and writing a shard that is done
// changes nothing and gives 0 lines. 0 for NULL.
int mib_folder_is_of_older_split(const struct mib_folder *folder);

// Lists a shard into its file, which appears only on MIB_OK, and gives the number of its lines.
// Progress and the timeout are those of this one shard, and that callback must not free the folder.
mib_status mib_folder_write_shard(const struct mib_folder *folder, uint32_t shard, uint64_t *count);

// Frees the handle. The folder stays.
void mib_folder_free(struct mib_folder *folder);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* MIB_H */
