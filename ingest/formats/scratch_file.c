#include "ingest/formats/scratch_file.h"

#include "core/text.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_COPIED_GIGABYTES = 16 };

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

// Reads the stream to its end, for the checksum, and into `copy` if that is open.
static bool drain(ByteStream *bytes, FILE *copy, Error *error) {
    for (double size = 0; bytes->block.size > 0; size += BLOCK_BYTES) {
        if (copy && size > MOST_COPIED_GIGABYTES * 1e9)
            return FAIL(error, "more than the limit of %d GB for gzip or a pipe; give a plain file",
                        MOST_COPIED_GIGABYTES);
        if (copy && (fwrite(bytes->block.at, bytes->block.size, 1, copy) != 1 || fflush(copy) != 0))
            return FAIL(error, "no room for a temporary copy; set TMPDIR, or give a plain file");
        if (!byte_stream_advance(bytes, error))
            return false;
    }
    return true;
}

bool plain_file_of(const Reader *reader, ByteStream *bytes, ScratchFile *copy, char **path,
                   Error *error) {
    bool in_place = reader->path && !bytes->gzipped;
    if (!in_place && !scratch_file_create(copy, error))
        return false;
    if (!drain(bytes, copy->stream, error))
        return FAIL_AT(error, "%s", reader->name);
    *path = realpath(in_place ? reader->path : copy->path, NULL);
    return *path ||
           FAIL(error, "%s: cannot open it: %s; check the path", reader->name, strerror(errno));
}
