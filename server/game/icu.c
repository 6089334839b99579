#include "game/icu.h"

#include <dlfcn.h>

#define QUOTE(name) #name
#define FIND(name) found = found && (icu->name = dlsym(library, QUOTE(name)));

bool icu_load(struct icu *icu, struct fault *fault) {
    void *library = dlopen("libicui18n.so." U_ICU_VERSION_SHORT, RTLD_NOW);
    bool found = library;
    ICU_FUNCTIONS(FIND)
    return found ||
           fault_set(fault, FAULT_BUSY, NULL,
                     "The server cannot compare names, as ICU did not load (%s). Tell the host.",
                     dlerror());
}
