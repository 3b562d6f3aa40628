// The Juelich archive's files, and JuPedSim's of the same layout: a table `trajectory` with the
// attribute `fps`, and the walkable area in the root's attribute `wkt_geometry`.
#include "ingest/formats/formats.h"

bool hdf5_recognise(Span start) {
    return span_starts_with(start, "\x89HDF\r\n");
}

#ifndef FOOTFALL_HDF5

bool hdf5_read(Reader *reader, ByteStream *bytes, Error *error) {
    (void)bytes;
    return FAIL(error,
                "%s: it is an HDF5 file, and this Footfall was built without HDF5; install "
                "libhdf5-dev and build again, take the archive's .txt of the same run, or convert "
                "it to CSV",
                reader->name);
}

#else

#include "core/memory.h"
#include "core/text.h"
#include "ingest/formats/scratch_file.h"
#include "ingest/tracks/calibrate.h"

#include <errno.h>
#include <hdf5.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { ID, FRAME, X, Y, FIELD_COUNT, ROWS_AT_ONCE = 1 << 16, MOST_CPU_SECONDS = 60 };
static const char *const FIELDS[FIELD_COUNT] = {"id", "frame", "x", "y"};

// The library can crash on a damaged file, so a child process reads it and writes a Contents, the
// geometry and the rows to a pipe.
typedef struct {
    double rate; // 0 if it states none
    size_t geometry_size, rows;
    Listing unused;
} Contents;

typedef struct {
    double values[FIELD_COUNT];
} TrajectoryRow;

// The functions down to send_file run in the child, whose end releases everything.

static double read_rate(hid_t owner) {
    double rate = 0;
    hid_t attribute = H5Aopen(owner, "fps", H5P_DEFAULT);
    bool ok = H5Sget_simple_extent_npoints(H5Aget_space(attribute)) == 1 &&
              H5Aread(attribute, H5T_NATIVE_DOUBLE, &rate) >= 0;
    return ok && isfinite(rate) && rate > 0 ? rate : 0;
}

// Writers store text at a variable length or at a fixed one.
static const char *read_geometry(hid_t file) {
    static char *text;
    hid_t attribute = H5Aopen(file, "wkt_geometry", H5P_DEFAULT), type = H5Aget_type(attribute);
    if (H5Tget_class(type) != H5T_STRING ||
        H5Sget_simple_extent_npoints(H5Aget_space(attribute)) != 1)
        return "";
    bool ok = H5Tis_variable_str(type) > 0 ? H5Aread(attribute, type, &text) >= 0
                                           : (text = calloc(H5Tget_size(type) + 1, 1)) &&
                                                 H5Aread(attribute, type, text) >= 0;
    return ok && text ? text : "";
}

// Negative unless the table has every field. Names the others.
static hid_t row_type(hid_t table, Listing *unused) {
    hid_t stored = H5Dget_type(table), wanted = H5Tcreate(H5T_COMPOUND, sizeof(TrajectoryRow));
    for (size_t i = 0; i < FIELD_COUNT; i++)
        if (H5Tget_member_index(stored, FIELDS[i]) < 0 ||
            H5Tinsert(wanted, FIELDS[i], i * sizeof(double), H5T_NATIVE_DOUBLE) < 0)
            return -1;
    for (int i = 0; i < H5Tget_nmembers(stored); i++) {
        const char *name = H5Tget_member_name(stored, (unsigned)i);
        if (name && !span_among(span_of(name), "id frame x y"))
            listing_append(unused, "%s", span_excerpt(span_of(name)).text);
    }
    return wanted;
}

// A link or a layout that leads to other files would have us read what the user did not name.
static hid_t open_table(hid_t file) {
    H5L_info_t link;
    if (H5Lget_info(file, "trajectory", &link, H5P_DEFAULT) < 0 || link.type != H5L_TYPE_HARD)
        return -1;
    hid_t table = H5Dopen2(file, "trajectory", H5P_DEFAULT), layout = H5Dget_create_plist(table);
    return H5Pget_external_count(layout) == 0 && H5Pget_layout(layout) != H5D_VIRTUAL ? table : -1;
}

static bool send_file(const char *path, FILE *out) {
    static TrajectoryRow rows[ROWS_AT_ONCE];
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
    H5PLset_loading_state(0);
    hid_t file = H5Fopen(path, H5F_ACC_RDONLY, H5P_DEFAULT), table = open_table(file);
    hid_t space = H5Dget_space(table);
    Contents contents = {.rate = read_rate(table) > 0 ? read_rate(table) : read_rate(file)};
    hid_t type = row_type(table, &contents.unused);
    hsize_t total = 0;
    if (type < 0 || H5Sget_simple_extent_ndims(space) != 1 ||
        H5Sget_simple_extent_dims(space, &total, NULL) < 0)
        return false;
    const char *geometry = read_geometry(file);
    contents.geometry_size = strlen(geometry);
    contents.rows = total;
    fwrite(&contents, sizeof contents, 1, out);
    fputs(geometry, out);
    for (hsize_t first = 0, count; first < total; first += count) {
        count = total - first < ROWS_AT_ONCE ? total - first : ROWS_AT_ONCE;
        hid_t memory = H5Screate_simple(1, &count, NULL);
        if (H5Sselect_hyperslab(space, H5S_SELECT_SET, &first, NULL, &count, NULL) < 0 ||
            H5Dread(table, type, memory, space, H5P_DEFAULT, rows) < 0 ||
            fwrite(rows, sizeof *rows, count, out) != count)
            return false;
        H5Sclose(memory);
    }
    return fflush(out) == 0;
}

static bool unreadable(const Reader *reader, Error *error) {
    return FAIL(
        error,
        "%s: it is HDF5, but damaged, or without a table 'trajectory' of id, frame, x and y "
        "as in the Juelich archive; copy it again, or convert it to CSV",
        reader->name);
}

static bool add_row(Reader *reader, const TrajectoryRow *row, size_t index, Error *error) {
    for (size_t i = 0; i < FIELD_COUNT; i++)
        if (!isfinite(row->values[i])) {
            if (isnan(row->values[X]) && isnan(row->values[Y])) {
                reader->ingested->dropped[DROP_NO_POSITION]++;
                return true;
            }
            error_set(error, "%s: row %zu of the trajectory has no valid %s", reader->name,
                      index + 1, FIELDS[i]);
            return reader_reject_row(reader, error);
        }
    NumberText person = number_text(row->values[ID]);
    Sample sample = {row->values[FRAME], {row->values[X], row->values[Y]}};
    return collector_add(&reader->people, span_of(person.text), sample, error) ||
           FAIL_AT(error, "%s", reader->name);
}

static bool receive_geometry(Reader *reader, FILE *in, size_t size, Error *error) {
    char *text = NULL;
    bool ok = (size <= MAX_SCENE_BYTES || unreadable(reader, error)) &&
              ALLOCATE(text, size + 1, error) &&
              (fread(text, 1, size, in) == size || unreadable(reader, error)) &&
              (size == 0 || text_copy(&reader->ingested->dataset.walkable, text, error));
    free(text);
    return ok;
}

static bool receive_file(Reader *reader, FILE *in, Error *error) {
    Contents contents;
    if (fread(&contents, sizeof contents, 1, in) != 1 || contents.rows > MAX_SAMPLES)
        return unreadable(reader, error);
    contents.unused.text[sizeof contents.unused.text - 1] = '\0';
    reader->ingested->unused_columns = contents.unused;
    reader->claims = (Claims){.format = "hdf5",
                              .unit = length_unit(span_of("m")),
                              .unit_from = "format",
                              .counts_frames = true,
                              .rate = contents.rate,
                              .rate_from = "file"};
    bool ok = calibration_is_possible(reader, error) &&
              receive_geometry(reader, in, contents.geometry_size, error);
    for (size_t i = 0; ok && i < contents.rows; i++) {
        TrajectoryRow row;
        ok = fread(&row, sizeof row, 1, in) == 1 ? add_row(reader, &row, i, error)
                                                 : unreadable(reader, error);
    }
    return ok;
}

static bool read_in_child(Reader *reader, const char *path, Error *error) {
    int ends[2];
    if (pipe(ends) != 0)
        return FAIL(error, "%s: cannot start the HDF5 reader: %s", reader->name, strerror(errno));
    pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        close(STDERR_FILENO);
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        setrlimit(RLIMIT_CPU, &(struct rlimit){MOST_CPU_SECONDS, MOST_CPU_SECONDS});
        FILE *out = fdopen(ends[1], "wb");
        _exit(!out || !send_file(path, out));
    }
    close(ends[1]);
    FILE *in = child > 0 ? fdopen(ends[0], "rb") : NULL;
    bool ok =
        in ? receive_file(reader, in, error)
           : FAIL(error, "%s: cannot start the HDF5 reader: %s", reader->name, strerror(errno));
    if (in)
        fclose(in);
    else
        close(ends[0]);
    if (child > 0) {
        kill(child, SIGKILL);
        waitpid(child, NULL, 0);
    }
    return ok;
}

bool hdf5_read(Reader *reader, ByteStream *bytes, Error *error) {
    ScratchFile copy = {0};
    char *path = NULL;
    bool ok =
        plain_file_of(reader, bytes, &copy, &path, error) && read_in_child(reader, path, error);
    free(path);
    scratch_file_remove(&copy);
    return ok;
}

#endif
