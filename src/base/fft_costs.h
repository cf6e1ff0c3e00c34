/* The FFT methods' costs and block sizes, in the units of costs.h. */
#ifndef NFOLD_BASE_FFT_COSTS_H
#define NFOLD_BASE_FFT_COSTS_H

#define NF_COST_FFT_SETUP 15e3  /* planning, and the roots of unity */
#define NF_COST_FFT_POINT 4.0   /* one transform, a complex point */
#define NF_COST_DIRECT_TERM 1.0 /* a product in the direct convolution */

#define NF_FFT_SLICE_POINTS (1 << 20) /* a longer slice leaves the cache */
#define NF_FFT_TASK_POINTS (1 << 14)  /* in a task of a pass over columns */
#define NF_FFT_CLEAR_POINTS (1 << 17) /* in a task that clears memory: a huge page */
#define NF_FFT_PASSES 4               /* each of which starts its own threads */

#endif
