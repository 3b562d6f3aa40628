// Fuzzes motion clips. A refusal must name the file, and whatever is accepted must be a body.
#include "ingest/clips.h"
#include "tests/fuzz/target.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    ClipSet set = {0};
    Error error = {0};
    if (clips_parse("input", (const char *)data, size, &set, &error)) {
        const Clip *clip = &set.clips[0];
        Pose pose = clip_pose_at(clip, 0.7 * clip_duration(clip));
        Placement links[LINK_COUNT];
        pose_place_links(&pose, links);
        for (Link link = 0; link < LINK_COUNT; link++)
            assert(vec3_length(vec3_sub(link_centre(link, links[link]), pose.position)) < 1);
    } else {
        assert(strstr(error.message, "input:") == error.message);
    }
    clip_set_free(&set);
    return 0;
}
