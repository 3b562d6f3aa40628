// The writing half of file.h. It needs POSIX, and is no part of the library.
#include "core/file.h"
#include "core/text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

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
