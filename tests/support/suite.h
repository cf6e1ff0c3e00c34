/* CMocka, after the headers that it needs. */
#ifndef NFOLD_TESTS_SUITE_H
#define NFOLD_TESTS_SUITE_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#endif
