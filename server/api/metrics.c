#include "api/metrics.h"

#include "api/router.h"
#include "base/alloc.h"
#include "base/version.h"

#include <inttypes.h>

static const int statuses[] = {200, 201, 304, 400, 401, 403, 404, 405, 409, 413, 422, 429, 503};
static const int64_t bucket_us[] = {250,    1000,   2500,    10000,   25000,
                                    100000, 250000, 1000000, 2500000, 10000000};

struct metrics {
    size_t connections;
    uint64_t dropped;
    uint64_t buckets[COUNT_OF(bucket_us) + 1];
    int64_t total_us;
    uint64_t requests[][COUNT_OF(statuses)]; /* a row for each route, and one for none */
};

struct metrics *metrics_new(void) {
    struct metrics *metrics;
    return alloc_zeroed(1, sizeof *metrics + (router_count() + 1) * sizeof metrics->requests[0]);
}

void api_note_connections(struct api *api, size_t open, uint64_t dropped) {
    api->metrics->connections = open;
    api->metrics->dropped = dropped;
}

void metrics_count(const struct call *call, int64_t elapsed_us) {
    struct metrics *metrics = call->api->metrics;
    size_t status = 0, bucket = 0;
    while (status + 1 < COUNT_OF(statuses) && statuses[status] != call->response.status)
        status++;
    while (bucket < COUNT_OF(bucket_us) && elapsed_us > bucket_us[bucket])
        bucket++;
    metrics->requests[call->route ? call->path_index : router_count()][status]++;
    metrics->buckets[bucket]++;
    metrics->total_us += elapsed_us;
}

static void describe(struct text *out, const char *name, const char *type, const char *help) {
    text_printf(out, "# HELP barely_%s %s\n# TYPE barely_%s %s\n", name, help, name, type);
}

static void write_one(struct text *out, const char *name, const char *type, const char *help,
                      uint64_t value) {
    describe(out, name, type, help);
    text_printf(out, "barely_%s %" PRIu64 "\n", name, value);
}

static void write_requests(struct text *out, const struct metrics *metrics) {
    describe(out, "requests_total", "counter", "Requests answered, by route and status.");
    for (size_t route = 0; route <= router_count(); route++)
        for (size_t status = 0; status < COUNT_OF(statuses); status++)
            if (metrics->requests[route][status])
                text_printf(out, "barely_requests_total{route=\"%s\",status=\"%d\"} %" PRIu64 "\n",
                            route < router_count() ? router_at(route)->path : "none",
                            statuses[status], metrics->requests[route][status]);
}

static void write_durations(struct text *out, const struct metrics *metrics) {
    describe(out, "request_duration_seconds", "histogram",
             "Time from a request's last byte until its reply is ready.");
    uint64_t count = 0;
    for (size_t i = 0; i < COUNT_OF(bucket_us); i++) {
        count += metrics->buckets[i];
        text_printf(out, "barely_request_duration_seconds_bucket{le=\"%g\"} %" PRIu64 "\n",
                    (double)bucket_us[i] / 1e6, count);
    }
    count += metrics->buckets[COUNT_OF(bucket_us)];
    text_printf(out,
                "barely_request_duration_seconds_bucket{le=\"+Inf\"} %" PRIu64 "\n"
                "barely_request_duration_seconds_sum %.6f\n"
                "barely_request_duration_seconds_count %" PRIu64 "\n",
                count, (double)metrics->total_us / 1e6, count);
}

static void write_pools(struct text *out, struct pools *pools) {
    struct pools_status status = pools_status(pools);
    write_one(out, "commits_total", "counter", "Transactions synced to the disk.", status.commits);
    write_one(out, "failed_commits_total", "counter", "Transactions that the database refused.",
              status.failed_commits);
    describe(out, "queued_requests", "gauge", "Requests that wait for a thread, by pool.");
    for (enum pool pool = POOL_WRITER; pool < POOL_DONE; pool++)
        text_printf(out, "barely_queued_requests{lane=\"%s\"} %zu\n", pools_name(pool),
                    status.waiting[pool]);
}

void metrics_write(struct text *out, const struct api *api) {
    const struct metrics *metrics = api->metrics;
    describe(out, "build_info", "gauge", "The version that is running.");
    text_add_string(out, "barely_build_info{version=\"" BARELY_VERSION "\"} 1\n");
    write_requests(out, metrics);
    write_durations(out, metrics);
    write_pools(out, api->pools);
    write_one(out, "cached_sessions", "gauge", "Open games in memory.",
              session_cache_count(api->session_cache));
    write_one(out, "connections", "gauge", "Open connections.", metrics->connections);
    write_one(out, "dropped_connections_total", "counter",
              "Connections closed for being idle or slow, or to make room.", metrics->dropped);
}
