#include "ingest/scenery/image.h"

#include "core/memory.h"

#include <cairo.h>
#include <limits.h>
#include <setjmp.h>

#include <jerror.h>
#include <jpeglib.h>

static const char PNG_MAGIC[] = "\x89PNG\r\n\x1a\n", JPEG_MAGIC[] = "\xff\xd8\xff";
static const char *const OTHER_MAGICS[] = {"GIF8", "II*", "RIFF", "BM", "%PDF", "<svg"};

bool image_recognise(Span file) {
    for (size_t i = 0; i < COUNT_OF(OTHER_MAGICS); i++)
        if (span_starts_with(file, OTHER_MAGICS[i]))
            return true;
    return span_starts_with(file, PNG_MAGIC) || span_starts_with(file, JPEG_MAGIC);
}

static bool make_room(Image *image, size_t width, size_t height, Error *error) {
    if (width == 0 || height == 0 || width > MAX_IMAGE_SIDE || height > MAX_IMAGE_SIDE ||
        width * height > MAX_IMAGE_PIXELS)
        return FAIL(error,
                    "it has %zu x %zu pixels, beyond the limits of %d on a side and %d in all; "
                    "scale it down",
                    width, height, MAX_IMAGE_SIDE, MAX_IMAGE_PIXELS);
    image->width = width;
    image->height = height;
    return ALLOCATE(image->pixels, width * height, error);
}

static cairo_status_t read_from_span(void *source, unsigned char *data, unsigned size) {
    Span *rest = source;
    if (size > rest->size)
        return CAIRO_STATUS_READ_ERROR;
    memcpy(data, rest->at, size);
    *rest = span_after(*rest, size);
    return CAIRO_STATUS_SUCCESS;
}

static size_t big_endian(const char *bytes) {
    size_t value = 0;
    for (size_t i = 0; i < sizeof(uint32_t); i++)
        value = value << 8 | (unsigned char)bytes[i];
    return value;
}

// The size is checked before Cairo allocates by it.
static bool decode_png(Span file, Image *image, Error *error) {
    enum { WIDTH_AT = 16, HEIGHT_AT = 20, HEADER_END = 24 };
    static const char DAMAGED[] = "the PNG is damaged or cut short; copy or save it again";
    if (file.size < HEADER_END)
        return FAIL(error, "%s", DAMAGED);
    if (!make_room(image, big_endian(file.at + WIDTH_AT), big_endian(file.at + HEIGHT_AT), error))
        return false;
    memset(image->pixels, UCHAR_MAX, image->width * image->height * sizeof *image->pixels); // white
    cairo_surface_t *source = cairo_image_surface_create_from_png_stream(read_from_span, &file);
    // Cairo leaks a pattern if it is asked to paint from a surface that failed.
    if (cairo_surface_status(source) != CAIRO_STATUS_SUCCESS) {
        cairo_surface_destroy(source);
        return FAIL(error, "%s", DAMAGED);
    }
    cairo_surface_t *target = cairo_image_surface_create_for_data(
        (unsigned char *)image->pixels, CAIRO_FORMAT_RGB24, (int)image->width, (int)image->height,
        (int)(image->width * sizeof *image->pixels));
    cairo_t *cairo = cairo_create(target);
    cairo_set_source_surface(cairo, source, 0, 0);
    cairo_paint(cairo);
    bool ok = cairo_status(cairo) == CAIRO_STATUS_SUCCESS;
    cairo_destroy(cairo);
    cairo_surface_destroy(target);
    cairo_surface_destroy(source);
    return ok || FAIL(error, "%s", DAMAGED);
}

// libjpeg's only way to report a failure is not to return.
typedef struct {
    struct jpeg_error_mgr handlers;
    struct jpeg_decompress_struct decoder;
    jmp_buf escape;
} JpegReading;

static void escape_from_jpeg(j_common_ptr decoder) {
    longjmp(((JpegReading *)decoder->err)->escape, 1);
}

// A warning means that part of the picture would be made up.
static void heed_jpeg_message(j_common_ptr decoder, int level) {
    if (level < 0 && decoder->err->msg_code != JWRN_EXTRANEOUS_DATA)
        escape_from_jpeg(decoder);
}

static bool read_jpeg_rows(struct jpeg_decompress_struct *decoder, Span file, Image *image,
                           Error *error) {
    enum { CHANNELS = 3 };
    jpeg_mem_src(decoder, (const unsigned char *)file.at, file.size);
    jpeg_read_header(decoder, TRUE);
    if (!make_room(image, decoder->image_width, decoder->image_height, error))
        return false;
    decoder->out_color_space = JCS_RGB;
    jpeg_start_decompress(decoder);
    JSAMPARRAY row = decoder->mem->alloc_sarray((j_common_ptr)decoder, JPOOL_IMAGE,
                                                decoder->output_width * CHANNELS, 1);
    for (uint32_t *pixel = image->pixels; decoder->output_scanline < decoder->output_height;) {
        jpeg_read_scanlines(decoder, row, 1);
        for (const JSAMPLE *at = row[0]; at < row[0] + image->width * CHANNELS; at += CHANNELS)
            *pixel++ = (uint32_t)at[0] << 16 | (uint32_t)at[1] << 8 | at[2];
    }
    return true;
}

static bool try_jpeg(JpegReading *reading, Span file, Image *image, Error *error) {
    if (setjmp(reading->escape) != 0)
        return FAIL(error, "the JPEG is damaged, or not in grey or RGB; save it again, or as PNG");
    jpeg_create_decompress(&reading->decoder);
    return read_jpeg_rows(&reading->decoder, file, image, error);
}

bool image_decode(Span file, Image *image, Error *error) {
    if (span_starts_with(file, PNG_MAGIC))
        return decode_png(file, image, error);
    if (!span_starts_with(file, JPEG_MAGIC))
        return FAIL(error, "it is neither a PNG nor a JPEG image; save it as PNG");
    JpegReading reading = {0};
    reading.decoder.err = jpeg_std_error(&reading.handlers);
    reading.handlers.error_exit = escape_from_jpeg;
    reading.handlers.emit_message = heed_jpeg_message;
    bool ok = try_jpeg(&reading, file, image, error);
    jpeg_destroy_decompress(&reading.decoder);
    return ok;
}
