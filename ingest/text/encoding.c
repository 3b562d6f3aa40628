#include "ingest/text/encoding.h"

#include <errno.h>
#include <stdint.h>

const char *wide_encoding_of(Span start) {
    if (start.size < 4)
        return NULL;
    if (memcmp(start.at, "\xff\xfe\0\0", 4) == 0 || memcmp(start.at, "\0\0\xfe\xff", 4) == 0)
        return "UTF-32";
    if (span_starts_with(start, "\xff\xfe") || span_starts_with(start, "\xfe\xff"))
        return "UTF-16";
    // Without a mark, UTF-16 shows in that every other byte of digits and Latin letters is zero.
    size_t zeros[2] = {0}, size = start.size < 256 ? start.size : 256;
    for (size_t i = 0; i < size; i++)
        zeros[i % 2] += start.at[i] == '\0';
    if (zeros[1] > size / 4 && zeros[0] <= size / 32)
        return "UTF-16LE";
    return zeros[0] > size / 4 && zeros[1] <= size / 32 ? "UTF-16BE" : NULL;
}

bool is_ascii(Span text) {
    uint64_t seen = 0, word = 0;
    size_t i = 0;
    for (; i + sizeof word <= text.size; i += sizeof word) {
        memcpy(&word, text.at + i, sizeof word);
        seen |= word;
    }
    for (; i < text.size; i++)
        seen |= (unsigned char)text.at[i];
    return (seen & 0x8080808080808080) == 0;
}

bool is_utf8(Span text) {
    static const uint32_t LEAST[] = {0, 0x80, 0x800, 0x10000}; // by the number of following bytes
    for (size_t i = 0; i < text.size;) {
        uint32_t code = (unsigned char)text.at[i++];
        if (code < 0x80)
            continue;
        size_t following = code >= 0xf0 ? 3 : code >= 0xe0 ? 2 : 1;
        if (code < 0xc0 || code > 0xf4 || text.size - i < following)
            return false;
        code &= 0x3fU >> following;
        for (size_t end = i + following; i < end; i++) {
            if ((text.at[i] & 0xc0) != 0x80)
                return false;
            code = code << 6 | (text.at[i] & 0x3f);
        }
        if (code < LEAST[following] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
            return false;
    }
    return true;
}

bool decoder_open(Decoder *decoder, const char *encoding, Error *error) {
    *decoder = (Decoder){.converter = iconv_open("UTF-8", encoding), .encoding = encoding};
    decoder->open = (intptr_t)decoder->converter != -1;
    return decoder->open ||
           FAIL(error, "no encoding is named '%s'; give --encoding a name from 'iconv -l'",
                encoding);
}

void decoder_close(Decoder *decoder) {
    if (decoder->open)
        iconv_close(decoder->converter);
    *decoder = (Decoder){0};
}

bool decoder_run(Decoder *decoder, Span *input, char *out, size_t *size, Error *error) {
    char *from = (char *)input->at, *to = out;
    size_t room = MAX_DECODED_GROWTH * input->size;
    bool ok =
        iconv(decoder->converter, &from, &input->size, &to, &room) != (size_t)-1 || errno == EINVAL;
    input->at = from;
    *size += (size_t)(to - out);
    return ok || FAIL(error, "the text is not valid %s; name its encoding with --encoding",
                      decoder->encoding);
}

bool decode_windows_1252(Decoder *decoder, Span input, char *out, size_t *size, Error *error) {
    if (!decoder->open && !decoder_open(decoder, "WINDOWS-1252", error))
        return false;
    size_t written = 0;
    // Its five unassigned bytes stand for the code points of the same value, as in browsers.
    for (Error unassigned; !decoder_run(decoder, &input, out + written, &written, &unassigned);
         input = span_after(input, 1)) {
        out[written++] = '\xc2';
        out[written++] = input.at[0];
    }
    *size += written;
    return true;
}
