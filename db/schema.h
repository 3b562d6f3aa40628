// Private to db/: recognising a database as ours, and migrating it one version at a time.
#pragma once

#include "db/store.h"

// Format N is what the first N files in db/migrations/ make. Released files never change.
int schema_latest_format(void);

// Writes nothing unless the database is empty or an older format of ours.
bool schema_prepare(Store *store, Error *error);
