/* Every counter of release 1.0.0 keeps its name, which --stats prints and programs look up. */
#include "nfold.h"

#include <stdio.h>
#include <string.h>

static bool is_counter(const char *name) {
    for (size_t i = 0; nfold_counter_name(i); i++)
        if (strcmp(name, nfold_counter_name(i)) == 0)
            return true;
    return false;
}

int main(int argc, char **argv) {
    FILE *stored = argc == 2 ? fopen(argv[1], "r") : NULL;
    if (!stored)
        return 2;
    char name[64];
    int kept = 0, lost = 0;
    while (fscanf(stored, " {\"name\": \"%63[^\"]%*[^\n]", name) == 1) {
        if (is_counter(name)) {
            kept++;
        } else {
            printf("the counter %s is gone\n", name);
            lost++;
        }
    }
    fclose(stored);
    return lost > 0 || kept == 0;
}
