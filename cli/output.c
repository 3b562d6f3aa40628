#include "cli/output.h"

#include "core/csv_field.h"
#include "core/memory.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { ROWS_THAT_SET_WIDTHS = 1000, CELL_CAPACITY = 64, COLUMN_GAP = 2 };
static const size_t JSON_STYLE = JSON_ENCODE_ANY | JSON_REAL_PRECISION(15);

typedef struct {
    char text[CELL_CAPACITY];
} Cell;

// People read four decimals at most; programs get every digit that matters.
static const char *cell_text(const json_t *value, OutputFormat format, Cell *cell) {
    if (json_is_string(value))
        return json_string_value(value);
    if (!value || json_is_null(value))
        return format == OUTPUT_TABLE ? "-" : "";
    if (json_is_boolean(value))
        return json_is_true(value) ? "true" : "false";
    double number = json_number_value(value);
    if (json_is_integer(value))
        snprintf(cell->text, sizeof cell->text, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    else if (format == OUTPUT_CSV || fabs(number) >= 1e15)
        snprintf(cell->text, sizeof cell->text, "%.15g", number);
    else
        snprintf(cell->text, sizeof cell->text,
                 number != 0 && fabs(number) < 5e-5 ? "%.1e" : "%.4f", number);
    return cell->text;
}

// Counts characters rather than UTF-8 bytes.
static int text_width(const char *text) {
    int width = 0;
    for (; *text; text++)
        width += (*text & 0xc0) != 0x80;
    return width;
}

// Control characters in users' text must not reach the terminal.
static void print_plainly(const char *text) {
    for (; *text; text++)
        putchar(iscntrl((unsigned char)*text) ? ' ' : *text);
}

static void print_aligned(const Table *table, const json_t *values) {
    size_t count = json_array_size(table->names);
    for (size_t i = 0; i < count; i++) {
        Cell cell;
        const char *text = cell_text(json_array_get(values, i), OUTPUT_TABLE, &cell);
        int padding = (int)fmax(abs(table->widths[i]) - text_width(text), 0);
        bool left = table->widths[i] < 0;
        printf("%*s", (i ? COLUMN_GAP : 0) + (left ? 0 : padding), "");
        print_plainly(text);
        if (left && i + 1 < count)
            printf("%*s", padding, "");
    }
    putchar('\n');
}

static void release_held_rows(Table *table) {
    for (size_t column = 0; column < json_array_size(table->names); column++) {
        int width = 0;
        bool has_text = false;
        for (size_t row = 0; row < json_array_size(table->held); row++) {
            const json_t *value = json_array_get(json_array_get(table->held, row), column);
            Cell cell;
            width = (int)fmax(width, text_width(cell_text(value, OUTPUT_TABLE, &cell)));
            has_text = has_text || (row > 0 && json_is_string(value));
        }
        table->widths[column] = has_text ? -width : width;
    }
    for (size_t row = 0; row < json_array_size(table->held); row++)
        print_aligned(table, json_array_get(table->held, row));
    json_decref(table->held);
    table->held = NULL;
}

static void print_csv(const json_t *values) {
    for (size_t i = 0; i < json_array_size(values); i++) {
        Cell cell;
        if (i > 0)
            putchar(',');
        csv_write_text(stdout, cell_text(json_array_get(values, i), OUTPUT_CSV, &cell));
    }
    putchar('\n');
}

static void print_json(const Table *table, const json_t *values) {
    fputs(table->row_count ? ",\n {" : "[{", stdout);
    for (size_t i = 0; i < json_array_size(values); i++) {
        fputs(i ? ", " : "", stdout);
        json_dumpf(json_array_get(table->names, i), stdout, JSON_STYLE);
        fputs(": ", stdout);
        json_dumpf(json_array_get(values, i), stdout, JSON_STYLE);
    }
    putchar('}');
}

static bool no_result(Error *error) {
    return FAIL(error, "cannot build the result: out of memory, or text that is not UTF-8");
}

static bool receive_columns(RowReceiver *receiver, json_t *names, Error *error) {
    Table *table = (Table *)receiver;
    table->names = names;
    if (table->format == OUTPUT_CSV)
        print_csv(names);
    if (table->format != OUTPUT_TABLE)
        return names || no_result(error);
    table->held = json_pack("[O]", names);
    return table->held ? ALLOCATE(table->widths, json_array_size(names), error) : no_result(error);
}

static bool receive_row(RowReceiver *receiver, json_t *values, Error *error) {
    Table *table = (Table *)receiver;
    bool ok = json_array_size(values) == json_array_size(table->names);
    if (ok && table->format == OUTPUT_CSV)
        print_csv(values);
    else if (ok && table->format == OUTPUT_JSON)
        print_json(table, values);
    else if (ok && table->held)
        ok = json_array_append(table->held, values) == 0;
    else if (ok)
        print_aligned(table, values);
    json_decref(values);
    if (++table->row_count == ROWS_THAT_SET_WIDTHS && table->held)
        release_held_rows(table);
    return ok || no_result(error);
}

Table table_begin(const Cli *cli) {
    return (Table){.receiver = {receive_columns, receive_row}, .format = cli->format};
}

bool table_end(Table *table, bool complete) {
    if (complete && table->held)
        release_held_rows(table);
    if (complete && table->format == OUTPUT_JSON)
        puts(table->row_count ? "]" : "[]");
    json_decref(table->names);
    json_decref(table->held);
    free(table->widths);
    return complete;
}

bool output_rows(const Cli *cli, json_t *rows, Error *error) {
    Table table = table_begin(cli);
    bool ok = rows || no_result(error);
    for (size_t row = 0; ok && row < json_array_size(rows); row++) {
        if (row == 0) {
            json_t *names = json_array(), *value = NULL;
            const char *key = NULL;
            json_object_foreach (json_array_get(rows, 0), key, value)
                json_array_append_new(names, json_string(key));
            ok = receive_columns(&table.receiver, names, error);
        }
        json_t *values = ok ? json_array() : NULL;
        for (size_t i = 0; ok && i < json_array_size(table.names); i++) {
            const char *key = json_string_value(json_array_get(table.names, i));
            json_t *value = json_object_get(json_array_get(rows, row), key);
            json_array_append(values, value ? value : json_null());
        }
        ok = ok && receive_row(&table.receiver, values, error);
    }
    json_decref(rows);
    return table_end(&table, ok);
}

bool output_record(const Cli *cli, json_t *record, Error *error) {
    if (!record)
        return no_result(error);
    if (cli->format == OUTPUT_CSV)
        return output_rows(cli, json_pack("[o]", record), error);
    if (cli->format == OUTPUT_JSON) {
        json_dumpf(record, stdout, JSON_STYLE);
        putchar('\n');
    } else {
        const char *key = NULL;
        json_t *value = NULL;
        int width = 0;
        json_object_foreach (record, key, value)
            width = (int)fmax(width, text_width(key));
        json_object_foreach (record, key, value) {
            Cell cell;
            printf("%s%*s", key, width - text_width(key) + COLUMN_GAP, "");
            print_plainly(cell_text(value, OUTPUT_TABLE, &cell));
            putchar('\n');
        }
    }
    json_decref(record);
    return true;
}
