use std::rc::Rc;
use std::time::{Duration, Instant};

use futures_util::{FutureExt, StreamExt, stream};
use ironstep::prelude::*;
use ironstep::{Buffer, Events, Operation, OperationQueue, Queue, RunLoop, sleep};

use crate::observing::{Person, rest};

const MOMENT: Duration = Duration::from_millis(5);
const AGES: Duration = Duration::from_secs(100_000);

#[test]
fn a_slow_reader_gets_what_the_buffer_says() {
    let kept = |buffer: Buffer| {
        let (emitter, events) = Events::channel();
        let events = events.with_buffer(buffer);
        (0..2000).for_each(|number| emitter.emit(number));
        drop(emitter);
        (events.dropped(), rest(events))
    };
    assert_eq!(kept(Buffer::default()), (976, (976..2000).collect()));
    assert_eq!(kept(Buffer::Oldest(2)), (1998, vec![0, 1]));
    assert_eq!(kept(Buffer::Unbounded), (0, (0..2000).collect()));
}

#[test]
fn distinct_skips_only_neighbours() {
    assert_eq!(RunLoop::block_on(stream::iter([1, 1, 2, 2, 1]).distinct().collect::<Vec<_>>()), [1, 2, 1]);
    assert_eq!(RunLoop::block_on(stream::repeat(1).take(5000).distinct().count()), 1);
}

#[test]
fn debounce_waits_for_quiet_or_the_end() {
    let (emitter, events) = Events::channel();
    let (mut debounced, start) = (events.debounce(MOMENT), Instant::now());
    (1..=3).for_each(|number| emitter.emit(number));
    assert_eq!(RunLoop::block_on(debounced.next()), Some(3));
    assert!(start.elapsed() >= MOMENT);
    assert_eq!(RunLoop::block_on(stream::iter(1..=3).debounce(Duration::MAX).collect::<Vec<_>>()), [3]);
}

#[test]
fn throttle_yields_the_first_and_the_last() {
    let mut slow = stream::iter(1..=3).throttle(AGES);
    assert_eq!([slow.next().now_or_never(), slow.next().now_or_never()], [Some(Some(1)), None]);
    let start = Instant::now();
    let seen = RunLoop::block_on(stream::iter(1..=50).throttle(MOMENT).collect::<Vec<_>>());
    assert!(seen.starts_with(&[1]) && seen.ends_with(&[50]) && start.elapsed() >= MOMENT * (seen.len() as u32 - 1));
}

#[test]
fn every_sharer_gets_every_item() {
    let (emitter, events) = Events::channel();
    let shared = events.share();
    let readers = [(); 3].map(|()| Queue::global().spawn(shared.clone().collect::<Vec<_>>()));
    // One that has polled and goes away must not take the wake-up with it.
    let mut leaver = shared;
    assert_eq!(leaver.next().now_or_never(), None);
    drop(leaver);
    (0..500).for_each(|number| emitter.emit(number));
    drop(emitter);
    for reader in readers {
        assert_eq!(RunLoop::block_on(reader), Vec::from_iter(0..500));
    }
}

#[test]
fn streams_work_under_tokio() {
    let person = Person::new();
    let (mut ages, copy) = (Person::AGE.values(&person).unwrap().distinct().debounce(MOMENT), Person::new());
    (1..=5).for_each(|age| person.set_age(age));
    tokio::runtime::Builder::new_current_thread().build().unwrap().block_on(async {
        assert_eq!(ages.next().await, Some(5));
        let binding = tokio::spawn(Person::AGE.bind(&copy, ages));
        Queue::global().perform_after(MOMENT, move || person.set_age(6));
        binding.await.unwrap().unwrap();
    });
    assert_eq!(copy.age(), 6);
}

#[test]
fn timers_fire_until_their_guards_drop() {
    let (run_loop, (emitter, fired)) = (RunLoop::current(), Events::channel());
    drop(run_loop.after(Duration::ZERO, || unreachable!("it was cancelled")));
    let _guard = run_loop.after(MOMENT, move || emitter.emit("once"));
    assert_eq!(RunLoop::block_on(fired.collect::<Vec<_>>()), ["once"]);
    assert_eq!(RunLoop::block_on(run_loop.ticks(MOMENT).take(3).count()), 3);
}

#[test]
fn ticks_end_with_their_thread() {
    let ticks = std::thread::spawn(|| RunLoop::current().ticks(AGES)).join().unwrap();
    assert_eq!(rest(ticks), []);
}

#[test]
fn futures_run_where_they_are_spawned() {
    let (queue, here, local) = (Queue::serial("test"), std::thread::current().id(), Rc::new(5));
    let on_queue = queue.clone().spawn(async move {
        sleep(MOMENT).await;
        queue.is_current()
    });
    let on_loop = RunLoop::spawn_local(async move { (on_queue.await, *local, std::thread::current().id()) });
    assert_eq!(RunLoop::block_on(on_loop), (true, 5, here));
}

#[test]
#[should_panic = "in a task"]
fn a_panic_in_a_task_reaches_whoever_awaits_it() {
    RunLoop::block_on(Queue::global().spawn(async { panic!("in a task") }))
}

#[test]
fn an_operation_joins_one_queue_once() {
    let (queue, operation) = (OperationQueue::new(), Operation::new(|_| {}));
    queue.set_suspended(true);
    queue.add(&operation).unwrap();
    assert!(queue.add(&operation).is_err() && !operation.is_finished());
    queue.set_suspended(false);
    RunLoop::block_on(operation.finished());
    RunLoop::block_on(operation.finished());
}
