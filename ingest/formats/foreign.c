#include "ingest/formats/formats.h"

#include "core/memory.h"

#define SAVE_AS_CSV "save the sheet as CSV, or run: libreoffice --convert-to csv FILE"
#define MAGIC(bytes)                                                                               \
    { (bytes), sizeof(bytes) - 1 }

static const struct {
    Span magic;
    const char *further; // also somewhere in the start; may be empty
    const char *what, *remedy;
} FOREIGN[] = {
    {MAGIC("PK\3\4"), "xl/", "an Excel workbook (xlsx)", SAVE_AS_CSV},
    {MAGIC("PK\3\4"), "opendocument", "an OpenDocument spreadsheet", SAVE_AS_CSV},
    {MAGIC("PK\3\4"), "", "a zip archive or an xlsx workbook",
     "unzip an archive and ingest its file or folder, and save a workbook as CSV"},
    {MAGIC("\xd0\xcf\x11\xe0"), "", "an old Excel workbook (xls)", SAVE_AS_CSV},
    {MAGIC("PAR1"), "", "a Parquet file",
     "convert it with pandas.read_parquet('FILE').to_csv('out.csv')"},
    {MAGIC("BZh"), "1AY&SY", "compressed with bzip2", "pipe it: bzcat FILE | footfall ingest -"},
    {MAGIC("\xfd\x37zXZ"), "", "compressed with xz", "pipe it: xzcat FILE | footfall ingest -"},
    {MAGIC("\x28\xb5\x2f\xfd"), "", "compressed with zstd",
     "pipe it: zstdcat FILE | footfall ingest -"},
    {MAGIC("\x1f\x8b"), "", "gzipped twice", "pipe it: zcat FILE | footfall ingest -"},
    {MAGIC("version https://git-lfs"), "", "a Git LFS pointer", "get the data with: git lfs pull"},
    {MAGIC("{"), "\"isActive\"", "Pathfinder's JSON", "have Pathfinder write its CSV instead"},
};

bool refuse_foreign_format(Span start, Error *error) {
    enum { TAR_MAGIC_OFFSET = 257 };
    for (size_t i = 0; i < COUNT_OF(FOREIGN); i++) {
        Span magic = FOREIGN[i].magic;
        if (start.size >= magic.size && span_equals((Span){start.at, magic.size}, magic) &&
            memmem(start.at, start.size, FOREIGN[i].further, strlen(FOREIGN[i].further)))
            return FAIL(error, "it is %s, which Footfall does not read; %s", FOREIGN[i].what,
                        FOREIGN[i].remedy);
    }
    if (start.size > TAR_MAGIC_OFFSET &&
        span_starts_with(span_after(start, TAR_MAGIC_OFFSET), "ustar"))
        return FAIL(error, "it is a tar archive; unpack it and ingest its file or folder");
    return start.size > 0 || FAIL(error, "it is empty; check that it was saved in full");
}
