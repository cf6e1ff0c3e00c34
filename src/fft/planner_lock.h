/* Keeps threads, forks and the host program from meeting inside FFTW's planner. */
#ifndef NFOLD_FFT_PLANNER_LOCK_H
#define NFOLD_FFT_PLANNER_LOCK_H

/* Around each call that makes or destroys a plan. */
void nf_planner_enter(void);
void nf_planner_leave(void);

#endif
