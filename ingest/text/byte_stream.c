#include "ingest/text/byte_stream.h"

#include <errno.h>

enum { GZIP_WRAPPER = 16 }; // added to the window bits, this is how zlib is told

static bool read_file(ByteStream *stream, Span *bytes, Error *error) {
    *bytes = (Span){stream->packed, fread(stream->packed, 1, BLOCK_BYTES, stream->file)};
    if (ferror(stream->file))
        return FAIL(error, "cannot read it: %s; check the path", strerror(errno));
    checksum_add(&stream->checksum, bytes->at, bytes->size);
    stream->inflater.next_in = (Bytef *)stream->packed;
    stream->inflater.avail_in = (uInt)bytes->size;
    return true;
}

static bool unpack(ByteStream *stream, Error *error) {
    z_stream *inflater = &stream->inflater;
    inflater->next_out = (Bytef *)stream->unpacked;
    inflater->avail_out = BLOCK_BYTES;
    while (inflater->avail_out > 0) {
        Span bytes;
        if (inflater->avail_in == 0 && !read_file(stream, &bytes, error))
            return false;
        if (inflater->avail_in == 0 && !stream->within_member)
            break;
        // Tapes, block devices and some loggers pad a file with zeros.
        if (!stream->within_member && inflater->next_in[0] == 0) {
            inflater->next_in++;
            inflater->avail_in--;
            continue;
        }
        int status = inflate(inflater, Z_NO_FLUSH);
        stream->within_member = status != Z_STREAM_END;
        if (status == Z_STREAM_END)
            status = inflateReset(inflater);
        if (status != Z_OK)
            return FAIL(error, "the gzip data is %s; copy or compress the file again",
                        status == Z_BUF_ERROR ? "cut short" : "damaged");
    }
    stream->block = (Span){stream->unpacked, BLOCK_BYTES - inflater->avail_out};
    return true;
}

bool byte_stream_open(ByteStream *stream, FILE *file, Error *error) {
    stream->file = file;
    checksum_begin(&stream->checksum);
    if (!read_file(stream, &stream->block, error))
        return false;
    if (!span_starts_with(stream->block, "\x1f\x8b"))
        return true;
    stream->gzipped = inflateInit2(&stream->inflater, MAX_WBITS + GZIP_WRAPPER) == Z_OK;
    return stream->gzipped ? unpack(stream, error) : FAIL(error, "out of memory for gzip");
}

bool byte_stream_advance(ByteStream *stream, Error *error) {
    return stream->gzipped ? unpack(stream, error) : read_file(stream, &stream->block, error);
}

void byte_stream_close(ByteStream *stream) {
    if (stream->gzipped)
        inflateEnd(&stream->inflater);
}
