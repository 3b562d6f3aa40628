#include "cli/text_files.h"

#include "cli/cli.h"
#include "ingest/text/text_file.h"
#include "learn/shipped.h"

#include <unistd.h>

enum { LARGEST_RECIPE_FILE = 1 << 20 };

bool cli_read_text(const char *path, size_t limit, Bytes *text, Error *error) {
    size_t legacy_line = 0;
    if (!text_file_read(path, limit, text, &legacy_line, error))
        return false;
    if (legacy_line)
        cli_warn("%s:%zu is not UTF-8 and was read as Windows-1252; if names look wrong, save it "
                 "as UTF-8",
                 path, legacy_line);
    return true;
}

bool cli_load_recipe(const char *name, Recipe *recipe, Error *error) {
    if (shipped_find(SHIPPED_RECIPE, name) || access(name, F_OK) != 0)
        return recipe_load(name, recipe, error);
    Bytes text;
    bool ok = cli_read_text(name, LARGEST_RECIPE_FILE, &text, error) &&
              recipe_parse(text.data, name, recipe, error);
    bytes_free(&text);
    return ok;
}
