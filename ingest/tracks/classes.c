#include "ingest/tracks/classes.h"

#include "ingest/text/number.h"
#include "ingest/text/packed.h"
#include "ingest/text/text_file.h"

#include <ctype.h>
#include <stdlib.h>

enum { COCO_PERSON = 0, MOT_PEDESTRIAN = 1, MOT_STATIC_PERSON = 7 };

static const char PEOPLE[] =
    "person,persons,people,pedestrian,pedestrians,ped,human,walker,adult,child,kid,man,woman,male,"
    "female,wheelchair,static person,person sitting,fu\u00dfg\u00e4nger,fussg\u00e4nger";
// In the order of their numbers.
static const char COCO[] =
    "person,bicycle,car,motorcycle,airplane,bus,train,truck,boat,traffic light,fire hydrant,stop "
    "sign,parking meter,bench,bird,cat,dog,horse,sheep,cow,elephant,bear,zebra,giraffe,backpack,"
    "umbrella,handbag,tie,suitcase,frisbee,skis,snowboard,sports ball,kite,baseball bat,baseball "
    "glove,skateboard,surfboard,tennis racket,bottle,wine glass,cup,fork,knife,spoon,bowl,banana,"
    "apple,sandwich,orange,broccoli,carrot,hot dog,pizza,donut,cake,chair,couch,potted plant,bed,"
    "dining table,toilet,tv,laptop,mouse,remote,keyboard,cell phone,microwave,oven,toaster,sink,"
    "refrigerator,book,clock,vase,scissors,teddy bear,hair drier,toothbrush";
static const char OTHERS[] =
    "veh,vehicle,car,van,truck,truck "
    "bus,bus,trailer,tram,cart,bicycle,bike,biker,cyclist,motorcycle,"
    "motorbike,scooter,skater,dog,cat,bird,horse,animal,motorcyclist,bicyclist,rider,tricycle,"
    "e scooter,moped,lorry,taxi,person on vehicle,non motorized vehicle,reflection,distractor,"
    "occluder,dontcare,backpack,handbag,suitcase,umbrella,bench,traffic light,"
    "default vehtype,default biketype,default taxitype";

static Span nth_item(const char *list, char divider, double place) {
    for (size_t i = 0; *list; i++) {
        const char *end = strchrnul(list, divider);
        if ((double)i == place)
            return span_trimmed((Span){list, (size_t)(end - list)});
        list = end + (*end != '\0');
    }
    return span_of("");
}

static bool is_listed(Span word, const char *list) {
    double number = 0, listed = 0;
    bool numeric = number_parse(word, DECIMAL_UNKNOWN, &number);
    for (Span item; word.size > 0 && *list; list += item.size + (list[item.size] == ',')) {
        item = (Span){list, strcspn(list, ",")};
        Span bare = span_trimmed(item);
        if ((bare.size == word.size && strncasecmp(bare.at, word.at, word.size) == 0) ||
            (numeric && number_parse(bare, DECIMAL_POINT, &listed) && listed == number))
            return true;
    }
    return false;
}

static ClassStanding standing_by_name(const Classes *classes, Span name) {
    Excerpt plain = span_excerpt(name);
    for (char *at = plain.text; (at = strpbrk(at, "_-"));)
        *at = ' ';
    // As in "human.pedestrian.adult" and "vehicle.car".
    Span word = {plain.text, strcspn(plain.text, ".")};
    if (is_listed(word, PEOPLE))
        return CLASS_PERSON;
    if (is_listed(word, OTHERS) || (classes->of_detector && is_listed(word, COCO)))
        return CLASS_NOBODY;
    return classes->of_detector ? CLASS_STAND_IN : CLASS_UNSAID;
}

static ClassStanding standing_of(const Classes *classes, Span name, Span number) {
    double value = 0;
    bool numeric = number_parse(name, DECIMAL_UNKNOWN, &value);
    if (classes->wanted) {
        int coco = span_rank(name, COCO, ',');
        NumberText usual = number_text(coco);
        bool listed = (coco >= 0 && (number.size == 0 || span_equals(number, name)) &&
                       is_listed(span_of(usual.text), classes->wanted)) ||
                      is_listed(name, classes->wanted) || is_listed(number, classes->wanted) ||
                      (numeric && is_listed(nth_item(COCO, ',', value), classes->wanted));
        return listed ? CLASS_UNSAID : CLASS_NOBODY;
    }
    if (cell_is_missing(name) || (numeric && (value < 0 || !classes->numbered)))
        return CLASS_UNSAID;
    if (!numeric)
        return standing_by_name(classes, name);
    if (value == COCO_PERSON)
        return CLASS_PERSON;
    return value == MOT_PEDESTRIAN || (value == MOT_STATIC_PERSON && classes->of_mot_truth)
               ? CLASS_STAND_IN
               : CLASS_NOBODY;
}

// NULL once the table is full. A new entry has no rows.
static ClassCount *count_of(Classes *classes, Span name) {
    Excerpt key = span_excerpt(name);
    for (size_t i = 0; i < classes->count; i++)
        if (strcmp(classes->counts[i].name.text, key.text) == 0)
            return &classes->counts[i];
    if (classes->count == MOST_CLASSES)
        return NULL;
    classes->counts[classes->count] = (ClassCount){.name = key};
    return &classes->counts[classes->count++];
}

static bool is_kept(const Classes *classes, ClassStanding standing) {
    return standing != CLASS_NOBODY && !(standing == CLASS_STAND_IN && classes->has_people);
}

static void dismiss_stand_ins(const Classes *classes, Collector *people, Ingested *ingested) {
    bool any = false;
    for (size_t i = 0; i < classes->count; i++)
        any = any || classes->counts[i].standing == CLASS_STAND_IN;
    for (size_t i = 0; any && i < people->recording->count; i++) {
        Track *track = &people->recording->tracks[i];
        for (; track->count > 0; track->count--, people->sample_count--)
            ingested->dropped[DROP_NOT_PEDESTRIAN] += !isnan(track->samples[track->count - 1].at.x);
    }
}

bool classes_admit(Classes *classes, Span name, Span number, Collector *people,
                   Ingested *ingested) {
    double value = 0;
    name = cell_is_missing(name) ? number : name;
    if (classes->names.data && number_parse(name, DECIMAL_UNKNOWN, &value)) {
        Span own = nth_item(classes->names.data, '\n', value - (double)classes->first_number);
        number = name;
        name = own.size > 0 ? own : name;
    }
    ClassCount *count = count_of(classes, name);
    ClassStanding standing =
        count && count->rows > 0 ? count->standing : standing_of(classes, name, number);
    if (standing == CLASS_PERSON && !classes->has_people) {
        dismiss_stand_ins(classes, people, ingested);
        classes->has_people = true;
    }
    if (count) {
        count->standing = standing;
        count->rows++;
    }
    return is_kept(classes, standing);
}

bool classes_read_names(Classes *classes, char *path, size_t first_number, Error *error) {
    size_t legacy_line = 0;
    classes->first_number = first_number;
    bool ok = !path || classes->names.data ||
              text_file_read(path, MAX_LINE_BYTES, &classes->names, &legacy_line, error);
    free(path);
    return ok;
}

void classes_count_others(Classes *classes, Span name, size_t rows) {
    ClassCount *count = count_of(classes, name);
    if (count)
        count->rows += rows;
}

void classes_report(const Classes *classes, Ingested *ingested) {
    bool by_number = false, has_second = false;
    for (const ClassCount *count = classes->counts; count < classes->counts + classes->count;
         count++) {
        double value = 0;
        bool numeric = number_parse(span_of(count->name.text), DECIMAL_UNKNOWN, &value);
        has_second = has_second || (numeric && count->standing == CLASS_STAND_IN);
        if (is_kept(classes, count->standing))
            continue;
        by_number = by_number || numeric;
        Span meaning = numeric && classes->has_people ? nth_item(COCO, ',', value) : span_of("");
        listing_append(&ingested->other_classes, "%s%s%.*s (%zu rows)", count->name.text,
                       meaning.size > 0 ? " = " : "", (int)meaning.size, meaning.at, count->rows);
    }
    if (!by_number || classes->wanted || (classes->of_mot_truth && !classes->has_people))
        return;
    if (classes->has_people)
        ingested_remark(ingested, classes->of_detector ? REMARK_NOTE : REMARK_WARNING,
                        "read the classes as COCO's and kept 0, its person; choose with --classes");
    else if (has_second)
        ingested_remark(ingested, REMARK_WARNING,
                        "no row has class 0, COCO's person, so 1, MOT's pedestrian, was kept; "
                        "choose with --classes");
}
