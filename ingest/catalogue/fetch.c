#include "ingest/catalogue/fetch.h"

#include "core/file.h"
#include "core/machine.h"
#include "core/memory.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { CANNOT_RUN = 127, MOST_WORDS = 32, SHA1_DIGITS = 40, HEARD_BYTES = 2048 };
// Git logs each packet of its conversation here, which shows that a source is still talking.
static const char PACKET_LOG[] = ".packets";

typedef struct {
    const Manifest *manifest;
    const char *workspace; // absolute
    const DownloadWatch *watch;
} Download;

__attribute__((noreturn)) static void become_git(const Download *download, const char *const *words,
                                                 int messages) {
    // A caller's repository, as in a git hook, must not be mistaken for ours.
    static const char *const INHERITED[] = {"GIT_DIR",        "GIT_WORK_TREE",
                                            "GIT_INDEX_FILE", "GIT_COMMON_DIR",
                                            "SSH_ASKPASS",    "GIT_OBJECT_DIRECTORY"};
    static const char *const SETTINGS[] = {"credential.helper=", "core.hooksPath=/dev/null",
                                           "core.sparseCheckout=true", "fetch.unpackLimit=1"};
    for (size_t i = 0; i < COUNT_OF(INHERITED); i++)
        unsetenv(INHERITED[i]);
    setenv("GIT_TERMINAL_PROMPT", "0", 1);
    setenv("GIT_ASKPASS", "", 1);
    // The user's own default for new repositories need not be the source's.
    setenv("GIT_DEFAULT_HASH", strlen(download->manifest->commit) > SHA1_DIGITS ? "sha256" : "sha1",
           1);
    char log[PATH_MAX];
    snprintf(log, sizeof log, "%s/%s", download->workspace, PACKET_LOG);
    setenv("GIT_TRACE_PACKET", log, 1);
    const char *argv[MOST_WORDS] = {"git"};
    size_t count = 1;
    for (size_t i = 0; i < COUNT_OF(SETTINGS); i++) {
        argv[count++] = "-c";
        argv[count++] = SETTINGS[i];
    }
    while (*words)
        argv[count++] = *words++;
    // A session of its own has no terminal to prompt on, and can be stopped as a whole.
    setsid();
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
    if (nothing >= 0 && dup2(nothing, STDIN_FILENO) >= 0 && dup2(nothing, STDOUT_FILENO) >= 0 &&
        dup2(messages, STDERR_FILENO) >= 0 && chdir(download->workspace) == 0)
        execvp(argv[0], (char *const *)argv);
    _exit(CANNOT_RUN);
}

static double size_within(const char *folder, const char *name) {
    char path[PATH_MAX];
    struct stat status;
    bool fits = snprintf(path, sizeof path, "%s/%s", folder, name) < PATH_MAX;
    return fits && stat(path, &status) == 0 && S_ISREG(status.st_mode) ? (double)status.st_size : 0;
}

// Git writes a pack to disk as it arrives.
static double bytes_received(const char *workspace) {
    char packs[PATH_MAX];
    snprintf(packs, sizeof packs, "%s/.git/objects/pack", workspace);
    DIR *folder = opendir(packs);
    if (!folder)
        return 0;
    double bytes = 0;
    for (const struct dirent *entry; (entry = readdir(folder));)
        bytes += size_within(packs, entry->d_name);
    closedir(folder);
    return bytes;
}

// Keeps the start of what git says, less the lines of progress that it overwrites.
static void keep_heard(char heard[HEARD_BYTES], const char *block, ssize_t count) {
    size_t size = strlen(heard);
    for (ssize_t i = 0; i < count; i++)
        if (block[i] == '\r' && (i + 1 == count || block[i + 1] != '\n'))
            while (size > 0 && heard[size - 1] != '\n')
                size--;
        else if (size + 1 < HEARD_BYTES)
            heard[size++] = block[i];
    heard[size] = '\0';
}

// Until the pipe closes. False if git shows no sign of life for so many seconds first.
static bool follow_git(const Download *download, int pipe, double seconds,
                       char heard[HEARD_BYTES]) {
    enum { LOOK_EVERY_MS = 100 };
    double written = 0;
    for (double alive = machine_seconds(); machine_seconds() < alive + seconds;) {
        ssize_t count = 0;
        if (poll(&(struct pollfd){.fd = pipe, .events = POLLIN}, 1, LOOK_EVERY_MS) > 0) {
            char block[BUFSIZ];
            if ((count = read(pipe, block, sizeof block)) == 0)
                return true;
            keep_heard(heard, block, count);
        }
        double received = bytes_received(download->workspace), before = written;
        written = received + size_within(download->workspace, PACKET_LOG);
        if (count > 0 || written != before)
            alive = machine_seconds();
        if (download->watch->show_progress)
            download->watch->show_progress(download->manifest->name, received);
    }
    return false;
}

static bool run_git(const Download *download, double seconds, const char *const *words,
                    Error *error) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return FAIL(error, "cannot start git: %s", strerror(errno));
    pid_t git = fork();
    if (git == 0)
        become_git(download, words, ends[1]);
    close(ends[1]);
    char heard[HEARD_BYTES] = "";
    bool in_time = follow_git(download, ends[0], seconds, heard);
    close(ends[0]);
    if (git > 0 && !in_time)
        kill(-git, SIGKILL);
    int status = 0;
    if (git < 0 || waitpid(git, &status, 0) != git)
        return FAIL(error, "cannot start git");
    if (!in_time)
        return FAIL(error, "%s for %g s",
                    bytes_received(download->workspace) > 0 ? "the transfer stalled" : "no answer",
                    seconds);
    if (WIFEXITED(status) && WEXITSTATUS(status) == CANNOT_RUN)
        return FAIL(error, "git is not installed");
    const char *fatal = strstr(heard, "fatal: "),
               *cause = fatal ? fatal + strlen("fatal: ") : heard;
    return status == 0 || FAIL(error, "%.*s", (int)strcspn(cause, "\r\n"), cause);
}

#define GIT(seconds, ...)                                                                          \
    run_git(&download, (seconds), (const char *const[]){__VA_ARGS__, NULL}, error)

static bool write_setting(const char *workspace, const char *name, const char *text, Error *error) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/.git/info", workspace);
    if (!folder_create(path, error))
        return false;
    snprintf(path, sizeof path, "%s/.git/info/%s", workspace, name);
    return file_write(path, text, strlen(text), error);
}

bool fetch_folder(const Manifest *manifest, const char *repository, const char *workspace,
                  const DownloadWatch *watch, Error *error) {
    char whole_path[PATH_MAX];
    if (!realpath(workspace, whole_path))
        return FAIL(error, "cannot use the cache: %s", strerror(errno));
    const Download download = {manifest, whole_path, watch};
    // A source that is not there at all should not keep anyone waiting.
    double patience = watch->patience, at_first = patience / 4;
    char wanted[3 * MANIFEST_TEXT];
    snprintf(wanted, sizeof wanted, "/%s%s%s\n", manifest_path(manifest),
             manifest->file[0] ? "" : "/*", manifest->extension);
    // The fetch brings no file's content; the sparse checkout then asks for just those wanted. The
    // attributes keep them byte for byte, whatever the user's settings for line ends.
    return GIT(patience, "init", "--quiet", "--template=") &&
           write_setting(workspace, "sparse-checkout", wanted, error) &&
           write_setting(workspace, "attributes", "* -text -filter -ident\n", error) &&
           GIT(patience, "remote", "add", "origin", repository) &&
           GIT(at_first, "ls-remote", "origin", "HEAD") &&
           GIT(patience, "fetch", "--quiet", "--depth=1", "--filter=blob:none", "--no-tags",
               "origin", manifest->commit) &&
           GIT(patience, "checkout", "--quiet", "--progress", "--detach", manifest->commit);
}
