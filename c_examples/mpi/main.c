/* mib-mpi: hands shards to ranks as they become free.
 *
 * Rank 0 deals the shards, and works on them too: it answers from its search's progress callback.
 * That comes ten times a second, so each other rank asks for its next shard before it starts the
 * one in hand, and does not wait. No rank blocks in a send, since MPI need not buffer one. */
#define _POSIX_C_SOURCE 200809L
#include <inttypes.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef _WIN32
#include <windows.h>
static void doze(void) { Sleep(1); }
#else
#include <time.h>
static void doze(void) { nanosleep(&(struct timespec){.tv_nsec = 200000}, NULL); }
#endif

#include "decimal.h"
#include "request.h"

enum { ASK, SHARD, RESULT };
#define NONE UINT32_MAX

static int rank, ranks;

typedef struct {
    mib_graph *graph;
    mib_options *options;
    mib_folder *folder; /* NULL for a count */
    uint32_t shards;
    /* On rank 0 only: */
    uint32_t next, missing, dealt, finished;
    int asking; /* ranks that have not yet been told to stop */
    uint32_t *answers; /* by rank: the shard that was last sent to it, and that send */
    MPI_Request *sends;
    char *total;
    double started, reported;
} job;

static void fail(const char *reason) {
    fprintf(stderr, "mib-mpi: rank %d: %s\n", rank, reason);
    MPI_Abort(MPI_COMM_WORLD, 1);
    exit(1);
}

static void require(mib_status status) {
    if (status != MIB_OK) fail(status < 0 ? mib_last_error() : mib_status_text(status));
}

static void *given(void *memory) {
    if (!memory) fail("out of memory");
    return memory;
}

/* The next shard to do, or NONE. */
static uint32_t deal(job *job) {
    while (job->next < job->shards && mib_folder_is_done(job->folder, job->next)) job->next++;
    job->dealt += job->next < job->shards;
    return job->next < job->shards ? job->next++ : NONE;
}

static void add(job *job, const char *count) {
    char *sum = given(decimal_sum(job->total, count));
    free(job->total);
    job->total = sum;
    job->finished++;
}

/* Answers the messages that are waiting, and returns how many there were. */
static int serve(job *job) {
    for (int served = 0;; served++) {
        int waiting, len;
        MPI_Status from;
        /* A probe may only set the transfer going, so it takes a second to see the message. */
        for (int tries = waiting = 0; tries < 2 && !waiting; tries++)
            MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &waiting, &from);
        /* Ever more rarely, so that a long job does not fill its log. */
        double now = MPI_Wtime();
        if (now > job->reported + 1 + (now - job->started) / 20) {
            job->reported = now;
            fprintf(stderr, "mib-mpi: %" PRIu32 " of %" PRIu32 " shards, %s bicliques, %.0f s\n",
                    job->finished, job->missing, job->total, now - job->started);
        }
        if (!waiting) return served;
        MPI_Get_count(&from, MPI_CHAR, &len);
        char *text = given(calloc((size_t)len + 1, 1));
        MPI_Recv(text, len, MPI_CHAR, from.MPI_SOURCE, from.MPI_TAG, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
        if (from.MPI_TAG == RESULT) {
            add(job, text);
        } else {
            const int to = from.MPI_SOURCE;
            /* It asks only once it has the answer before. */
            MPI_Wait(&job->sends[to], MPI_STATUS_IGNORE);
            job->answers[to] = deal(job);
            job->asking -= job->answers[to] == NONE;
            MPI_Isend(&job->answers[to], 1, MPI_UINT32_T, to, SHARD, MPI_COMM_WORLD, &job->sends[to]);
        }
        free(text);
    }
}

static int on_progress(double fraction, uint64_t bicliques, void *job) {
    (void)fraction, (void)bicliques;
    serve(job);
    return 0;
}

/* Does a shard, and returns a new string with its number of bicliques. */
static char *work(job *job, uint32_t shard) {
    char digits[24], *text = digits;
    if (job->folder) {
        uint64_t count;
        require(mib_folder_write_shard(job->folder, shard, &count));
        snprintf(digits, sizeof digits, "%" PRIu64, count);
    } else {
        require(mib_options_set_shard(job->options, shard, job->shards));
        require(mib_count_text(job->graph, job->options, &text));
    }
    char *copy = given(strdup(text));
    if (text != digits) mib_text_free(text);
    return copy;
}

static void lead(job *job) {
    job->answers = given(calloc((size_t)ranks, sizeof *job->answers));
    job->sends = given(calloc((size_t)ranks, sizeof(MPI_Request)));
    for (int to = 0; to < ranks; to++) job->sends[to] = MPI_REQUEST_NULL;
    for (uint32_t shard = 0; shard < job->shards; shard++)
        job->missing += !mib_folder_is_done(job->folder, shard);
    if (job->missing && mib_folder_is_of_older_split(job->folder))
        fputs("mib-mpi: an earlier release split this folder in another way, so finishing it costs a whole run\n", stderr);
    uint32_t shard;
    while (serve(job), (shard = deal(job)) != NONE) {
        char *count = work(job, shard);
        add(job, count);
        free(count);
    }
    while (job->asking > 0 || job->finished < job->dealt)
        if (!serve(job)) doze();
    for (int to = 0; to < ranks; to++) MPI_Wait(&job->sends[to], MPI_STATUS_IGNORE);
    free(job->answers);
    free(job->sends);
    if (!job->folder) {
        if (printf("%s\n", job->total) < 0 || fflush(stdout)) fail("cannot write the count");
        return;
    }
    fprintf(stderr, "mib-mpi: wrote %s bicliques in %" PRIu32 " shards; %" PRIu32 " were already done\n",
            job->total, job->finished, job->shards - job->finished);
}

static void ask(MPI_Request *asking) { MPI_Isend("", 0, MPI_CHAR, 0, ASK, MPI_COMM_WORLD, asking); }

static void follow(job *job) {
    MPI_Request asking, telling = MPI_REQUEST_NULL;
    char *told = NULL;
    ask(&asking);
    for (;;) {
        uint32_t shard;
        MPI_Recv(&shard, 1, MPI_UINT32_T, 0, SHARD, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
        MPI_Wait(&asking, MPI_STATUS_IGNORE);
        if (shard == NONE) break;
        ask(&asking);
        char *count = work(job, shard);
        MPI_Wait(&telling, MPI_STATUS_IGNORE);
        free(told);
        told = count;
        MPI_Isend(told, (int)strlen(told), MPI_CHAR, 0, RESULT, MPI_COMM_WORLD, &telling);
    }
    MPI_Wait(&telling, MPI_STATUS_IGNORE);
    free(told);
}

static mib_graph *read_graph(const request *request) {
    mib_reader *reader;
    mib_graph *graph;
    require(mib_reader_new(&reader));
    require(mib_reader_set_flags(reader, request->flags));
    require(mib_reader_set_format(reader, request->format));
    require(mib_reader_set_delimiter(reader, request->delimiter));
    require(mib_reader_set_columns(reader, request->columns));
    require(mib_reader_set_keep(reader, request->keep));
    require(mib_reader_set_encoding(reader, request->encoding));
    require(mib_reader_set_sheet(reader, request->sheet));
    require(mib_reader_set_comment(reader, request->comment));
    require(mib_reader_read(reader, request->file, &graph));
    mib_reader_free(reader);
    if (rank == 0 && !request->quiet && !request->format && *mib_graph_summary(graph))
        fprintf(stderr, "mib-mpi: %s\n", mib_graph_summary(graph));
    return graph;
}

static void prepare(job *job, const request *request) {
    job->graph = read_graph(request);
    uint32_t *contains = given(calloc(request->contains_len + 1, sizeof *contains));
    for (size_t i = 0; i < request->contains_len; i++)
        require(mib_graph_vertex(job->graph, request->contains[i], &contains[i]));
    require(mib_options_new(&job->options));
    require(mib_options_set_contains(job->options, contains, request->contains_len));
    free(contains);
    require(mib_options_set_threads(job->options, request->threads));
    require(mib_options_set_min_shares(job->options, request->min_share[0], request->min_share[1]));
    require(mib_options_set_max_shares(job->options, request->max_share[0], request->max_share[1]));
    require(mib_options_set_min_sizes(job->options, request->min[0], request->min[1]));
    require(mib_options_set_max_sizes(job->options, request->max[0], request->max[1]));
    require(mib_options_set_non_induced(job->options, request->non_induced));
    require(mib_options_set_sorted(job->options, request->sorted));
    if (rank == 0) require(mib_options_set_progress(job->options, on_progress, job));
}

/* Rank 0 opens the folder first and settles the number of shards; then the others open it. */
static void split(job *job, const request *request) {
    job->shards = request->shards ? request->shards : ranks > 8 ? 8 * (uint32_t)ranks : 64;
    if (rank == 0 && request->out_dir) {
        const char *path = request->out_dir;
        mib_status status = mib_folder_open(job->graph, job->options, path, request->output, job->shards, &job->folder);
        if (status == MIB_ERROR_MISMATCH && !request->shards)
            status = mib_folder_open(job->graph, job->options, path, request->output, 0, &job->folder);
        require(status);
        job->shards = mib_folder_shard_count(job->folder);
    }
    MPI_Bcast(&job->shards, 1, MPI_UINT32_T, 0, MPI_COMM_WORLD);
    if (rank != 0 && request->out_dir)
        require(mib_folder_open(job->graph, job->options, request->out_dir, request->output, job->shards, &job->folder));
}

int main(int argc, char **argv) {
    int provided;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    request request;
    const char **labels = given(calloc((size_t)argc, sizeof *labels));
    const char *wrong = request_parse(argc, argv, labels, &request);
    if (wrong && rank == 0) fprintf(stderr, "mib-mpi: %s\n%s", wrong, request_usage);
    if (!wrong && request.help && rank == 0) fputs(request_usage, stdout);

    if (!wrong && !request.help) {
        if (provided < MPI_THREAD_FUNNELED && request.threads != 1) {
            if (rank == 0) fputs("mib-mpi: this MPI allows no threads, so each rank uses one thread\n", stderr);
            request.threads = 1;
        }
        job job = {.asking = ranks - 1, .total = given(strdup("0"))};
        job.started = job.reported = MPI_Wtime();
        prepare(&job, &request);
        split(&job, &request);
        if (rank == 0) lead(&job); else follow(&job);
        free(job.total);
        mib_folder_free(job.folder);
        mib_options_free(job.options);
        mib_graph_free(job.graph);
    }
    free(labels);
    MPI_Finalize();
    return wrong ? 2 : 0;
}
