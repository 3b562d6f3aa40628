#include "cli/serve/saver.h"

#include "cli/store_sink.h"
#include "db/datasets.h"

#include <string.h>

static bool check_unused(Store *store, const char *name, Error *error) {
    Dataset earlier;
    if (!store_find_dataset(store, name, &earlier, error))
        return false;
    bool unused = earlier.id == 0;
    dataset_free(&earlier);
    return unused ||
           FAIL(error, "there is a dataset named '%s' already; choose another name", name);
}

static void *save(void *argument) {
    Saver *saver = argument;
    Error *error = &saver->failure;
    Dataset *dataset = &saver->dataset;
    Cli own = *saver->cli;
    own.store = NULL;
    saver->stored = cli_open_store(&own, STORE_CREATE, error) &&
                    cli_begin(&own, &dataset->seed, error) &&
                    check_unused(own.store, dataset->name, error) &&
                    store_put_dataset(own.store, dataset, error) &&
                    tape_into_store(own.store, dataset, &saver->tape, &saver->people, error) &&
                    (saver->people > 0 ||
                     FAIL(error, "nobody has been recorded yet; let the crowd run first")) &&
                    store_commit(own.store, error);
    store_close(own.store);
    tape_close(&saver->tape);
    return NULL;
}

void saver_start(Saver *saver, const Cli *cli, Dataset dataset, Tape tape) {
    saver_free(saver);
    *saver = (Saver){SAVER_BUSY, dataset, .cli = cli, .tape = tape};
    int failure = pthread_create(&saver->thread, NULL, save, saver);
    if (failure) {
        error_set(&saver->failure, "cannot start saving: %s", strerror(failure));
        tape_close(&saver->tape);
        saver->state = SAVER_FAILED;
    }
}

bool saver_collect(Saver *saver, bool wait) {
    if (saver->state != SAVER_BUSY ||
        (wait ? pthread_join : pthread_tryjoin_np)(saver->thread, NULL) != 0)
        return false;
    saver->state = saver->stored ? SAVER_SAVED : SAVER_FAILED;
    return true;
}

void saver_free(Saver *saver) {
    dataset_free(&saver->dataset);
}
