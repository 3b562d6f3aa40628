#include "ingest/formats/scratch_file.h"

#include "core/text.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool scratch_file_create(ScratchFile *file, Error *error) {
    *file = (ScratchFile){0};
    const char *folder = getenv("TMPDIR");
    folder = folder && folder[0] ? folder : "/tmp";
    if (!text_format(&file->path, error, "%s/footfall-XXXXXX", folder))
        return false;
    int descriptor = mkostemp(file->path, O_CLOEXEC);
    file->stream = descriptor < 0 ? NULL : fdopen(descriptor, "w+b");
    return file->stream ||
           FAIL(error, "%s: cannot make a temporary file there: %s; set TMPDIR to another folder",
                folder, strerror(errno));
}

void scratch_file_remove(ScratchFile *file) {
    if (file->stream) {
        fclose(file->stream);
        unlink(file->path);
    }
    free(file->path);
    *file = (ScratchFile){0};
}
