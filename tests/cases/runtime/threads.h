// Runs a block on several threads at once, each inside an autorelease pool, and waits for them all.
#pragma once
#include <pthread.h>

struct thread_job {
  __unsafe_unretained void (^body)(int);
  int index;
  pthread_barrier_t *start;
};

static inline void *run_thread_job(void *argument) {
  struct thread_job *job = (struct thread_job *)argument;
  pthread_barrier_wait(job->start);
  @autoreleasepool { job->body(job->index); }
  return NULL;
}

static inline void on_threads(int count, void (^body)(int index)) {
  pthread_t threads[count];
  struct thread_job jobs[count];
  pthread_barrier_t start;
  pthread_barrier_init(&start, NULL, count);
  for (int i = 0; i < count; i++) {
    jobs[i] = (struct thread_job){body, i, &start};
    pthread_create(&threads[i], NULL, run_thread_job, &jobs[i]);
  }
  for (int i = 0; i < count; i++) pthread_join(threads[i], NULL);
  pthread_barrier_destroy(&start);
}
