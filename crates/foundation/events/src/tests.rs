//! The entry points that take closures. The programs in `tests/cases/events` cover the behaviour behind them.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use ironstep_dispatch::{Deadline, Group, Queue, Source, SourceKind, ThreadSafe};

use crate::{Mode, NSBlockOperation, NSOperationQueue, NSRunLoop, NSThread, NSTimer, Outcome};

const PATIENCE: Duration = Duration::from_secs(30);

#[test]
fn a_serial_queue_runs_closures_in_order() {
    let (queue, group, (sender, heard)) = (Queue::serial("test"), Group::new(), channel());
    for number in 0..100 {
        let sender = sender.clone();
        group.spawn(&queue, move || sender.send(number).unwrap());
    }
    assert!(group.wait(Deadline::after(PATIENCE)));
    assert!(heard.try_iter().eq(0..100));
    assert!(queue.sync(|| queue.is_current()) && !queue.is_current());
    queue.after(Duration::from_millis(1), move || sender.send(100).unwrap());
    assert_eq!(heard.recv_timeout(PATIENCE), Ok(100));
}

#[test]
fn a_cancelled_source_drops_its_closure() {
    let (source, (sender, heard)) = (Source::new(SourceKind::Add, None), channel());
    source.on_event(move |source| {
        sender.send(source.event_data()).unwrap();
        source.cancel();
    });
    source.merge(2);
    source.merge(3);
    source.activate();
    assert_eq!(heard.recv_timeout(PATIENCE), Ok(5));
    assert_eq!(heard.recv_timeout(PATIENCE), Err(RecvTimeoutError::Disconnected));
}

#[test]
fn a_thread_runs_its_timers_and_the_closures_sent_to_it() {
    let ((sender, heard), (announce, run_loops)) = (channel(), channel());
    let from_afar = sender.clone();
    let body = move || {
        let parked = NSTimer::schedule(f64::INFINITY, false, |_| unreachable!()).share();
        NSTimer::schedule(0.0, true, move |timer| {
            announce.send((NSRunLoop::current(), parked.clone())).unwrap();
            timer.invalidate();
        });
        assert_eq!(NSRunLoop::run_in(Mode::DEFAULT, Deadline::after(PATIENCE), false), Outcome::Finished);
        sender.send("ended").unwrap();
    };
    NSThread::spawn(body).unwrap();
    let (run_loop, parked) = run_loops.recv_timeout(PATIENCE).unwrap();
    run_loop.perform(move || {
        from_afar.send("performed").unwrap();
        parked.invalidate();
    });
    assert_eq!(heard.iter().collect::<Vec<_>>(), ["performed", "ended"]);
}

#[test]
fn operations_run_closures_after_their_dependencies() {
    let (queue, (sender, heard)) = (NSOperationQueue::new(), channel());
    let [first, second] = [1, 2].map(|number| {
        let sender = sender.clone();
        NSBlockOperation::new(move || sender.send(number).unwrap())
    });
    second.add_dependency(&first);
    queue.add_operation(Some(&second)).unwrap();
    queue.add_operation(Some(&first)).unwrap();
    queue.wait_until_all_finished();
    assert!(heard.try_iter().eq([1, 2]));
    assert!(queue.add_operation(Some(&first)).is_err());
}
