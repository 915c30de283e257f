//! Where a trace goes: a tree on standard error, or a file in Chrome's format.

use ironstep_runtime::sync::lock;
use std::cell::Cell;
use std::fs::File;
use std::os::unix::fs::FileExt;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

use ironstep_switches::TRACE_FILE;
use serde_json::{Value, json};

use crate::{print_error, refuse};

const MAX_INDENT: usize = 64;
const OPENING: &str = "{\"traceEvents\":[";
const CLOSING: &str = "\n]}\n";

thread_local! {
    static DEPTH: Cell<usize> = const { Cell::new(0) };
    /// Threads are counted from 1, in the order of their first traced messages.
    static THREAD: usize = THREADS.fetch_add(1, Relaxed) + 1;
}

static THREADS: AtomicUsize = AtomicUsize::new(0);

/// A message as it starts.
pub struct Send {
    pub sign: char,
    pub class: &'static str,
    pub selector: &'static str,
    pub receiver: String,
    pub arguments: Vec<String>,
}

pub enum Output {
    Tree,
    File(ChromeFile),
}

/// Each event is written over the closing brackets, with new ones, so that the file is whole even after a crash.
pub struct ChromeFile {
    file: File,
    end: Mutex<u64>,
    start: Instant,
    process: u32,
}

impl ChromeFile {
    fn add(&self, phase: &str, mut event: Value) {
        if std::process::id() != self.process {
            return;
        }
        let mut end = lock(&self.end);
        (event["ph"], event["pid"], event["tid"]) =
            (phase.into(), self.process.into(), THREAD.with(|&number| number).into());
        event["ts"] = (self.start.elapsed().as_nanos() as f64 / 1000.0).into();
        let text = format!("{}\n{event}{CLOSING}", if *end == OPENING.len() as u64 { "" } else { "," });
        if self.file.write_all_at(text.as_bytes(), *end).is_ok() {
            *end += (text.len() - CLOSING.len()) as u64;
        }
    }
}

impl Output {
    pub fn open() -> Self {
        let Some(path) = TRACE_FILE.get() else { return Self::Tree };
        let file = File::create(&path)
            .and_then(|file| file.write_all_at([OPENING, CLOSING].concat().as_bytes(), 0).map(|()| file));
        let file =
            file.unwrap_or_else(|error| refuse(TRACE_FILE, &format!("cannot write {}: {error}", path.display())));
        Self::File(ChromeFile {
            file,
            end: Mutex::new(OPENING.len() as u64),
            start: Instant::now(),
            process: std::process::id(),
        })
    }

    pub fn begin(&self, Send { sign, class, selector, receiver, arguments }: Send) {
        match self {
            Self::Tree if arguments.is_empty() => print_line(&format!("{sign}[{class} {selector}]")),
            Self::Tree => {
                let parts =
                    selector.split_inclusive(':').zip(arguments).map(|(part, argument)| format!("{part}{argument}"));
                print_line(&format!("{sign}[{class} {}]", Vec::from_iter(parts).join(" ")));
            }
            Self::File(file) => {
                let name = format!("{sign}[{class} {selector}]");
                file.add(
                    "B",
                    json!({ "name": name, "cat": "objc", "args": { "receiver": receiver, "arguments": arguments } }),
                );
            }
        }
        DEPTH.set(DEPTH.get() + 1);
    }

    pub fn end(&self, name: &str, result: Option<&str>) {
        match self {
            Self::Tree => result.into_iter().for_each(|result| print_line(&format!("→ {result}"))),
            Self::File(file) => file.add("E", json!({ "name": name, "cat": "objc", "args": { "result": result } })),
        }
        DEPTH.set(DEPTH.get() - 1);
    }
}

fn print_line(text: &str) {
    let thread = THREAD.with(|&number| if number == 1 { String::new() } else { format!("[thread {number}] ") });
    print_error(&format!("{thread}{}{text}\n", "  ".repeat(DEPTH.get().min(MAX_INDENT))));
}
