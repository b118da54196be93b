/* The command line of mib-mpi. */
#ifndef REQUEST_H
#define REQUEST_H

#include <mib.h>

typedef struct {
    int count; /* and not list */
    int help, non_induced, sorted, quiet;
    const char *file, *out_dir, *output;
    const char *format, *delimiter, *columns, *keep, *encoding, *sheet, *comment;
    uint32_t flags, shards, threads, min[2], max[2];
    double min_share[2], max_share[2];
    const char **contains;
    size_t contains_len;
} request;

extern const char request_usage[];

/* Returns NULL, or what is wrong. `contains` needs room for argc labels. */
const char *request_parse(int argc, char **argv, const char **contains, request *out);

#endif
