// From a request that the guard has let in to its answer.
#pragma once

#include "cli/serve/session.h"
#include "core/file.h"

typedef struct {
    unsigned status;
    const char *type;
    const char *allowed; // the methods to use instead; NULL unless that was the trouble
    Bytes body;          // owned
} Answer;

Answer routes_answer(Session *session, const char *method, const char *path, const Bytes *body);
// The reason is the body, as plain text.
Answer answer_refusal(unsigned status, const char *reason);
