#include "tests/support/browser.h"

#include "tests/support/support.h"

#include <unistd.h>

const json_t *drive_page(const char *page, const char *script) {
    if (shell("command -v chromium").status != 0) {
        test_skip("it needs chromium");
        return NULL;
    }
    // Chromium refuses to run as root with its sandbox. It is allowed to look up no host at all.
    const char *dom = shell_ok(
        "{ cat %s; echo '<script type=\"module\">'; "
        "  cat \"$SOURCE/%s\"; echo '</script>'; } >driven.html && "
        "chromium %s --headless --disable-gpu --disable-quic --no-first-run --disable-sync "
        "--disable-background-networking --disable-component-update --user-data-dir=profile "
        "--host-resolver-rules='MAP * ~NOTFOUND' --window-size=1200,900 --dump-dom "
        "\"file://$PWD/driven.html\"",
        page, script, geteuid() == 0 ? "--no-sandbox" : "");
    static const char MARK[] = "<pre id=\"seen\">";
    assert_contains(dom, MARK);
    const char *start = strstr(dom, MARK) + strlen(MARK);
    char *text = strndup(start, (size_t)(strstr(start, "</pre>") - start));
    const json_t *seen = parse_json(text);
    free(text);
    return seen;
}
