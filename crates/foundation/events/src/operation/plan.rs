//! Which operation of a queue starts next. Every step costs O(log n).

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

/// An operation's place in its queue, in order of arrival.
pub type Ticket = u64;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    NotReady,
    Ready,
    Started,
}

struct Entry<T> {
    item: T,
    priority: isize,
    stage: Stage,
}

pub struct Plan<T> {
    entries: BTreeMap<Ticket, Entry<T>>,
    /// The ready entries that no barrier holds back, in the order in which they start.
    startable: BTreeSet<(Reverse<isize>, Ticket)>,
    barriers: BTreeSet<Ticket>,
    last_ticket: Ticket,
    /// Entries that have started and not been removed.
    running: usize,
    pub limit: Option<usize>,
    pub suspended: bool,
}

impl<T> Default for Plan<T> {
    fn default() -> Self {
        let (entries, startable, barriers) = Default::default();
        Plan { entries, startable, barriers, last_ticket: 0, running: 0, limit: None, suspended: false }
    }
}

impl<T: Clone> Plan<T> {
    pub fn add(&mut self, item: T, priority: isize, is_barrier: bool) -> Ticket {
        self.last_ticket += 1;
        self.entries.insert(self.last_ticket, Entry { item, priority, stage: Stage::NotReady });
        if is_barrier {
            self.barriers.insert(self.last_ticket);
        }
        self.last_ticket
    }

    pub fn mark_ready(&mut self, ticket: Ticket) {
        if let Some(entry) = self.entries.get_mut(&ticket).filter(|entry| entry.stage == Stage::NotReady) {
            entry.stage = Stage::Ready;
            self.offer(ticket);
        }
    }

    pub fn set_priority(&mut self, ticket: Ticket, priority: isize) {
        if let Some(entry) = self.entries.get_mut(&ticket) {
            self.startable.remove(&(Reverse(std::mem::replace(&mut entry.priority, priority)), ticket));
            self.offer(ticket);
        }
    }

    pub fn can_start(&self) -> bool {
        !self.suspended && !self.startable.is_empty() && self.limit.is_none_or(|limit| self.running < limit)
    }

    pub fn start_next(&mut self) -> Option<(Ticket, T)> {
        let (_, ticket) = self.can_start().then(|| self.startable.pop_first())??;
        let entry = self.entries.get_mut(&ticket)?;
        entry.stage = Stage::Started;
        self.running += 1;
        Some((ticket, entry.item.clone()))
    }

    /// Undoes `start_next`, for an entry that turned out not to be ready after all.
    pub fn put_back(&mut self, ticket: Ticket) {
        if let Some(entry) = self.entries.get_mut(&ticket).filter(|entry| entry.stage == Stage::Started) {
            entry.stage = Stage::NotReady;
            self.running -= 1;
        }
    }

    pub fn remove(&mut self, ticket: Ticket) -> Option<T> {
        let entry = self.entries.remove(&ticket)?;
        match entry.stage {
            Stage::Started => self.running -= 1,
            Stage::Ready => _ = self.startable.remove(&(Reverse(entry.priority), ticket)),
            Stage::NotReady => {}
        }
        let was_barrier = self.barriers.remove(&ticket);
        let next_barrier = self.barriers.first().copied();
        if was_barrier {
            let freed = self.entries.range(ticket..next_barrier.unwrap_or(Ticket::MAX).max(ticket));
            let freed = freed.filter(|(_, entry)| entry.stage == Stage::Ready);
            self.startable.extend(freed.map(|(&ticket, entry)| (Reverse(entry.priority), ticket)));
        }
        next_barrier.into_iter().for_each(|barrier| self.offer(barrier));
        Some(entry.item)
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Barriers are not counted.
    pub fn len(&self) -> usize {
        self.entries.len() - self.barriers.len()
    }

    /// In order of arrival, without barriers.
    pub fn items(&self) -> Vec<T> {
        let entries = self.entries.iter().filter(|(ticket, _)| !self.barriers.contains(ticket));
        entries.map(|(_, entry)| entry.item.clone()).collect()
    }

    /// Makes a ready entry startable, if it is before the first barrier, or is that barrier with nothing before it.
    fn offer(&mut self, ticket: Ticket) {
        let is_clear = self.barriers.first().is_none_or(|&barrier| ticket < barrier)
            || self.entries.keys().next() == Some(&ticket);
        if let Some(entry) = self.entries.get(&ticket).filter(|entry| is_clear && entry.stage == Stage::Ready) {
            self.startable.insert((Reverse(entry.priority), ticket));
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    /// An entry of a plain list that is searched anew at every step.
    struct Row {
        ticket: Ticket,
        priority: isize,
        is_barrier: bool,
        stage: Stage,
    }

    fn next_of(rows: &mut [Row], limit: usize) -> Option<&mut Row> {
        let running = rows.iter().filter(|row| row.stage == Stage::Started).count();
        let clear = rows.iter().position(|row| row.is_barrier).map_or(rows.len(), |barrier| barrier.max(1));
        let ready = rows[..clear].iter_mut().filter(|row| row.stage == Stage::Ready && running < limit);
        ready.min_by_key(|row| (Reverse(row.priority), row.ticket))
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Default::default() })]

        #[test]
        fn starts_what_a_plain_search_would(
            limit in 1..5usize,
            steps in prop::collection::vec((0..12u8, 0..64usize, -2..3isize), 0..150),
        ) {
            let (mut plan, mut rows) = (Plan { limit: Some(limit), ..Plan::default() }, Vec::<Row>::new());
            for (action, choice, priority) in steps {
                let index = choice % rows.len().max(1);
                match (action, rows.get_mut(index)) {
                    (0..=2, _) => {
                        let is_barrier = choice % 5 == 0;
                        let ticket = plan.add((), priority, is_barrier);
                        rows.push(Row { ticket, priority, is_barrier, stage: Stage::NotReady });
                    }
                    (3..=6, Some(row)) if row.stage == Stage::NotReady => {
                        plan.mark_ready(row.ticket);
                        row.stage = Stage::Ready;
                    }
                    (3, Some(row)) if row.stage == Stage::Started => {
                        plan.put_back(row.ticket);
                        row.stage = Stage::NotReady;
                    }
                    (7, Some(row)) => {
                        plan.set_priority(row.ticket, priority);
                        row.priority = priority;
                    }
                    (8 | 9, Some(_)) => prop_assert!(plan.remove(rows.remove(index).ticket).is_some()),
                    _ => {
                        let expected = next_of(&mut rows, limit).map(|row| {
                            row.stage = Stage::Started;
                            (row.ticket, ())
                        });
                        prop_assert_eq!(plan.start_next(), expected);
                    }
                }
                prop_assert_eq!(plan.len(), rows.iter().filter(|row| !row.is_barrier).count());
            }
        }
    }
}
