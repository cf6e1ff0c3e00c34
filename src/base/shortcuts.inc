/* The table of shortcuts. */
#include "base/shortcuts/count.inc"
#include "base/shortcuts/engine.inc"
#include "base/shortcuts/set.inc"
#include "base/shortcuts/target.inc"
#include "base/shortcuts/terms.inc"
#include "base/shortcuts/text.inc"
