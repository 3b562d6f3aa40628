#include "core/file.h"

#include "core/memory.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

// The "e" keeps the file from child processes, but not every C library accepts it.
#ifdef __linux__
#define READING "rbe"
#else
#define READING "rb"
#endif

bool bytes_append(Bytes *bytes, const char *data, size_t size, Error *error) {
    if (!RESERVE(bytes->data, bytes->capacity, bytes->size + size + 1, error))
        return false;
    if (size > 0)
        memcpy(bytes->data + bytes->size, data, size);
    bytes->size += size;
    bytes->data[bytes->size] = '\0';
    return true;
}

void bytes_free(Bytes *bytes) {
    free(bytes->data);
    *bytes = (Bytes){0};
}

bool file_read(const char *path, size_t limit, Bytes *bytes, Error *error) {
    *bytes = (Bytes){0};
    FILE *stream = fopen(path, READING);
    if (!stream)
        return FAIL(error, "%s: cannot open it: %s; check the path", path, strerror(errno));
    bool ok = true;
    while (ok && !feof(stream)) {
        char block[BUFSIZ];
        size_t size = fread(block, 1, sizeof block, stream);
        if (ferror(stream))
            ok = FAIL(error, "%s: cannot read it: %s; check the path", path, strerror(errno));
        else if (bytes->size + size > limit)
            ok = FAIL(error,
                      "%s: larger than the %zu bytes allowed; check that it is the right file",
                      path, limit);
        else
            ok = bytes_append(bytes, block, size, error);
    }
    fclose(stream);
    if (!ok)
        bytes_free(bytes);
    return ok;
}

bool file_exists(const char *path) {
    struct stat status;
    return stat(path, &status) == 0;
}
