#include "ingest/export/export.h"
#include "cli/body_export.h"
#include "cli/commands.h"
#include "cli/options.h"
#include "cli/policy_export.h"
#include "cli/scenario_export.h"
#include "core/file.h"
#include "db/tracks.h"
#include "ingest/export/provenance.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// --format takes the datasets' formats, and then those for bodies, policies and scenarios.
enum {
    NOT_CHOSEN = -1,
    FORMAT_BVH = EXPORT_FORMAT_COUNT,
    FORMAT_ONNX,
    FORMAT_POLICY,
    FORMAT_SCENARIO,
    FORMAT_COUNT
};

static const char *extension_of(const char *path) {
    const char *dot = path ? strrchr(path, '.') : NULL;
    return dot ? dot : "";
}

static int format_for(const char *path) {
    const char *extension = extension_of(path);
    if (strcasecmp(extension, ".onnx") == 0)
        return FORMAT_ONNX;
    if (strcasecmp(extension, ".bvh") == 0)
        return FORMAT_BVH;
    if (strcasecmp(extension, ".policy") == 0)
        return FORMAT_POLICY;
    if (strcasecmp(extension, ".scenario") == 0)
        return FORMAT_SCENARIO;
    return strcasecmp(extension, ".txt") == 0      ? EXPORT_PETRACK
           : strcasecmp(extension, ".sqlite") == 0 ? EXPORT_JUPEDSIM
           : strcasecmp(extension, ".ndjson") == 0 ? EXPORT_TRAJNET
                                                   : EXPORT_CSV;
}

static bool is_same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

static bool write_out(const Cli *cli, const Dataset *dataset, Recording *recording,
                      ExportFormat format, const char *path, Error *error) {
    ExportChanges changes = {0};
    NewFile file = {.stream = stdout};
    if (path && !new_file_open(&file, path, error))
        return false;
    bool ok = export_dataset(dataset, recording, format, file.stream, &changes, error);
    if (!(path ? new_file_close(&file, ok, error) : ok))
        return false;
    if (changes.resampled)
        cli_warn("the samples are too uneven for frames, so they were resampled at 25 Hz; "
                 "--format csv keeps them as they are");
    if (changes.renumbered)
        cli_note(cli, "numbered the people from 1, and kept their ids as " PROVENANCE_PERSON);
    if (path)
        cli_note(cli, "wrote %s (%s) to %s as %s", dataset->name, export_label(dataset).text, path,
                 EXPORT_FORMAT_NAMES[format]);
    return true;
}

static bool run(Cli *cli, Error *error) {
    int chosen = NOT_CHOSEN;
    const char *path = NULL, *network = NULL, *person = NULL;
    const char *formats[FORMAT_COUNT + 1] = {[FORMAT_BVH] = "bvh", "onnx", "policy", "scenario"};
    bool endless = false;
    memcpy(formats, EXPORT_FORMAT_NAMES, EXPORT_FORMAT_COUNT * sizeof *formats);
    const Option options[] = {
        {"format", "F",
         "csv, petrack, jupedsim or trajnet for a dataset, bvh for its bodies, onnx or policy for "
         "a policy, scenario for a place or a scenario (default: by the extension .txt, .sqlite, "
         ".ndjson, .bvh, .onnx, .policy or .scenario, else csv)",
         .choice = &chosen, .choices = formats},
        {"output", "FILE", "Where to write; with bvh it may be a folder (default: standard output)",
         .text = &path},
        {"network", "NAME", "With onnx: only this one of the policy's networks", .text = &network},
        {"person", "ID", "With bvh: only this person, or this clip's number", .text = &person},
        {"endless", NULL, "With scenario: leave out its seconds, so that people keep coming",
         .flag = &endless},
        {0}};
    Operands names = cli_parse(
        cli, &(Syntax){"NAME", 1, 1, "footfall export ped1 --format petrack --output ped1.txt",
                       options});
    path = path && strcmp(path, "-") == 0 ? NULL : path;
    int format = chosen == NOT_CHOSEN ? format_for(path) : chosen;
    if (format == FORMAT_ONNX && !path)
        cli_misuse(cli, "onnx writes a model and a description beside it; give --output FILE.onnx");
    if (format == FORMAT_POLICY && !path)
        cli_misuse(cli, "a policy file is not text; give --output FILE.policy");
    if (format != FORMAT_SCENARIO && endless)
        cli_misuse(cli, "--endless belongs to --format scenario");
    if (format != FORMAT_ONNX && network)
        cli_misuse(cli, "--network belongs to --format onnx");
    if (format != FORMAT_BVH && person)
        cli_misuse(cli, "--person belongs to --format bvh");
    if (format == EXPORT_JUPEDSIM && !path && isatty(STDOUT_FILENO))
        cli_misuse(cli, "a JuPedSim file is not text; give --output FILE.sqlite");
    if (path && strcasecmp(extension_of(path), ".gz") == 0)
        cli_misuse(cli, "export does not compress; leave out --output and pipe it through gzip");
    if (path && is_same_file(path, cli->database))
        return FAIL(error, "%s: that is the database itself; choose another --output", path);
    if (format == FORMAT_ONNX && is_same_file(path, names.items[0]))
        return FAIL(error, "%s: that is the policy itself; choose another --output", path);
    if (format == FORMAT_SCENARIO && path && is_same_file(path, names.items[0]))
        return FAIL(error, "%s: that is the scenario itself; choose another --output", path);
    if (format == FORMAT_SCENARIO)
        return scenario_export(cli, names.items[0], endless, path, error);
    if (format == FORMAT_POLICY)
        return policy_export_file(cli, names.items[0], path, error);
    if (format == FORMAT_ONNX)
        return policy_export(cli, names.items[0], network, path, error);
    if (format == FORMAT_BVH)
        return body_export(cli, names.items[0], person, path, error);

    Dataset dataset = {0};
    Recording recording = {0};
    bool ok = cli_open_store(cli, STORE_EXISTING, error) &&
              store_load_named(cli->store, names.items[0], &dataset, &recording, error) &&
              write_out(cli, &dataset, &recording, (ExportFormat)format, path, error);
    recording_free(&recording);
    dataset_free(&dataset);
    return ok;
}

const Command EXPORT_COMMAND = {"export", "Write a dataset, a policy or a place for other tools",
                                run};
