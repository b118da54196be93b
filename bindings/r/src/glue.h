#ifndef GLUE_H
#define GLUE_H

#define R_NO_REMAP
#include <R.h>
#include <Rinternals.h>
#include <mib.h>

/* A run owns all that a call allocates, and R frees it however the call ends. */
typedef struct {
    mib_options *options;
    mib_reader *reader;
    mib_cursor *cursor;
    mib_answer *answer;
    SEXP unwinding; /* the token of an interrupt or an error that waits for the library to return */
    int is_unwinding;
} run;

/* Each of these raises an R error unless its argument is what it should be. */
mib_status checked(mib_status status);
SEXP typed(SEXP value, int type, R_xlen_t least_length);
void *address_of(SEXP pointer, const char *tag);
mib_graph *graph_of(SEXP pointer);
run *run_of(SEXP pointer);

/* In memory that R frees. Vertices are numbered from 1 in R. */
uint32_t *vertices_of(SEXP numbers);
const char **texts_of(SEXP texts);

/* Calls R from inside the library. Gives NULL if R would jump, which `ended` then does. */
SEXP shielded(run *run, SEXP (*body)(void *), void *data);
mib_status ended(run *run, mib_status status);
/* The run's answer as a list, which frees it. Vertices become `labels`, of which `rows` are those of rows. */
SEXP take_answer(run *run, mib_status status, SEXP labels, uint32_t rows);
mib_reader *reader_of(run *run, SEXP settings);

SEXP graph_new(SEXP sizes, SEXP ends);
SEXP graph_read(SEXP run, SEXP path, SEXP settings);
SEXP graph_generate(SEXP numbers);
SEXP graph_facts(SEXP pointer);
SEXP graph_labels(SEXP pointer);
SEXP graph_draw(SEXP pointer, SEXP vertices, SEXP sizes, SEXP labels);
SEXP graph_set_oct(SEXP pointer, SEXP vertices);

SEXP run_new(void);
SEXP run_free(SEXP pointer);
SEXP run_ask(SEXP pointer, SEXP graph, SEXP labels, SEXP question, SEXP settings, SEXP in_batches);
SEXP setting_kind(SEXP name, SEXP of_reader);
SEXP records(SEXP columns);

SEXP frame_shown_rows(SEXP shape);
SEXP frame_judge(SEXP run, SEXP cells, SEXP shape, SEXP flags, SEXP settings, SEXP count);
SEXP frame_kept(SEXP rule, SEXP values);
SEXP frame_texts(SEXP run, SEXP texts, SEXP mark);

#endif
