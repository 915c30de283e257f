//! A build whose steps depend on one another. One is cancelled before it starts, and one while it runs.

#![forbid(unsafe_code)]

use std::sync::mpsc;
use std::time::Duration;

use ironstep::{Operation, OperationQueue, Result, RunLoop};

fn main() -> Result<()> {
    let (log, logged) = mpsc::channel();
    let step = |name: &'static str| {
        let log = log.clone();
        Operation::new(move |_| log.send(name).expect("the log is read"))
    };
    let [fetch, compile, document, link] = ["fetch", "compile", "document", "link"].map(step);
    compile.add_dependency(&fetch);
    document.add_dependency(&fetch);
    link.add_dependency(&compile);
    link.add_dependency(&document);

    let (started, has_started) = mpsc::channel();
    let watch = Operation::new(move |this| {
        started.send(()).expect("the main thread waits");
        while !this.is_cancelled() {
            std::thread::sleep(Duration::from_millis(1));
        }
        log.send("watch stopped").expect("the log is read");
    });
    watch.add_dependency(&link);

    // A cancelled operation does not run, and does not hold up those that depend on it.
    document.cancel();
    let queue = OperationQueue::new();
    for operation in [&watch, &link, &document, &compile, &fetch] {
        queue.add(operation)?;
    }

    has_started.recv().expect("the watch starts");
    assert!(link.is_finished() && !watch.is_finished());
    watch.cancel();
    RunLoop::block_on(watch.finished());

    let steps: Vec<_> = logged.try_iter().collect();
    assert_eq!(steps, ["fetch", "compile", "link", "watch stopped"]);
    println!("{}", steps.join(", "));
    Ok(())
}
