// Edges are cut wherever they meet, so that each has one kind of ground on either side. Those with
// solid ground on just one side are kept, and joined up.
#include "core/overlay.h"

#include "core/memory.h"

enum { LAYER_GROUND, LAYER_OBSTACLES, LAYER_COUNT };
enum { MOST_ROUNDS = 16, MOST_EDGES = 1 << 23 };
#define NO_EDGE UINT32_MAX

// In metres. Corners are welded from further than they cut an edge, or the sides of a tiny
// triangle would cut each other for ever.
static const double WELDING_REACH = 1e-6, CUTTING_SHARE = 0.25;

// How often each layer's rings wind round a place. Walkable rings run clockwise, and so count -1.
typedef struct {
    int of[LAYER_COUNT];
} Winding;

typedef struct {
    Vec2 from, to;
    Winding rise;        // on its left, less on its right
    uint32_t polygon;    // as in its ring
    uint32_t start, end; // vertices
    uint32_t sibling;    // the next edge that is listed at the same vertex
    bool kept;
} Edge;

typedef struct {
    Edge *items;
    size_t count, capacity;
} Edges;

typedef struct {
    uint32_t degree, first_edge;
    uint32_t depth; // from 1, its place on the path being traced
} Vertex;

typedef struct {
    double along;
    Vec2 at;
} Cut;

typedef struct {
    const Overlay *overlay;
    Edges edges;
    SegmentTree tree; // of the edges
    double reach;     // m, of welding
    Cut *cuts;
    size_t cut_count, cut_capacity;
    Vertex *vertices;
    Error *error;
} Work;

static bool add_edge(Edges *edges, Edge like, Vec2 from, Vec2 to, Error *error) {
    if (vec2_equal(from, to))
        return true;
    if (edges->count == MOST_EDGES)
        return FAIL(error, "the walls have over %d corners and crossings; simplify them",
                    MOST_EDGES);
    if (!RESERVE(edges->items, edges->capacity, edges->count + 1, error))
        return false;
    edges->items[edges->count++] = (Edge){from, to, .rise = like.rise, .polygon = like.polygon};
    return true;
}

static bool add_layer(Work *work, const Shapes *shapes, int layer, bool backwards) {
    for (size_t r = 0; shapes && r < shapes->ring_count; r++) {
        Ring ring = shapes->rings[r];
        const Vec2 *corners = shapes->corners + ring.first;
        Edge like = {.polygon = ring.polygon};
        like.rise.of[layer] = 1;
        for (size_t i = 0, at = 0; i < ring.count; i++) {
            size_t next = backwards ? ring.count - 1 - i : (i + 1) % ring.count;
            // Far from the origin, doubles are coarser than a micrometre's small parts.
            double size = greater(fabs(corners[at].x), fabs(corners[at].y));
            work->reach = greater(work->reach, size * 0x1p-47);
            if (!add_edge(&work->edges, like, corners[at], corners[next], work->error))
                return false;
            at = next;
        }
    }
    return true;
}

static bool fail_invalid(const Work *work, int layer, const char *flaw, Vec2 at) {
    return FAIL(
        work->error, "%s: a polygon is not valid (%s at %.10g %.10g); correct its outline there",
        layer == LAYER_GROUND ? "walkable area" : work->overlay->obstacles_label, flaw, at.x, at.y);
}

static bool precedes(Vec2 a, Vec2 b) {
    return a.x < b.x || (a.x == b.x && a.y < b.y);
}

static bool is_within(Vec2 a, Vec2 b, double reach) {
    return vec2_dot(vec2_sub(a, b), vec2_sub(a, b)) < reach * reach;
}

static bool touches(const Work *work, const Edge *edge, Vec2 point) {
    return is_within(segment_nearest(edge->from, edge->to, point), point,
                     CUTTING_SHARE * work->reach);
}

static bool straddles(const Edge *edge, const Edge *line) {
    Vec2 along = vec2_sub(line->to, line->from);
    return (vec2_cross(along, vec2_sub(edge->from, line->from)) > 0) !=
           (vec2_cross(along, vec2_sub(edge->to, line->from)) > 0);
}

// Exact in each coordinate that either edge keeps constant.
static Vec2 crossing(const Edge *a, const Edge *b) {
    Vec2 along = vec2_sub(b->to, b->from);
    double before = vec2_cross(along, vec2_sub(a->from, b->from));
    double after = vec2_cross(along, vec2_sub(a->to, b->from));
    Vec2 at = vec2_lerp(a->from, a->to, before == after ? 0 : before / (before - after));
    return (Vec2){along.x == 0 ? b->from.x : at.x, along.y == 0 ? b->from.y : at.y};
}

static bool add_cut(Work *work, const Edge *edge, Vec2 at) {
    if (!RESERVE(work->cuts, work->cut_capacity, work->cut_count + 1, work->error))
        return false;
    double along = vec2_dot(vec2_sub(at, edge->from), vec2_sub(edge->to, edge->from));
    work->cuts[work->cut_count++] = (Cut){along, at};
    return true;
}

// Notes where `other` cuts `edge`, and moves `ends` onto any of its corners that they weld to.
static bool meet(Work *work, const Edge *edge, const Edge *other, bool as_drawn, Vec2 ends[2]) {
    const Vec2 own[] = {edge->from, edge->to}, theirs[] = {other->from, other->to};
    bool touching = false;
    for (size_t k = 0; k < 2; k++) {
        bool at_end = false;
        for (size_t e = 0; e < 2; e++)
            if (is_within(own[e], theirs[k], work->reach)) {
                at_end = true;
                ends[e] = precedes(theirs[k], ends[e]) ? theirs[k] : ends[e];
            }
        bool cuts = !at_end && touches(work, edge, theirs[k]);
        if (cuts && !add_cut(work, edge, theirs[k]))
            return false;
        touching |= at_end || cuts;
    }
    if (touching || !straddles(edge, other) || !straddles(other, edge) ||
        touches(work, other, edge->from) || touches(work, other, edge->to))
        return true;
    Vec2 at = edge < other ? crossing(edge, other) : crossing(other, edge);
    int layer = edge->rise.of[LAYER_GROUND] ? LAYER_GROUND : LAYER_OBSTACLES;
    if (as_drawn && edge->polygon && edge->polygon == other->polygon && other->rise.of[layer])
        return fail_invalid(work, layer, "Self-intersection", at);
    return add_cut(work, edge, at);
}

static int compare_cuts(const void *left, const void *right) {
    const Cut *a = left, *b = right;
    if (a->along != b->along)
        return a->along < b->along ? -1 : 1;
    return precedes(b->at, a->at) - precedes(a->at, b->at);
}

static bool cut_edge(Work *work, const Edge *edge, bool as_drawn, Edges *pieces, bool *changed) {
    Vec2 ends[] = {edge->from, edge->to};
    Box box = box_grown(box_including((Box){edge->from, edge->from}, edge->to), work->reach);
    work->cut_count = 0;
    SegmentWalk walk = segment_walk(&work->tree, box);
    for (const Segment *near; (near = segment_walk_next(&walk));)
        if (!meet(work, edge, &work->edges.items[near->label], as_drawn, ends))
            return false;
    *changed |=
        work->cut_count > 0 || !vec2_equal(ends[0], edge->from) || !vec2_equal(ends[1], edge->to);
    if (work->cut_count > 1)
        qsort(work->cuts, work->cut_count, sizeof *work->cuts, compare_cuts);
    for (size_t i = 0; i < work->cut_count; ends[0] = work->cuts[i++].at)
        if (!add_edge(pieces, *edge, ends[0], work->cuts[i].at, work->error))
            return false;
    return add_edge(pieces, *edge, ends[0], ends[1], work->error);
}

// A cut bends an edge by a rounding error, which may make it meet another; hence the rounds.
static bool cut_edges(Work *work) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
        segment_tree_free(&work->tree);
        bool ok = true, changed = false;
        for (uint32_t i = 0; ok && i < work->edges.count; i++) {
            const Edge *edge = &work->edges.items[i];
            ok = segment_tree_add(&work->tree, (Segment){edge->from, edge->to, i}, work->error);
        }
        ok = ok && segment_tree_build(&work->tree, work->error);
        Edges pieces = {0};
        for (size_t i = 0; ok && i < work->edges.count; i++)
            ok = cut_edge(work, &work->edges.items[i], round == 0, &pieces, &changed);
        free(work->edges.items);
        work->edges = pieces;
        if (!ok || !changed)
            return ok;
    }
    return FAIL(work->error, "the walls are tangled at the scale of micrometres; round their "
                             "coordinates to millimetres");
}

// A vertex is named after the first edge that starts there. Rings are closed, so there is one.
static uint32_t vertex_at(const Work *work, Vec2 point) {
    uint32_t first = NO_EDGE;
    SegmentWalk walk = segment_walk(&work->tree, (Box){point, point});
    for (const Segment *near; (near = segment_walk_next(&walk));)
        if (near->label < first && vec2_equal(near->from, point))
            first = near->label;
    return first;
}

static void list_edge(Work *work, uint32_t index, uint32_t vertex) {
    work->edges.items[index].sibling = work->vertices[vertex].first_edge;
    work->vertices[vertex].first_edge = index;
}

static void clear_lists(Work *work) {
    for (size_t i = 0; i < work->edges.count; i++)
        work->vertices[i].first_edge = NO_EDGE;
}

// Of edges that lie on each other, the first takes over the rises of all.
static void merge_edges(Work *work) {
    Edge *edges = work->edges.items;
    clear_lists(work);
    for (uint32_t i = 0; i < work->edges.count; i++) {
        Edge *edge = &edges[i];
        edge->start = vertex_at(work, edge->from);
        edge->end = vertex_at(work, edge->to);
        work->vertices[edge->start].degree++;
        uint32_t lower = edge->start < edge->end ? edge->start : edge->end;
        uint32_t twin = work->vertices[lower].first_edge;
        while (twin != NO_EDGE && edges[twin].start + edges[twin].end != edge->start + edge->end)
            twin = edges[twin].sibling;
        if (twin == NO_EDGE) {
            list_edge(work, i, lower);
            continue;
        }
        for (int layer = 0; layer < LAYER_COUNT; layer++)
            edges[twin].rise.of[layer] +=
                edges[twin].start == edge->start ? edge->rise.of[layer] : -edge->rise.of[layer];
        edge->rise = (Winding){0};
    }
}

static Winding winding_plus(Winding winding, Winding rise, int times) {
    for (int layer = 0; layer < LAYER_COUNT; layer++)
        winding.of[layer] += times * rise.of[layer];
    return winding;
}

// Counts what a ray from the edge's middle crosses, along whichever axis leaves it more steeply.
static Winding winding_on_right(const Work *work, const Edge *edge) {
    Vec2 middle = vec2_lerp(edge->from, edge->to, 0.5), along = vec2_sub(edge->to, edge->from);
    bool steep = fabs(along.y) >= fabs(along.x);
    Vec2 ray = steep ? (Vec2){1, 0} : (Vec2){0, 1};
    Box box = {middle, steep ? (Vec2){INFINITY, middle.y} : (Vec2){middle.x, INFINITY}};
    Winding winding = {0};
    SegmentWalk walk = segment_walk(&work->tree, box);
    for (const Segment *near; (near = segment_walk_next(&walk));) {
        const Edge *other = &work->edges.items[near->label];
        Vec2 from = vec2_to_frame(vec2_sub(near->from, middle), ray);
        Vec2 to = vec2_to_frame(vec2_sub(near->to, middle), ray);
        if (other != edge && (from.y > 0) != (to.y > 0) && (vec2_cross(from, to) > 0) == (to.y > 0))
            winding = winding_plus(winding, other->rise, to.y > 0 ? 1 : -1);
    }
    winding = winding_plus(winding, edge->rise, vec2_cross(ray, along) > 0 ? 0 : -1);
    // Only some of an earlier scene's outlines are here, so it is asked instead.
    int wall = edge->rise.of[LAYER_GROUND];
    if (work->overlay->earlier)
        winding.of[LAYER_GROUND] =
            wall > 0 || (wall == 0 && !scene_is_solid(work->overlay->earlier, middle)) ? -1 : 0;
    return winding;
}

static bool is_solid(const Overlay *overlay, Winding winding) {
    return winding.of[LAYER_OBSTACLES] > 0 ||
           ((overlay->walkable || overlay->earlier) && winding.of[LAYER_GROUND] >= 0);
}

static bool check_winding(const Work *work, Winding winding, Vec2 at) {
    static const char FLAW[] = "Self-intersection, or a hole outside it,";
    if (work->overlay->walkable && winding.of[LAYER_GROUND] > 0)
        return fail_invalid(work, LAYER_GROUND, FLAW, at);
    return winding.of[LAYER_OBSTACLES] >= 0 || fail_invalid(work, LAYER_OBSTACLES, FLAW, at);
}

// Lists the edges between solid and free ground at their starts, turned to have the solid left.
static bool keep_borders(Work *work) {
    clear_lists(work);
    Winding right = {0};
    uint32_t reached = NO_EDGE; // the vertex up to which `right` holds
    for (uint32_t i = 0; i < work->edges.count; i++) {
        Edge *edge = &work->edges.items[i];
        if (!edge->rise.of[LAYER_GROUND] && !edge->rise.of[LAYER_OBSTACLES])
            continue;
        if (edge->start != reached || work->vertices[reached].degree > 1)
            right = winding_on_right(work, edge);
        reached = edge->end;
        Winding left = winding_plus(right, edge->rise, 1);
        if (!check_winding(work, right, edge->from) || !check_winding(work, left, edge->from))
            return false;
        edge->kept = is_solid(work->overlay, left) != is_solid(work->overlay, right);
        if (edge->kept && is_solid(work->overlay, right))
            *edge = (Edge){edge->to,  edge->from,  edge->rise, edge->polygon,
                           edge->end, edge->start, NO_EDGE,    true};
        if (edge->kept)
            list_edge(work, i, edge->start);
    }
    return true;
}

// Where outlines touch, each keeps to its own piece of the bounded kind of ground.
static uint32_t edge_after(const Work *work, const Edge *edge) {
    const Overlay *overlay = work->overlay;
    bool enclosed = overlay->walkable || (overlay->earlier && overlay->earlier->enclosed);
    uint32_t best = NO_EDGE;
    double sharpest = -INFINITY;
    for (uint32_t i = work->vertices[edge->end].first_edge; i != NO_EDGE;
         i = work->edges.items[i].sibling) {
        const Edge *next = &work->edges.items[i];
        double turn =
            vec2_angle_between(vec2_sub(edge->to, edge->from), vec2_sub(next->to, next->from));
        turn = enclosed ? -turn : turn;
        if (next->kept && turn > sharpest) {
            sharpest = turn;
            best = i;
        }
    }
    return best;
}

// Follows edges from one on, and takes off a ring whenever the path comes back to a vertex.
static bool trace(Work *work, uint32_t index, uint32_t *path, Shapes *outlines) {
    Edge *edges = work->edges.items;
    uint32_t depth = 0;
    while (index != NO_EDGE) {
        Edge *edge = &edges[index];
        edge->kept = false;
        path[depth++] = index;
        work->vertices[edge->start].depth = depth;
        uint32_t closes = work->vertices[edge->end].depth;
        for (uint32_t i = closes; closes && i <= depth; i++) {
            work->vertices[edges[path[i - 1]].start].depth = 0;
            if (!shapes_add_any_corner(outlines, edges[path[i - 1]].from, work->error))
                return false;
        }
        if (closes && !shapes_end_outline(outlines, work->error))
            return false;
        depth = closes ? closes - 1 : depth;
        index = depth > 0 ? edge_after(work, edge) : NO_EDGE;
    }
    return depth == 0 ||
           FAIL(work->error, "the walls at (%.10g %.10g) do not close; round their coordinates",
                edges[path[depth - 1]].to.x, edges[path[depth - 1]].to.y);
}

bool overlay_outlines(const Overlay *overlay, Shapes *outlines, Error *error) {
    Work work = {.overlay = overlay, .reach = WELDING_REACH, .error = error};
    uint32_t *path = NULL;
    bool ok = add_layer(&work, overlay->walkable, LAYER_GROUND, true) &&
              add_layer(&work, overlay->reached, LAYER_GROUND, false) &&
              add_layer(&work, overlay->obstacles, LAYER_OBSTACLES, false) && cut_edges(&work) &&
              ALLOCATE(work.vertices, work.edges.count, error) &&
              ALLOCATE(path, work.edges.count, error);
    if (ok)
        merge_edges(&work);
    ok = ok && keep_borders(&work);
    for (uint32_t i = 0; ok && i < work.edges.count; i++)
        ok = !work.edges.items[i].kept || trace(&work, i, path, outlines);
    free(path);
    free(work.vertices);
    free(work.cuts);
    free(work.edges.items);
    segment_tree_free(&work.tree);
    return ok;
}
