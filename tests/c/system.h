/* Fibers and loaded libraries, in the same words on each system. MinGW has POSIX threads. */
#ifndef SYSTEM_H
#define SYSTEM_H

#include "check.h"

enum { STACK_SIZE = 4 << 20 };

#ifdef _WIN32
#include <windows.h>

typedef struct {
    void *handle;
    void (*body)(void);
} fiber;

static inline void CALLBACK enter(void *self) { ((fiber *)self)->body(); }

static inline void fiber_new(fiber *self, void (*body)(void)) {
    self->body = body;
    CHECK(self->handle = CreateFiberEx(0, STACK_SIZE, 0, enter, self));
}

static inline void fiber_switch(fiber *from, fiber *to) {
    if (!from->handle) CHECK(from->handle = ConvertThreadToFiber(NULL));
    SwitchToFiber(to->handle);
}

#define library_open(path) LoadLibraryA(path)
#define library_find(library, name) ((void *)(uintptr_t)GetProcAddress(library, name))
#define library_close(library) FreeLibrary(library)

#else
#include <dlfcn.h>
#include <ucontext.h>
#ifdef __APPLE__
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
#endif

typedef ucontext_t fiber;

/* The body must not return. */
static inline void fiber_new(fiber *self, void (*body)(void)) {
    CHECK(!getcontext(self));
    self->uc_stack = (stack_t){.ss_sp = malloc(STACK_SIZE), .ss_size = STACK_SIZE};
    makecontext(self, body, 0);
}

static inline void fiber_switch(fiber *from, fiber *to) { CHECK(!swapcontext(from, to)); }

#define library_open(path) dlopen(path, RTLD_NOW | RTLD_LOCAL)
#define library_find dlsym
#define library_close(library) (dlclose(library) == 0)
#endif

#endif
