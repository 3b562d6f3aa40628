// The one error path: a function that can fail returns false and leaves a message for the user.
#pragma once

#include <stdbool.h>

// To MinGW, "printf" means Microsoft's old one, although its own is what gets linked.
#if defined(__MINGW32__) && !defined(__clang__)
#define PRINTF_LIKE(text, values) __attribute__((format(gnu_printf, text, values)))
#else
#define PRINTF_LIKE(text, values) __attribute__((format(printf, text, values)))
#endif

enum { ERROR_CAPACITY = 1024 };

// The message reads "where: cause; remedy", with no final full stop.
typedef struct {
    char message[ERROR_CAPACITY];
} Error;

PRINTF_LIKE(2, 3) void error_set(Error *error, const char *format, ...);

// Puts "CONTEXT: " before the message, for callers that know the file or line.
PRINTF_LIKE(2, 3) void error_locate(Error *error, const char *format, ...);

// For `return FAIL(error, ...)`. Macros, so that static analysis sees the false.
#define FAIL(error, ...) (error_set((error), __VA_ARGS__), false)
#define FAIL_AT(error, ...) (error_locate((error), __VA_ARGS__), false)
