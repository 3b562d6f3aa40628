// Whole small files, and folders.
#pragma once

#include "core/error.h"

#include <stddef.h>
#include <stdio.h>

// Owned bytes. Zero is empty.
typedef struct {
    char *data; // [size], then a NUL
    size_t size, capacity;
} Bytes;

bool bytes_append(Bytes *bytes, const char *data, size_t size, Error *error);
void bytes_free(Bytes *bytes);

bool file_exists(const char *path);
// Refuses a file of more than `limit` bytes.
bool file_read(const char *path, size_t limit, Bytes *bytes, Error *error);

// A file being written. An existing file of that name stays whole until the new one is complete.
typedef struct {
    FILE *stream;
    char *path, *draft_path;
} NewFile;

bool new_file_open(NewFile *file, const char *path, Error *error);
// Puts the file in place if `complete` and every write succeeded; otherwise discards it and
// returns false, keeping the caller's error when `complete` is false.
bool new_file_close(NewFile *file, bool complete, Error *error);

bool file_write(const char *path, const char *data, size_t size, Error *error);
// Makes the folder and any missing parents.
bool folder_create(const char *path, Error *error);
