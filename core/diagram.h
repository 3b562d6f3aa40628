// A crowd's fundamental diagram in an area: what evaluate measures and the store holds.
#pragma once

#include <stddef.h>

// Two seconds in which someone was in the area.
typedef struct {
    double t;       // s, when they begin
    double density; // 1/m^2
    double speed;   // m/s, along each person's own direction
} DiagramPoint;

// Zero is empty.
typedef struct {
    DiagramPoint *points; // [count], earliest first, owned
    size_t count;
} Diagram;
