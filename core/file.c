#include "core/file.h"

#include "core/memory.h"
#include "core/text.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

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
    FILE *stream = fopen(path, "rbe");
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

static bool cannot_write(const char *path, Error *error) {
    return FAIL(error, "%s: cannot write it: %s; check the folder, its permissions and free space",
                path, strerror(errno));
}

bool new_file_open(NewFile *file, const char *path, Error *error) {
    *file = (NewFile){0};
    // Renaming over a device, a pipe or a link would replace it instead of writing through it.
    struct stat status;
    bool in_place = lstat(path, &status) == 0 && !S_ISREG(status.st_mode);
    bool ok = text_copy(&file->path, path, error) &&
              (in_place || text_format(&file->draft_path, error, "%s.%d.part", path, getpid()));
    if (ok) {
        file->stream = fopen(in_place ? path : file->draft_path, "wbe");
        ok = file->stream || cannot_write(path, error);
    }
    return ok || new_file_close(file, false, error);
}

bool new_file_close(NewFile *file, bool complete, Error *error) {
    bool ok = complete;
    if (file->stream) {
        bool written = !ferror(file->stream);
        written = fclose(file->stream) == 0 && written;
        if (ok && (!written || (file->draft_path && rename(file->draft_path, file->path) != 0)))
            ok = cannot_write(file->path, error);
        if (!ok && file->draft_path)
            unlink(file->draft_path);
    }
    free(file->path);
    free(file->draft_path);
    *file = (NewFile){0};
    return ok;
}

bool file_write(const char *path, const char *data, size_t size, Error *error) {
    NewFile file;
    if (!new_file_open(&file, path, error))
        return false;
    fwrite(data, 1, size, file.stream);
    return new_file_close(&file, true, error);
}

bool folder_create(const char *path, Error *error) {
    char *prefix = NULL;
    bool ok = text_format(&prefix, error, "%s/", path);
    for (char *slash = prefix; ok && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        if (mkdir(prefix, ACCESSPERMS) != 0 && errno != EEXIST)
            ok = FAIL(error, "%s: cannot make the folder: %s; choose another place", prefix,
                      strerror(errno));
        *slash = '/';
    }
    free(prefix);
    return ok;
}
