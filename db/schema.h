// Private to db/: recognising a database as ours, and migrating it one version at a time.
#pragma once

#include "db/store.h"

// Format N is what the first N files in db/migrations/ make. Released files never change.
int schema_latest_format(void);

// Fails unless the database is ours or empty, which is format 0, and no newer than this program.
bool schema_read_format(Store *store, int *format, Error *error);
// To the latest format, in one transaction.
bool schema_migrate(Store *store, Error *error);
