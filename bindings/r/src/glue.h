#ifndef GLUE_H
#define GLUE_H

#define R_NO_REMAP
#include <R.h>
#include <Rinternals.h>
#include <mib.h>

/* Raises an R error for a negative status. */
mib_status checked(mib_status status);
mib_graph *graph_of(SEXP pointer);
/* From R's 1-based integers, in memory that R frees. */
uint32_t *vertices_of(SEXP numbers);

SEXP graph_new(SEXP sizes, SEXP ends);
SEXP graph_read(SEXP path, SEXP flags, SEXP settings);
SEXP graph_generate(SEXP numbers);
SEXP graph_facts(SEXP pointer);
SEXP graph_labels(SEXP pointer);
SEXP graph_draw(SEXP pointer, SEXP vertices, SEXP sizes, SEXP labels);
SEXP graph_set_oct(SEXP pointer, SEXP vertices);

SEXP run_new(SEXP graph, SEXP numbers, SEXP contains);
SEXP run_free(SEXP pointer);
SEXP run_next(SEXP pointer, SEXP labels);
SEXP run_count(SEXP pointer);
SEXP run_count_by_size(SEXP pointer);
SEXP run_largest(SEXP pointer, SEXP labels, SEXP measure, SEXP top);
SEXP run_cover(SEXP pointer, SEXP labels, SEXP top);
SEXP run_sample(SEXP pointer, SEXP labels, SEXP size, SEXP seed, SEXP replace);
SEXP run_estimate(SEXP pointer, SEXP seed, SEXP samples);
SEXP run_oct(SEXP pointer, SEXP exact);
SEXP run_crossing(SEXP pointer, SEXP labels, SEXP members);
SEXP run_independent_sets(SEXP pointer, SEXP labels);
SEXP run_itemsets(SEXP pointer, SEXP labels);

#endif
