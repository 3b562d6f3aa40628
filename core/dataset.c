#include "core/dataset.h"

#include "core/memory.h"
#include "core/text.h"

void dataset_free(Dataset *dataset) {
    char *texts[] = {dataset->name,     dataset->source,    dataset->checksum,  dataset->credit,
                     dataset->format,   dataset->unit,      dataset->unit_from, dataset->rate_from,
                     dataset->walkable, dataset->obstacles, dataset->origin,    dataset->model,
                     dataset->settings};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        free(texts[i]);
    *dataset = (Dataset){0};
}

const char *dataset_kind_name(DatasetKind kind) {
    return kind == DATASET_REAL ? "real" : "simulated";
}

const char *dataset_caveat(const Dataset *dataset) {
    if (dataset->paced)
        return dataset->synthetic ? " (synthetic, paced)" : " (paced)";
    return dataset->synthetic ? " (synthetic)" : "";
}

bool dataset_label(const Dataset *dataset, char **label, Error *error) {
    return text_format(label, error, "%s%s", dataset->name, dataset_caveat(dataset));
}
