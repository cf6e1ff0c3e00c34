#include "base/machine.h"

#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

enum { LINE_SIZE = 4096 };

/* A full group still gets this much, so that small calls work and the others are refused. */
enum { LEAST_BUDGET = 1 << 20 };

nf_simd nf_simd_available(void) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
        __builtin_cpu_supports("bmi2"))
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
                       __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl") &&
                       __builtin_cpu_supports("avx512vpopcntdq")
                   ? NF_SIMD_AVX512
                   : NF_SIMD_AVX2;
#endif
    return NF_SIMD_PORTABLE;
}

/* ---- The kernel's files ---- */

static FILE *open_in(const char *folder, const char *name) {
    char path[2 * LINE_SIZE];
    int length = snprintf(path, sizeof path, "%s/%s", folder, name);
    return length < (int)sizeof path ? fopen(path, "re") : NULL;
}

/* The number in word `word`, from 0, after the `key` that starts a line of the file. Without the
 * file, the line or a number (a limit may be "max" or -1), it is `otherwise`. */
static uint64_t read_number(const char *folder, const char *name, const char *key, unsigned word,
                            uint64_t otherwise) {
    FILE *file = open_in(folder, name);
    if (!file)
        return otherwise;
    char line[LINE_SIZE];
    bool found = false;
    while (!found && fgets(line, sizeof line, file))
        found = strncmp(line, key, strlen(key)) == 0;
    (void)fclose(file);
    if (!found)
        return otherwise;
    const char *at = line + strlen(key);
    for (at += strspn(at, " \t"); word > 0; word--) {
        at += strcspn(at, " \t");
        at += strspn(at, " \t");
    }
    return *at >= '0' && *at <= '9' ? strtoull(at, NULL, 10) : otherwise;
}

/* ---- Control groups ---- */

/* Whether `controller` is in the list, which commas divide. "" is in the empty list alone. */
static bool lists(char *list, const char *controller) {
    while (list)
        if (strcmp(strsep(&list, ","), controller) == 0)
            return true;
    return false;
}

/* The least of measure(folder) over this process's group and those above it. `controller` names a
 * hierarchy of version 1; version 2 has a single one, named "". */
static uint64_t tightest(const char *root, const char *controller,
                         uint64_t (*measure)(const char *folder)) {
    FILE *file = open_in(root, "proc/self/cgroup");
    if (!file)
        return UINT64_MAX;
    char line[LINE_SIZE], folder[2 * LINE_SIZE], *group = NULL;
    while (!group && fgets(line, sizeof line, file)) {
        char *rest = line; /* ID:CONTROLLERS:GROUP */
        (void)strsep(&rest, ":");
        if (lists(strsep(&rest, ":"), controller))
            group = strsep(&rest, "\n");
    }
    (void)fclose(file);
    uint64_t least = UINT64_MAX;
    if (group && strcmp(group, "/") == 0)
        *group = '\0';
    for (char *cut = group ? group + strlen(group) : NULL; cut; cut = strrchr(group, '/')) {
        *cut = '\0';
        (void)snprintf(folder, sizeof folder, "%s/sys/fs/cgroup/%s%s", root, controller, group);
        least = nf_min(least, measure(folder));
    }
    return least;
}

typedef struct {
    const char *limit, *usage; /* files */
    const char *cache[2];      /* keys in memory.stat */
} memory_files;

static uint64_t minus(uint64_t a, uint64_t b) { return a - nf_min(a, b); }

/* A group's usage includes cached files, which the kernel drops before it kills anything. */
static uint64_t unused_memory(const char *folder, const memory_files *files) {
    uint64_t limit = read_number(folder, files->limit, "", 0, UINT64_MAX);
    /* Version 1 writes no limit as a number just below 2^63. */
    if (limit > INT64_MAX / 2)
        return UINT64_MAX;
    uint64_t used = read_number(folder, files->usage, "", 0, 0);
    for (size_t i = 0; i < 2; i++)
        used = minus(used, read_number(folder, "memory.stat", files->cache[i], 0, 0));
    return minus(limit, used);
}

static uint64_t unused_memory_v1(const char *folder) {
    static const memory_files FILES = {"memory.limit_in_bytes",
                                       "memory.usage_in_bytes",
                                       {"total_active_file ", "total_inactive_file "}};
    return unused_memory(folder, &FILES);
}

static uint64_t unused_memory_v2(const char *folder) {
    static const memory_files FILES = {
        "memory.max", "memory.current", {"active_file ", "inactive_file "}};
    return unused_memory(folder, &FILES);
}

/* A group may run for `quota` in each `period`. One more thread uses the part of a processor. */
static uint64_t processors_within(uint64_t quota, uint64_t period) {
    return quota && period ? nf_ceil_div(quota, period) : UINT64_MAX;
}

static uint64_t processors_v1(const char *folder) {
    uint64_t quota = read_number(folder, "cpu.cfs_quota_us", "", 0, 0);
    return processors_within(quota, quota ? read_number(folder, "cpu.cfs_period_us", "", 0, 0) : 0);
}

static uint64_t processors_v2(const char *folder) {
    uint64_t quota = read_number(folder, "cpu.max", "", 0, 0);
    return processors_within(quota, quota ? read_number(folder, "cpu.max", "", 1, 0) : 0);
}

/* ---- All limits together ---- */

uint64_t nf_measure_processors(const char *root) {
    cpu_set_t allowed;
    long count = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                     ? CPU_COUNT(&allowed)
                     : sysconf(_SC_NPROCESSORS_ONLN);
    uint64_t quota =
        nf_min(tightest(root, "", processors_v2), tightest(root, "cpu", processors_v1));
    return count > 0 ? nf_min((uint64_t)count, quota) : 1;
}

/* What is left of a resource limit, whose use /proc/self/status gives in KiB after `key`. */
static uint64_t unused_limit(const char *root, rlim_t limit, const char *key) {
    if (limit == RLIM_INFINITY)
        return UINT64_MAX;
    return minus(limit, nf_saturating_mul(read_number(root, "proc/self/status", key, 0, 0), 1024));
}

uint64_t nf_measure_memory(const char *root) {
    uint64_t bytes =
        nf_saturating_mul((uint64_t)sysconf(_SC_PHYS_PAGES), (uint64_t)sysconf(_SC_PAGESIZE));
    uint64_t available = read_number(root, "proc/meminfo", "MemAvailable:", 0, UINT64_MAX);
    bytes = nf_min(bytes, nf_saturating_mul(available, 1024));
    bytes = nf_min(bytes, tightest(root, "", unused_memory_v2));
    bytes = nf_min(bytes, tightest(root, "memory", unused_memory_v1));
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0)
        bytes = nf_min(bytes, unused_limit(root, limit.rlim_cur, "VmSize:"));
    if (getrlimit(RLIMIT_DATA, &limit) == 0)
        bytes = nf_min(bytes, unused_limit(root, limit.rlim_cur, "VmData:"));
    return nf_max(bytes - bytes / 8, LEAST_BUDGET); /* the rest of the process grows too */
}

typedef struct {
    _Atomic uint64_t value; /* 0 until it is measured */
    _Atomic time_t second;
} measurement;

/* Measures at most once a second, so that short-lived contexts stay cheap. */
static uint64_t recent(measurement *latest, uint64_t (*measure)(const char *root)) {
    time_t now = time(NULL);
    if (latest->second != now || latest->value == 0) {
        latest->value = measure("");
        latest->second = now;
    }
    return latest->value;
}

unsigned nf_machine_processors(void) {
    static measurement latest;
    return (unsigned)recent(&latest, nf_measure_processors);
}

uint64_t nf_machine_memory(void) {
    static measurement latest;
    return recent(&latest, nf_measure_memory);
}
