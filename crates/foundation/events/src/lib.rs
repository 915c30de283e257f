//! Run loops, timers, threads, locks and operations.
