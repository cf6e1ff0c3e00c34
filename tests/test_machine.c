/* The default budget and thread count, from mock files in place of /proc and /sys. */
#include "base/machine.h"
#include "support/sets.h"
#include "support/suite.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>

enum { MIB = 1 << 20, PATH_SIZE = 256 };

#define GROUPS "sys/fs/cgroup/"

static int make_root(void **state) {
    *state = strdup("/tmp/nfold-machine-XXXXXX");
    return *state && mkdtemp(*state) ? 0 : -1;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

static int remove_root(void **state) {
    int failed = nftw(*state, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    free(*state);
    return failed;
}

static void put(const char *root, const char *name, const char *text) {
    char path[PATH_SIZE];
    snprintf(path, sizeof path, "%s/%s", root, name);
    for (char *slash = path + strlen(root); (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
    FILE *file = fopen(path, "w");
    REQUIRE(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

/* The budget is seven eighths of what is free. */
#define assert_free(root, mebibytes)                                                               \
    assert_int_equal(nf_measure_memory(root), (mebibytes)*MIB / 8 * 7)

static void a_group_of_version_2_has_used_some_memory(void **state) {
    const char *root = *state;
    put(root, "proc/meminfo", "MemTotal: 999999 kB\nMemAvailable:   262144 kB\n");
    assert_free(root, 256);
    put(root, "proc/self/cgroup", "1:name=systemd:/other\n0::/jobs/one\n");
    put(root, GROUPS "jobs/one/memory.max", "max\n");
    put(root, GROUPS "jobs/one/memory.current", "104857600\n");
    assert_free(root, 256);
    put(root, GROUPS "jobs/one/memory.max", "134217728\n");
    assert_free(root, 128 - 100);
    put(root, GROUPS "jobs/one/memory.stat",
        "anon 5\nfile 99999999\ninactive_file 20971520\nactive_file 10485760\n");
    assert_free(root, 128 - 100 + 20 + 10);

    /* The larger limit above is the tighter one, since other groups have used it. */
    put(root, GROUPS "jobs/memory.max", "1073741824\n");
    put(root, GROUPS "jobs/memory.current", "1056964608\n");
    assert_free(root, 16);
    /* A budget of 0 would mean the default. */
    put(root, GROUPS "jobs/memory.current", "2000000000\n");
    assert_int_equal(nf_measure_memory(root), MIB);
}

/* A container sees its group at the top, whatever path /proc gives. */
static void a_group_of_version_1_has_used_some_memory(void **state) {
    const char *root = *state;
    put(root, "proc/meminfo", "MemAvailable: 262144 kB\n");
    put(root, "proc/self/cgroup", "5:cpu:/a\n4:hugetlb,memory:/containers/abc\n0::/\n");
    put(root, GROUPS "memory/memory.limit_in_bytes", "9223372036854771712\n");
    put(root, GROUPS "memory/memory.usage_in_bytes", "104857600\n");
    assert_free(root, 256);
    put(root, GROUPS "memory/memory.limit_in_bytes", "134217728\n");
    put(root, GROUPS "memory/memory.stat", "inactive_file 1\ntotal_inactive_file 4194304\n");
    assert_free(root, 128 - 100 + 4);
}

/* The default budget under a limit of 2^50 bytes, which even a sanitizer stays within. */
static uint64_t budget_under(const char *root, bool on_data) {
    struct rlimit before, during;
    REQUIRE(getrlimit(on_data ? RLIMIT_DATA : RLIMIT_AS, &before) == 0);
    struct rlimit wanted = {UINT64_C(1) << 50, before.rlim_max};
    (void)setrlimit(on_data ? RLIMIT_DATA : RLIMIT_AS, &wanted);
    REQUIRE(getrlimit(on_data ? RLIMIT_DATA : RLIMIT_AS, &during) == 0);
    uint64_t budget = nf_measure_memory(root);
    REQUIRE(setrlimit(on_data ? RLIMIT_DATA : RLIMIT_AS, &before) == 0);
    if (during.rlim_cur != wanted.rlim_cur) /* under a lower hard limit, or an emulator */
        skip();
    return budget;
}

static void the_process_has_used_some_of_its_limits(void **state) {
    const char *root = *state;
    /* 48 and 32 MiB less than that. */
    put(root, "proc/self/status", "VmSize:\t1099511578624 kB\nVmData:\t1099511595008 kB\n");
    assert_int_equal(budget_under(root, false), 48 * MIB / 8 * 7);
    assert_int_equal(budget_under(root, true), 32 * MIB / 8 * 7);
}

static void a_quota_limits_the_threads(void **state) {
    const char *root = *state;
    uint64_t all = nf_measure_processors(root);
    put(root, "proc/self/cgroup", "4:cpuset:/wrong\n3:cpu,cpuacct:/job\n0::/jobs/one\n");
    put(root, GROUPS "jobs/one/cpu.max", "max 100000\n");
    put(root, GROUPS "cpu/job/cpu.cfs_quota_us", "-1\n");
    put(root, GROUPS "cpu/job/cpu.cfs_period_us", "50000\n");
    assert_int_equal(nf_measure_processors(root), all);
    put(root, GROUPS "jobs/cpu.max", "20000 100000\n");
    assert_int_equal(nf_measure_processors(root), 1);
    put(root, GROUPS "jobs/cpu.max", "150000 100000\n");
    assert_int_equal(nf_measure_processors(root), nf_min(all, 2));
    put(root, GROUPS "jobs/cpu.max", "900000000 1000\n");
    assert_int_equal(nf_measure_processors(root), all);
    put(root, GROUPS "cpu/job/cpu.cfs_quota_us", "50000\n");
    assert_int_equal(nf_measure_processors(root), 1);
}

static void malformed_files_set_no_limit(void **state) {
    const char *root = *state;
    uint64_t memory = nf_measure_memory(root), processors = nf_measure_processors(root);
    put(root, "proc/meminfo", "MemAvailable:");
    put(root, "proc/self/cgroup", "\nnonsense\n0:\n0::/");
    put(root, GROUPS "memory.max", "");
    put(root, GROUPS "cpu.max", "5000");
    assert_int_equal(nf_measure_memory(root), memory);
    assert_int_equal(nf_measure_processors(root), processors);
}

#define WITH_ROOT(test) cmocka_unit_test_setup_teardown(test, make_root, remove_root)

int main(void) {
    const struct CMUnitTest tests[] = {
        WITH_ROOT(a_group_of_version_2_has_used_some_memory),
        WITH_ROOT(a_group_of_version_1_has_used_some_memory),
        WITH_ROOT(the_process_has_used_some_of_its_limits),
        WITH_ROOT(a_quota_limits_the_threads),
        WITH_ROOT(malformed_files_set_no_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
