//! `retain-cycle`: at exit, finds objects that nothing but each other keeps alive.
//!
//! An object whose retain count is more than its known owners explain is held from outside, by a global, a stack or
//! something unknown, and so is all that it leads to. Only cycles among the rest are reported. An owner that is not
//! understood can therefore hide a cycle, but never cause a false report.

mod graph;
mod ownership;

use std::io::{Read, Write};

use ironstep_runtime::exception::flush_output;
use ironstep_runtime::prelude::*;
use ironstep_switches::Kind;

use super::finding::{self, Finding, is_new};
use crate::{exit_now, source};
use ownership::{Holder, Step};

/// The child may meet a lock that another thread held at the fork.
const PATIENCE_SECONDS: u32 = 60;
const MAX_STEPS_SHOWN: usize = 12;

/// The search runs in a forked child, where the program's other threads stand still.
pub fn check() {
    let Ok((mut reader, mut writer)) = std::io::pipe() else { return };
    flush_output();
    // SAFETY: the runtime stays usable in a child, which leaves without running exit handlers.
    unsafe {
        let child = libc::fork();
        if child == 0 {
            libc::signal(libc::SIGALRM, libc::SIG_DFL);
            libc::alarm(PATIENCE_SECONDS);
            let written = catch(|| writer.write_all(search().as_bytes()));
            exit_now(i32::from(written.is_err()));
        }
        drop(writer);
        let (mut text, mut status) = (String::new(), 0);
        if reader.read_to_string(&mut text).is_ok_and(|length| length > 0) {
            finding::print(&text);
        }
        if child < 0 || (libc::waitpid(child, &mut status, 0) == child && status != 0) {
            crate::print_error("ironstep: warning: the search for retain cycles could not be finished\n");
        }
    }
}

/// # Safety
/// No other thread may be running.
unsafe fn search() -> String {
    // SAFETY: the caller's promise.
    let (graph, holders) = unsafe { ownership::survey() };
    let mut reports = Vec::new();
    for cycle in graph.leaked_cycles() {
        let mut steps: Vec<_> = cycle.into_iter().map(|(node, step)| (&holders[node], step)).collect();
        let first = (0..steps.len()).min_by_key(|&index| (!steps[index].0.is_programs(), steps[index].0.name()));
        steps.rotate_left(first.unwrap_or_default());
        if is_new(Kind::RetainCycle, Vec::from_iter(steps.iter().map(|(holder, step)| (holder.name(), *step)))) {
            reports.push(describe(&steps));
        }
    }
    reports.sort();
    reports.concat()
}

fn describe(steps: &[(&Holder, Step)]) -> String {
    let (first, shown) = (steps[0].0.name(), &steps[..steps.len().min(MAX_STEPS_SHOWN)]);
    let mut path: String = shown.iter().map(|(holder, step)| format!("{} → {step} → ", holder.name())).collect();
    if steps.len() > shown.len() {
        path += &format!("… {} more → ", steps.len() - shown.len());
    }
    let lines: String =
        shown.iter().map(|(holder, _)| source::show(&format!("{} made", holder.name()), &[holder.site()])).collect();
    let has = |wanted: Step| steps.iter().any(|(_, step)| *step == wanted);
    let remedy = if has(ownership::TIMER_TARGET) {
        "a timer retains its target until it is invalidated, so `dealloc` is too late; invalidate it sooner, or use a block that captures a `__weak` reference"
    } else if has(ownership::CAPTURE) {
        "capture a `__weak` reference in the block, or set the block to nil when it has run"
    } else {
        "make one of these references `weak`, or set it to nil when it is no longer needed"
    };
    Finding::new(Kind::RetainCycle, format!("{path}{first}")).with(&lines).text(remedy)
}
