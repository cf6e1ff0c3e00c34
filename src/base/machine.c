#include "base/machine.h"

#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

enum { LINE_SIZE = 512 };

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

unsigned nf_machine_processors(void) {
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (unsigned)CPU_COUNT(&allowed);
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (unsigned)online : 1;
}

/* Copies what follows `key` on the first line of the file that holds it. */
static bool read_after(char value[LINE_SIZE], const char *path, const char *key) {
    FILE *file = fopen(path, "re");
    if (!file)
        return false;
    const char *found = NULL;
    while (!found && fgets(value, LINE_SIZE, file))
        found = strstr(value, key);
    (void)fclose(file);
    if (!found)
        return false;
    found += strlen(key);
    size_t length = strcspn(found, "\n");
    memmove(value, found, length);
    value[length] = '\0';
    return true;
}

static uint64_t number_after(const char *path, const char *key) {
    char value[LINE_SIZE], *end = value;
    uint64_t number = read_after(value, path, key) ? strtoull(value, &end, 10) : 0;
    return end == value ? UINT64_MAX : number;
}

/* The tightest limit on this process's control group and those above it. */
static uint64_t group_limit(const char *key, const char *root, const char *file) {
    char group[LINE_SIZE], path[2 * LINE_SIZE];
    uint64_t limit = UINT64_MAX;
    if (!read_after(group, "/proc/self/cgroup", key))
        return limit;
    for (char *cut = group + strlen(group); cut; cut = strrchr(group, '/')) {
        *cut = '\0';
        (void)snprintf(path, sizeof path, "%s%s/%s", root, group, file);
        limit = nf_min(limit, number_after(path, ""));
    }
    return limit;
}

static uint64_t measure_memory(void) {
    uint64_t bytes =
        nf_saturating_mul((uint64_t)sysconf(_SC_PHYS_PAGES), (uint64_t)sysconf(_SC_PAGESIZE));
    bytes = nf_min(bytes, nf_saturating_mul(number_after("/proc/meminfo", "MemAvailable:"), 1024));
    bytes = nf_min(bytes, group_limit("0::", "/sys/fs/cgroup", "memory.max"));
    bytes =
        nf_min(bytes, group_limit(":memory:", "/sys/fs/cgroup/memory", "memory.limit_in_bytes"));
    struct rlimit space;
    if (getrlimit(RLIMIT_AS, &space) == 0)
        bytes = nf_min(bytes, space.rlim_cur);
    return bytes - bytes / 8; /* the rest of the process needs room too */
}

/* Measured at most once a second, so that short-lived contexts stay cheap. */
uint64_t nf_machine_memory(void) {
    static _Atomic uint64_t bytes;
    static _Atomic time_t measured;
    time_t now = time(NULL);
    if (measured != now || bytes == 0) {
        bytes = measure_memory();
        measured = now;
    }
    return bytes;
}
