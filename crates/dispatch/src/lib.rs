//! Dispatch queues, groups, semaphores and sources.
