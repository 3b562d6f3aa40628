// What each method's networks read and write, from learn/methods/METHOD/glossary.json:
//
//     {"terms": {TERM: meaning, ...},
//      "networks": {NETWORK: {"use": text, PORT: {"unit": text, "meaning": text}, ...,
//                             "columns": [COLUMN, ...]}}}
//
// A COLUMN is [name, unit, centre, scale, formula]: the network's feature is (formula - centre) *
// scale. {"each": [prefix, ...], "columns": [...]} stands for those columns under each prefix.
// "each" may instead name a list that the head makes from the recipe. An empty prefix adds nothing,
// so a list of that or of none makes columns conditional.
#pragma once

#include "core/error.h"

#include <jansson.h>

// The caller owns the result.
bool glossary_load(const char *method, json_t **glossary, Error *error);

// A new array with one object per feature of a network's entry, in order.
json_t *glossary_columns(const json_t *network, const json_t *lists);

typedef struct {
    float centre, scale;
} Normalisation;

Normalisation column_normalisation(const json_t *columns, size_t index);
