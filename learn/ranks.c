#include "learn/ranks.h"

#include "core/memory.h"
#include "core/text.h"

static bool exceeds_one(const char *variable) {
    const char *text = getenv(variable);
    int64_t count = 0;
    return text && text_to_integer(text, &count) && count > 1;
}

static bool has_launcher(void) {
    return getenv("OMPI_COMM_WORLD_RANK") || getenv("PMIX_RANK") || getenv("PMI_RANK");
}

bool ranks_started_apart(void) {
    return !has_launcher() && exceeds_one("SLURM_STEP_NUM_TASKS");
}

// How many processes the launcher started: 1 without one, and 0 if it does not say.
static int64_t launched_count(void) {
    // Set by Open MPI's mpirun, by PMI launchers, and by Slurm's srun.
    static const char *const COUNTS[] = {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE",
                                         "SLURM_STEP_NUM_TASKS"};
    if (!has_launcher())
        return 1;
    for (size_t i = 0; i < COUNT_OF(COUNTS); i++) {
        const char *text = getenv(COUNTS[i]);
        int64_t count = 0;
        if (text && text_to_integer(text, &count))
            return count;
    }
    return 0;
}

#ifdef FOOTFALL_MPI

#include <mpi.h>
#include <string.h>

// MPI's own failures, a lost rank among them, end every process: that is its default handler.

bool ranks_join(Ranks *ranks, Error *error) {
    *ranks = SINGLE_RANK;
    int64_t launched = launched_count();
    if (launched == 1)
        return true;
    const char *rank = getenv("PMI_RANK") ? getenv("PMI_RANK") : getenv("PMIX_RANK");
    bool is_later_rank = rank && strcmp(rank, "0") != 0;
    int granted = 0;
    if (MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &granted) != MPI_SUCCESS ||
        granted < MPI_THREAD_FUNNELED)
        return FAIL(error, "MPI did not start with support for threads; check its installation");
    MPI_Comm_rank(MPI_COMM_WORLD, &ranks->index);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks->count);
    if (ranks->count > 1)
        return true;
    MPI_Finalize();
    // Under another MPI's launcher, Open MPI starts each process as a world of its own.
    return (launched == 0 && !is_later_rank) ||
           FAIL(error, "a launcher started several processes, but Open MPI cannot join them, so "
                       "each would train alone; use Open MPI's mpirun, or srun --mpi=pmix");
}

void ranks_leave(Ranks ranks) {
    if (ranks.count > 1)
        MPI_Finalize();
}

void ranks_sum_floats(Ranks ranks, float *values, size_t count) {
    if (ranks.count > 1)
        MPI_Allreduce(MPI_IN_PLACE, values, (int)count, MPI_FLOAT, MPI_SUM, MPI_COMM_WORLD);
}

void ranks_sum_doubles(Ranks ranks, double *values, size_t count) {
    if (ranks.count > 1)
        MPI_Allreduce(MPI_IN_PLACE, values, (int)count, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
}

bool ranks_agree(Ranks ranks, bool ok, Error *error) {
    if (ranks.count == 1)
        return ok;
    int first_failed = ok ? ranks.count : ranks.index;
    MPI_Allreduce(MPI_IN_PLACE, &first_failed, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
    if (first_failed == ranks.count)
        return ok;
    MPI_Bcast(error->message, ERROR_CAPACITY, MPI_CHAR, first_failed, MPI_COMM_WORLD);
    return first_failed > 0 && FAIL_AT(error, "rank %d", first_failed);
}

bool ranks_broadcast(Ranks ranks, Bytes *bytes, Error *error) {
    const size_t longest_message = 1 << 30; // MPI counts in ints
    if (ranks.count == 1)
        return true;
    uint64_t size = bytes->size;
    MPI_Bcast(&size, 1, MPI_UINT64_T, 0, MPI_COMM_WORLD);
    if (!ranks_agree(ranks, RESERVE(bytes->data, bytes->capacity, size + 1, error), error))
        return false;
    bytes->size = size;
    bytes->data[size] = '\0';
    for (size_t done = 0; done < size; done += longest_message) {
        size_t length = size - done < longest_message ? size - done : longest_message;
        MPI_Bcast(bytes->data + done, (int)length, MPI_CHAR, 0, MPI_COMM_WORLD);
    }
    return true;
}

#else

bool ranks_join(Ranks *ranks, Error *error) {
    *ranks = SINGLE_RANK;
    return launched_count() == 1 ||
           FAIL(error, "this footfall was built without MPI; install libopenmpi-dev and run make "
                       "again, or start it without a launcher");
}

void ranks_leave(Ranks ranks) {
    (void)ranks;
}

void ranks_sum_floats(Ranks ranks, float *values, size_t count) {
    (void)ranks, (void)values, (void)count;
}

void ranks_sum_doubles(Ranks ranks, double *values, size_t count) {
    (void)ranks, (void)values, (void)count;
}

bool ranks_agree(Ranks ranks, bool ok, Error *error) {
    (void)ranks, (void)error;
    return ok;
}

bool ranks_broadcast(Ranks ranks, Bytes *bytes, Error *error) {
    (void)ranks, (void)bytes, (void)error;
    return true;
}

#endif
