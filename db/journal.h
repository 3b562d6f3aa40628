// Private to db/: a database has a write-ahead log only while it is being written.
//
// The log lets others read meanwhile. But whoever reads a database in that mode must create two
// files beside it, which a reader may not be allowed to do, and which the owner may then not be
// allowed to write. So at rest it is one plain file, and reading it changes nothing.
#pragma once

#include "db/store.h"

// Makes the connection wait for locks as long as it takes.
void journal_wait_for_others(Store *store);

// Switches the log on, which waits for those who are reading the plain file, and starts a
// transaction, which waits for other writers.
bool journal_begin(Store *store, Error *error);

// Folds the log into the file, outside any transaction. Without waiting, it returns false if
// another connection uses the log; that one does this when it closes.
bool journal_rest(Store *store);
