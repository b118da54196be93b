#include "request.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char request_usage[] =
    "usage: mpirun mib-mpi count FILE [FLAGS]\n"
    "       mpirun mib-mpi list FILE --out-dir DIR [--output text|jsonl|csv] [--sorted] [FLAGS]\n"
    "  --shards K     parts to hand out [as the folder has, or 8 a rank and at least 64]\n"
    "  --threads N    threads of each rank [1]\n"
    "As for mib: --min-left N or N%, --min-right N, --max-left N, --max-right N, --contains LABEL,\n"
    "  --non-induced, --format NAME, --two-mode, --one-mode, --header, --no-header, --delimiter X,\n"
    "  --columns LIST, --keep RULE, --encoding NAME, --sheet NAME, --comment MARK, --quiet\n"
    "Run a listing again to finish what is missing.\n";

static const char *wrong(const char *what, const char *argument) {
    static char text[256];
    snprintf(text, sizeof text, "%s %s", what, argument);
    return text;
}

const char *request_parse(int argc, char **argv, const char **contains, request *out) {
    *out = (request){.threads = 1, .min = {1, 1}, .max = {UINT32_MAX, UINT32_MAX}, .max_share = {1, 1},
                     .contains = contains};
    int two_mode = 0, one_mode = 0, header = 0, no_header = 0;
    const char *command = NULL, *label = NULL;
    const struct {
        const char *name;
        int *on;
        uint32_t *number;
        const char **text;
        double *share;
    } flags[] = {
        {"--help", .on = &out->help},           {"-h", .on = &out->help},
        {"--non-induced", .on = &out->non_induced},
        {"--sorted", .on = &out->sorted},       {"--two-mode", .on = &two_mode},
        {"--header", .on = &header},            {"--no-header", .on = &no_header},
        {"--shards", .number = &out->shards},   {"--threads", .number = &out->threads},
        {"--min-left", .number = &out->min[0], .share = &out->min_share[0]},
        {"--min-right", .number = &out->min[1], .share = &out->min_share[1]},
        {"--max-left", .number = &out->max[0], .share = &out->max_share[0]},
        {"--max-right", .number = &out->max[1], .share = &out->max_share[1]},
        {"--format", .text = &out->format},     {"--out-dir", .text = &out->out_dir},
        {"--output", .text = &out->output},     {"--contains", .text = &label},
        {"--one-mode", .on = &one_mode},        {"--quiet", .on = &out->quiet},
        {"--columns", .text = &out->columns},   {"--delimiter", .text = &out->delimiter},
        {"--keep", .text = &out->keep},         {"--encoding", .text = &out->encoding},
        {"--sheet", .text = &out->sheet},       {"--comment", .text = &out->comment},
    };
    const size_t known = sizeof flags / sizeof *flags;

    for (int i = 1; i < argc; i++) {
        size_t at = 0;
        while (at < known && strcmp(argv[i], flags[at].name)) at++;
        if (at == known) {
            if (argv[i][0] == '-' || out->file) return wrong("unexpected", argv[i]);
            *(command ? &out->file : &command) = argv[i];
        } else if (flags[at].on) {
            *flags[at].on = 1;
        } else if (++i == argc) {
            return wrong("a value must follow", flags[at].name);
        } else if (flags[at].text) {
            *flags[at].text = argv[i];
            if (flags[at].text == &label) contains[out->contains_len++] = label;
        } else if (flags[at].share && strchr(argv[i], '%')) {
            char *end;
            *flags[at].share = strtod(argv[i], &end) / 100;
            if (end == argv[i] || strcmp(end, "%")) return wrong("not a share:", argv[i]);
        } else {
            unsigned long long value = strtoull(argv[i], NULL, 10);
            if (!*argv[i] || argv[i][strspn(argv[i], "0123456789")] || value > UINT32_MAX)
                return wrong("not a count:", argv[i]);
            if (value == 0 && flags[at].number == &out->shards) return "there must be at least one shard";
            *flags[at].number = (uint32_t)value;
        }
    }
    out->flags = (two_mode ? MIB_READ_TWO_MODE : 0) | (header ? MIB_READ_HEADER : 0) |
                 (no_header ? MIB_READ_NO_HEADER : 0) | (one_mode ? MIB_READ_ONE_MODE : 0);
    if (out->help) return NULL;
    if (!out->file) return "a command and a file are needed";
    out->count = !strcmp(command, "count");
    if (!out->count && strcmp(command, "list") && strcmp(command, "enumerate"))
        return wrong("unknown command", command);
    if (out->count == (out->out_dir != NULL)) return "--out-dir goes with list, which needs it";
    return NULL;
}
