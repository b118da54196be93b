/* The least that the MPI standard promises, linked in through its profiling interface: no send is
 * buffered, and with MIB_MPI_SINGLE set there may be no further thread. */
#include <mpi.h>
#include <pthread.h>
#include <stdlib.h>

static int is_single;

int MPI_Send(const void *data, int count, MPI_Datatype type, int to, int tag, MPI_Comm comm) {
    return PMPI_Ssend(data, count, type, to, tag, comm);
}

int MPI_Isend(const void *data, int count, MPI_Datatype type, int to, int tag, MPI_Comm comm, MPI_Request *request) {
    return PMPI_Issend(data, count, type, to, tag, comm, request);
}

int MPI_Init_thread(int *argc, char ***argv, int required, int *provided) {
    const int status = PMPI_Init_thread(argc, argv, required, provided);
    is_single = getenv("MIB_MPI_SINGLE") != NULL;
    if (is_single) *provided = MPI_THREAD_SINGLE;
    return status;
}

int __real_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*body)(void *), void *argument);

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*body)(void *), void *argument) {
    if (is_single) abort();
    return __real_pthread_create(thread, attributes, body, argument);
}
