// Each way in which people save a table gives the tracks of the clean one.
#include "core/memory.h"
#include "tests/ingest/two_walkers.h"
#include "tests/support/support.h"

// Each is a filter from the clean file: id,t,x/m,y/m above rows like 1,0.4,1.5,2.0.
static void check_filters(const char *const *filters, size_t count) {
    for (size_t i = 0; i < count; i++) {
        shell_ok("(%s) <\"$SOURCE/tests/ingest/files/plain.csv\" >table", filters[i]);
        Ingested ingested = ingest_ok("table", (IngestOptions){0});
        assert_two_walkers(&ingested.recording, (Vec2){0}, filters[i]);
        ck_assert_msg(strcmp(ingested.dataset.unit_from, "file") == 0, "%s", filters[i]);
        ingested_free(&ingested);
    }
}
#define CHECK_FILTERS(...)                                                                         \
    check_filters((const char *const[]){__VA_ARGS__}, COUNT_OF(((const char *[]){__VA_ARGS__})))

START_TEST(encodings_and_compression) {
    CHECK_FILTERS("cat", "printf '\\357\\273\\277'; cat", "iconv -t UTF-16", "iconv -t UTF-16LE",
                  "printf '\\376\\377'; iconv -t UTF-16BE", "iconv -t UTF-16BE", "iconv -t UTF-32",
                  "printf 'Fu\\337g\\344nger\\n'; cat", "gzip", "iconv -t UTF-16 | gzip",
                  "cat >whole; head -n 3 whole | gzip; tail -n +4 whole | gzip");
}
END_TEST

START_TEST(line_ends) {
    CHECK_FILTERS("sed 's/$/\\r/'", "tr '\\n' '\\r'", "sed 's/$/\\r\\r/'", "head -c -1",
                  "cat; printf '\\032'");
}
END_TEST

START_TEST(delimiters_and_decimal_commas) {
    CHECK_FILTERS("tr , ';'", "tr , '\\t'", "tr , '|'", "tr , ' '", "sed 's/,/   /g; s/^/  /'",
                  "sed 's/,/ , /g'", "sed 's/$/,/'", "tr ,. ';,'", "tr ,. '\\t,'", "tr ,. ' ,'",
                  "echo 'sep=;'; tr , ';'", "sed 's/,/\\xc2\\xa0,/g'");
}
END_TEST

START_TEST(quotes) {
    CHECK_FILTERS("sed 's/[^,]*/\"&\"/g'", "sed 's/[^,]*/\"&\"/g; y/./,/'",
                  "sed 's/[^,]*/\"&\"/g; y/,/ /'",
                  "sed '1s/$/,note/; 2,$s/$/,\"a, \"\"b\"\"\\nc\"/'");
}
END_TEST

START_TEST(titles_comments_and_empty_rows) {
    CHECK_FILTERS("printf 'Hall 3, morning\\nbounds,0,0,10,10\\n\\n'; cat", "sed '4i # a pause'",
                  "sed '1s/^/# /'", "sed '3i // checked'", "sed G", "sed '3i ,,,'; echo ,,,",
                  "sed '1h; 5G'", "sed '1a ,-,-,-'", "sed '4i \"# a, b\",,,'",
                  "echo '```'; cat; echo '```'", "printf '\\201\\220 title\\n'; cat",
                  "sed '1c id,t,x,y\\n,s,m,m'");
}
END_TEST

START_TEST(extra_columns_and_any_order) {
    CHECK_FILTERS("awk '{ print (NR > 1 ? NR : \"\") \",\" $0 \",\" (NR > 1 ? 9 : \"speed\") }'",
                  "awk -F, -v OFS=, '{ print $4, $2, $3, $1 }'", "sed -u 1q; sort -r",
                  "awk '{ print (NR > 1 ? NR \",\" $0 : \"id,track_\" $0) }'");
}
END_TEST

START_TEST(usual_headings) {
    CHECK_FILTERS(
        "tr a-z A-Z", "sed '1c pedID,Time,posX (m),posY (m)'", "sed '1c track_id,time_s,x_m,y_m'",
        "sed '1c Person,t [s],X [m],Y [m]'", "sed '1c Person,t [s],X [m],Y [m]' | tr , ' '",
        "awk -F, -v OFS=, 'NR == 1 { print \"id,t/ms,x/cm,y/cm\"; next }"
        "{ print $1, $2 * 1000, $3 * 100, $4 * 100 }'",
        "sed '1c id;t;x in mm;y in mm' | sed -E 's/,(.)\\.(.),(.)\\.(.)$/;\\1.\\200,0;\\3.\\400,0/;"
        "s/,/;/'");
}
END_TEST

START_TEST(times_as_frames_unix_and_iso) {
    CHECK_FILTERS(
        "echo '# 25 fps'; awk -F, -v OFS=, '{ $2 = NR > 1 ? $2 * 25 : \"frame\" } 1'",
        "sed '2,$s/,/,170000000/'", "sed -E '2,$s/,(.)\\.(.)/,170000000\\1\\2 17/; s/ //'",
        "sed -E '2,$s/,(...)/,2024-05-17T10:30:0\\1Z/'",
        "sed -E '2,$s/,(...)/,2024-05-17 10:30:0\\137/'",
        "sed -E '/^1/s/,(...)/,2024-05-17T12:30:0\\1+02:00/; /^2/s/,(...)/,20240517T10300\\1Z/'",
        "sed -E '1s/,t/,date,time/; 2,$s/,(...)/,2024-05-17,10:30:0\\1/'", "sed '2,$s/,/,00:00:0/'",
        "sed '2,$s/,/,17.05.2024 10:30:0/'");
}
END_TEST

START_TEST(ids_as_text_or_decimals) {
    write_text("table", "id,t,x/m,y/m\n7.0,0,0,0\n7,1,1,0\n7.000e+00,2,2,0\n007,0,0,5\n1.5,0,0,6\n"
                        "Zo\xeb,0,0,7\n\"a, b\",0,0,8\n");
    Ingested ingested = ingest_ok("table", (IngestOptions){0});
    const char *expected[] = {"007", "1.5", "7", "Zoë", "a, b"};
    ck_assert_uint_eq(ingested.recording.count, COUNT_OF(expected));
    for (size_t i = 0; i < COUNT_OF(expected); i++)
        ck_assert_str_eq(ingested.recording.tracks[i].person, expected[i]);
    ck_assert_uint_eq(ingested.recording.tracks[2].count, 3);
    ck_assert(has_remark(&ingested, REMARK_WARNING, "--encoding"));
    ingested_free(&ingested);

    ingested = ingest_ok("table", (IngestOptions){.encoding = "windows-1251"});
    ck_assert_str_eq(ingested.recording.tracks[3].person, "Zoл");
    ingested_free(&ingested);
}
END_TEST

START_TEST(projected_coordinates_keep_millimetres) {
    shell_ok("awk -F, 'NR == 1 { print; next } { printf \"%%s,%%s,%%.3f,%%.3f\\n\", $1, $2, $3 + "
             "32500000.001, $4 + 5600000.002 }' \"$SOURCE/tests/ingest/files/plain.csv\" >table");
    Ingested ingested = ingest_ok("table", (IngestOptions){0});
    assert_two_walkers(&ingested.recording, (Vec2){32500000.001, 5600000.002}, "UTM");
    ingested_free(&ingested);
}
END_TEST

// Longer than any buffer, so that characters, CR LF pairs and rows all straddle blocks.
START_TEST(a_long_file_is_the_same_in_any_encoding) {
    shell_ok("awk -v rows=15000 -f \"$SOURCE/tests/bench/make_crowd.awk\" | sed '2,$s/^/𝄞/' >clean;"
             "sed 's/$/\\r/' clean | iconv -f UTF-8 -t UTF-16 | gzip -1 >packed");
    Ingested clean = ingest_ok("clean", (IngestOptions){0});
    Ingested packed = ingest_ok("packed", (IngestOptions){0});
    ck_assert_uint_eq(clean.summary.samples, 15000);
    ck_assert_uint_eq(packed.recording.count, clean.recording.count);
    for (size_t i = 0; i < clean.recording.count; i++) {
        const Track *a = &clean.recording.tracks[i], *b = &packed.recording.tracks[i];
        ck_assert(strcmp(a->person, b->person) == 0 && a->count == b->count);
        ck_assert_mem_eq(a->samples, b->samples, a->count * sizeof *a->samples);
    }
    assert_contains(shell_ok("sha256sum packed"), packed.dataset.checksum);
    ingested_free(&clean);
    ingested_free(&packed);
}
END_TEST

Suite *tables_suite(void) {
    return SUITE_OF("tables", encodings_and_compression, line_ends, delimiters_and_decimal_commas,
                    quotes, titles_comments_and_empty_rows, extra_columns_and_any_order,
                    usual_headings, times_as_frames_unix_and_iso, ids_as_text_or_decimals,
                    projected_coordinates_keep_millimetres,
                    a_long_file_is_the_same_in_any_encoding);
}
