#ifndef CHECK_H
#define CHECK_H

#include <mib.h>
#include <stdio.h>
#include <stdlib.h>

/* Called before a failed check ends the program. */
static void (*on_failure)(void);

#define CHECK(condition) ((condition) ? (void)0 : failed(__FILE__, __LINE__, #condition))

#ifdef __GNUC__
__attribute__((noreturn))
#endif
static void failed(const char *file, int line, const char *condition) {
    fprintf(stderr, "%s:%d: failed: %s\n", file, line, condition);
    if (on_failure) on_failure();
    exit(1);
}

#endif
