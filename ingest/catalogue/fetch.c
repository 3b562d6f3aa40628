#include "ingest/catalogue/fetch.h"

#include "core/file.h"
#include "core/machine.h"
#include "core/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { ANSWER_SECONDS = 8, TRANSFER_SECONDS = 120, CANNOT_RUN = 127, MOST_WORDS = 24 };

__attribute__((noreturn)) static void become_git(const char *workspace, const char *const *words,
                                                 int messages) {
    // A caller's repository, as in a git hook, must not be mistaken for ours.
    static const char *const INHERITED[] = {"GIT_DIR",        "GIT_WORK_TREE",
                                            "GIT_INDEX_FILE", "GIT_COMMON_DIR",
                                            "SSH_ASKPASS",    "GIT_OBJECT_DIRECTORY"};
    static const char *const SETTINGS[] = {"credential.helper=", "core.hooksPath=/dev/null",
                                           "core.sparseCheckout=true", "http.lowSpeedLimit=1000",
                                           "http.lowSpeedTime=15"};
    for (size_t i = 0; i < COUNT_OF(INHERITED); i++)
        unsetenv(INHERITED[i]);
    setenv("GIT_TERMINAL_PROMPT", "0", 1);
    setenv("GIT_ASKPASS", "", 1);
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
        dup2(messages, STDERR_FILENO) >= 0 && chdir(workspace) == 0)
        execvp(argv[0], (char *const *)argv);
    _exit(CANNOT_RUN);
}

// Keeps the start of what arrives until the pipe closes. False if the time runs out first.
static bool listen_until_closed(int pipe, int seconds, char *heard, size_t capacity) {
    double deadline = machine_seconds() + seconds;
    for (size_t size = 0; machine_seconds() < deadline;) {
        if (poll(&(struct pollfd){.fd = pipe, .events = POLLIN}, 1, 100) <= 0)
            continue;
        char block[BUFSIZ];
        ssize_t count = read(pipe, block, sizeof block);
        if (count == 0)
            return true;
        for (ssize_t i = 0; i < count && size + 1 < capacity; i++)
            heard[size++] = block[i];
    }
    return false;
}

static bool run_git(const char *workspace, int seconds, const char *const *words, Error *error) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return FAIL(error, "cannot start git: %s", strerror(errno));
    pid_t git = fork();
    if (git == 0)
        become_git(workspace, words, ends[1]);
    close(ends[1]);
    char heard[2048] = "";
    bool in_time = listen_until_closed(ends[0], seconds, heard, sizeof heard);
    close(ends[0]);
    if (git > 0 && !in_time)
        kill(-git, SIGKILL);
    int status = 0;
    if (git < 0 || waitpid(git, &status, 0) != git)
        return FAIL(error, "cannot start git");
    if (!in_time)
        return FAIL(error, "no answer within %d s", seconds);
    if (WIFEXITED(status) && WEXITSTATUS(status) == CANNOT_RUN)
        return FAIL(error, "git is not installed");
    const char *fatal = strstr(heard, "fatal: "),
               *cause = fatal ? fatal + strlen("fatal: ") : heard;
    return status == 0 || FAIL(error, "%.*s", (int)strcspn(cause, "\r\n"), cause);
}

#define GIT(seconds, ...)                                                                          \
    run_git(workspace, (seconds), (const char *const[]){__VA_ARGS__, NULL}, error)

static bool write_setting(const char *workspace, const char *name, const char *text, Error *error) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/.git/info", workspace);
    if (!folder_create(path, error))
        return false;
    snprintf(path, sizeof path, "%s/.git/info/%s", workspace, name);
    return file_write(path, text, strlen(text), error);
}

bool fetch_folder(const Manifest *manifest, const char *repository, const char *workspace,
                  Error *error) {
    char wanted[3 * MANIFEST_TEXT];
    snprintf(wanted, sizeof wanted, "/%s%s%s\n", manifest_path(manifest),
             manifest->file[0] ? "" : "/*", manifest->extension);
    // The fetch brings no file's content; the sparse checkout then asks for just those wanted. The
    // attributes keep them byte for byte, whatever the user's settings for line ends.
    return GIT(ANSWER_SECONDS, "init", "--quiet", "--template=") &&
           write_setting(workspace, "sparse-checkout", wanted, error) &&
           write_setting(workspace, "attributes", "* -text -filter -ident\n", error) &&
           GIT(ANSWER_SECONDS, "remote", "add", "origin", repository) &&
           GIT(ANSWER_SECONDS, "ls-remote", "origin", "HEAD") &&
           GIT(TRANSFER_SECONDS, "fetch", "--quiet", "--depth=1", "--filter=blob:none", "--no-tags",
               "origin", manifest->commit) &&
           GIT(TRANSFER_SECONDS, "checkout", "--quiet", "--detach", manifest->commit);
}
