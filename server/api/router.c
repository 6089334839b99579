#include "api/router.h"

#include "api/routes/assets.h"
#include "base/alloc.h"
#include "format/fields.h"

#include <stdlib.h>
#include <string.h>

/* The files of api/routes/, in the order of the API's reference. The page's files come last. */
// clang-format off
#define TABLES(TABLE) \
    TABLE(sessions) \
    TABLE(evaluate) \
    TABLE(import) \
    TABLE(solve) \
    TABLE(optimal) \
    TABLE(bounds) \
    TABLE(algorithms) \
    TABLE(leaderboard) \
    TABLE(standings) \
    TABLE(challenges) \
    TABLE(players) \
    TABLE(admin_challenges) \
    TABLE(moderation) \
    TABLE(results_csv) \
    TABLE(roster) \
    TABLE(qr_codes) \
    TABLE(assignments) \
    TABLE(marks) \
    TABLE(removals) \
    TABLE(rounds) \
    TABLE(reference) \
    TABLE(operations) \
    TABLE(assets)
// clang-format on

#define DECLARE(file) extern const struct route file##_routes[];
#define LIST(file) file##_routes,
TABLES(DECLARE)
static const struct route *const tables[] = {TABLES(LIST)};

const struct route *router_at(size_t index) {
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        for (const struct route *route = tables[i]; route->method; route++)
            if (!index--)
                return route;
    return NULL;
}

size_t router_count(void) {
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        for (const struct route *route = tables[i]; route->method; route++)
            count++;
    return count;
}

/* Paths are compared as sent. Nothing in a route needs escaping, so nothing is decoded, and %00 or
 * %2F cannot turn one path into another. An id that is too long is cut, and then names nothing. */
static bool fits(struct call *call, const char *pattern, const char *path, const char *end) {
    for (; *pattern && path < end; pattern++, path++) {
        if (*pattern == '{') {
            size_t length = strcspn(path, "/?");
            size_t kept = length < sizeof call->id ? length : sizeof call->id - 1;
            memcpy(call->id, path, kept);
            call->id[kept] = '\0';
            if (!length)
                return false;
            path += length - 1;
            pattern = strchr(pattern, '}');
        } else if (*pattern != *path) {
            return false;
        }
    }
    return !*pattern && path == end;
}

static bool refuse_path(struct call *call, const char *path, size_t length) {
    size_t count = router_count();
    const char **paths = alloc_zeroed(count + 1, sizeof *paths);
    for (size_t i = 0; i < count; i++)
        paths[i] = router_at(i)->path;
    char typed[96];
    bool prefixed = !strncmp(path, "/api", strlen("/api"));
    snprintf(typed, sizeof typed, "%s%.*s", prefixed ? "" : V1, (int)length, path);
    const char *nearest = fields_nearest(typed, paths);
    free(paths);
    if (strstr(typed, "/sessions//"))
        return fault_set(&call->task.fault, FAULT_NOT_FOUND, NULL,
                         "The game's id is missing from the path. If it comes from a shell "
                         "variable, that is empty: look at the reply that should have set it.");
    return fault_set(&call->task.fault, FAULT_NOT_FOUND, NULL,
                     "There is nothing at this path. %s%s%s" V1 "/openapi.json lists the routes.",
                     nearest ? "Did you mean " : "", nearest ? nearest : "", nearest ? "? " : "");
}

static bool is_get(const struct route *route) {
    return !strcmp(route->method, "GET");
}

static bool takes_method(const struct route *route, const char *method) {
    return !strcmp(method, route->method) || (is_get(route) && !strcmp(method, "HEAD"));
}

/* `route` is the first of those that share a path, which stand together. */
static bool choose_by_method(struct call *call, const struct route *route) {
    char allow[sizeof call->response.allow] = "";
    call->route = route;
    for (; route->method && !strcmp(route->path, call->route->path); route++) {
        call->route = route;
        if (takes_method(route, call->request.method))
            return true;
        size_t used = strlen(allow);
        snprintf(allow + used, sizeof allow - used, "%s%s", used ? ", " : "",
                 is_get(route) ? "GET, HEAD" : route->method);
    }
    memcpy(call->response.allow, allow, sizeof allow);
    return fault_set(&call->task.fault, FAULT_WRONG_METHOD, NULL, "%s takes %s. With curl, %s.",
                     call->route->path, strcmp(allow, "GET, HEAD") ? allow : "GET",
                     is_get(call->route) ? "put the fields in the query, or add -G"
                                         : "add -X POST");
}

bool router_match(struct call *call) {
    const char *path = call->request.target;
    const char *end = path + strcspn(path, "?");
    call->query = *end ? end + 1 : end;
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        for (const struct route *route = tables[i]; route->method; route++, call->path_index++)
            if (route == assets_routes ? assets_exists(path, (size_t)(end - path))
                                       : fits(call, route->path, path, end))
                return choose_by_method(call, route);
    return refuse_path(call, path, (size_t)(end - path));
}
