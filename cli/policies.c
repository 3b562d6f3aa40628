#include "cli/policies.h"

#include "db/policies.h"
#include "learn/policy_model.h"

#include <unistd.h>

static bool decode_stored(const StoredPolicy *stored, Policy *policy, Policy *checkpoint,
                          Error *error) {
    if (!policy_decode(stored->file.data, stored->file.size, policy, error))
        return false;
    if (!checkpoint || !stored->checkpoint.size ||
        policy_decode(stored->checkpoint.data, stored->checkpoint.size, checkpoint, error))
        return true;
    policy_free(policy);
    return FAIL_AT(error, "its checkpoint");
}

static bool read_file(const char *path, Policy *policy, Error *error) {
    Bytes file = {0};
    bool ok = file_read(path, LARGEST_POLICY_FILE, &file, error) &&
              (policy_decode(file.data, file.size, policy, error) || FAIL_AT(error, "%s", path));
    bytes_free(&file);
    return ok;
}

bool policies_find(Cli *cli, const char *name, Policy *policy, Policy *checkpoint, bool *found,
                   Error *error) {
    *policy = (Policy){0};
    if (checkpoint)
        *checkpoint = (Policy){0};
    StoredPolicy stored = {0};
    if (cli->store && !store_find_policy(cli->store, name, &stored, error))
        return false;
    const Resource *shipped = policy_shipped(name);
    *found = stored.id || shipped || access(name, F_OK) == 0;
    if (stored.id) {
        if (shipped)
            cli_note(cli, "Using the policy '%s' of %s, not the shipped one", name, cli->database);
        bool ok = decode_stored(&stored, policy, checkpoint, error) ||
                  FAIL_AT(error, "%s: policy '%s'", cli->database, name);
        stored_policy_free(&stored);
        return ok;
    }
    if (shipped)
        return policy_decode(shipped->bytes, shipped->size, policy, error) ||
               FAIL_AT(error, "%s", shipped->path);
    return !*found || read_file(name, policy, error);
}

bool policies_load(Cli *cli, const char *name, Policy *policy, Policy *checkpoint, Error *error) {
    bool found = false;
    return policies_find(cli, name, policy, checkpoint, &found, error) &&
           (found || FAIL(error,
                          "'%s' is not a stored policy, a shipped one or a file; 'footfall list' "
                          "shows the stored ones",
                          name));
}
