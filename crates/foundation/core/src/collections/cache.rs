//! NSCache. Its lock is never held while a key, a value or the delegate gets a message.

use super::errors::invalid;
use super::storage::{equal, hash_of, release_all};
use crate::text::{NSString, describe};
use hashbrown::HashMap;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;
use smallvec::SmallVec;
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

#[messages]
unsafe impl CacheClient for Object {
    #[method("cache:willEvictObject:")]
    fn will_evict(&self, cache: &NSCache, object: &Object);
    #[method("isContentDiscarded")]
    fn is_content_discarded(&self) -> bool;
    #[method("discardContentIfPossible")]
    fn discard_content_if_possible(&self);
}

struct Item {
    hash: usize,
    key: AnyThread<Id<Object>>,
    value: AnyThread<Id<Object>>,
    cost: usize,
    /// The item's key in `by_use`; changed only under the lock.
    last_use: AtomicU64,
}

/// Items whose keys have one hash, the newest last.
type Bucket = SmallVec<[Arc<Item>; 1]>;

#[derive(Default)]
struct Contents {
    by_hash: HashMap<usize, Bucket>,
    by_use: BTreeMap<u64, Arc<Item>>,
    clock: u64,
    cost: u128,
    cost_limit: usize,
    count_limit: usize,
}

impl Contents {
    fn bucket(&self, hash: usize) -> Bucket {
        self.by_hash.get(&hash).cloned().unwrap_or_default()
    }

    fn mark_used(&mut self, item: Arc<Item>) {
        self.clock += 1;
        item.last_use.store(self.clock, Relaxed);
        self.by_use.insert(self.clock, item);
    }

    /// Returns the items that had the same hash.
    fn add(&mut self, item: Arc<Item>) -> Bucket {
        let rivals = self.bucket(item.hash);
        self.cost += item.cost as u128;
        self.by_hash.entry(item.hash).or_default().push(item.clone());
        self.mark_used(item);
        rivals
    }

    fn touch(&mut self, item: &Item) {
        if let Some(item) = self.by_use.remove(&item.last_use.load(Relaxed)) {
            self.mark_used(item);
        }
    }

    /// `None` if another thread removed the item first.
    fn remove(&mut self, last_use: &AtomicU64) -> Option<Arc<Item>> {
        let item = self.by_use.remove(&last_use.load(Relaxed))?;
        self.cost -= item.cost as u128;
        if let Some(bucket) = self.by_hash.get_mut(&item.hash) {
            bucket.retain(|other| !Arc::ptr_eq(other, &item));
            if bucket.is_empty() {
                self.by_hash.remove(&item.hash);
            }
        }
        Some(item)
    }

    fn take_excess(&mut self) -> Vec<Arc<Item>> {
        let mut excess = Vec::new();
        while (self.count_limit > 0 && self.by_use.len() > self.count_limit
            || self.cost_limit > 0 && self.cost > self.cost_limit as u128)
            && let Some(oldest) = self.by_use.values().next().cloned()
        {
            excess.extend(self.remove(&oldest.last_use));
        }
        excess
    }

    fn take_all(&mut self) -> Vec<Arc<Item>> {
        self.by_hash.clear();
        self.cost = 0;
        std::mem::take(&mut self.by_use).into_values().collect()
    }
}

#[class(extends = NSObject, export)]
pub struct NSCache {
    contents: Mutex<Contents>,
    name: Slot<NSString>,
    delegate: Weak<Object>,
    keeps_discarded: AtomicBool,
}

impl Drop for NSCacheData {
    fn drop(&mut self) {
        release_all(self.contents.get_mut().unwrap_or_else(PoisonError::into_inner).take_all().into_iter());
    }
}

#[methods]
impl NSCache {
    pub(super) fn pairs(&self) -> Vec<[Id<Object>; 2]> {
        let contents = lock(&self.data().contents);
        let items: Vec<_> = contents.by_use.values().cloned().collect();
        drop(contents);
        items.iter().map(|item| [item.key.0.clone(), item.value.0.clone()]).collect()
    }

    fn lock(&self) -> MutexGuard<'_, Contents> {
        lock(&self.data().contents)
    }

    /// Tells the delegate and the values, then releases them.
    fn evict(&self, take: impl FnOnce(&mut Contents) -> Vec<Arc<Item>>) {
        let items = take(&mut self.lock());
        if items.is_empty() {
            return;
        }
        let delegate = self.delegate().filter(|delegate| delegate.responds_to(sel!("cache:willEvictObject:")));
        for value in items.iter().map(|item| &item.value.0) {
            if let Some(delegate) = &delegate {
                delegate.will_evict(self, value);
            }
            if value.responds_to(sel!("discardContentIfPossible")) {
                value.discard_content_if_possible();
            }
        }
        release_all(items.into_iter());
    }

    fn evict_matches(&self, items: &[Arc<Item>], key: &Object) {
        for item in items.iter().filter(|item| equal(&item.key.0, key)) {
            self.evict(|contents| contents.remove(&item.last_use).into_iter().collect());
        }
    }

    fn bucket_for(&self, key: &Object) -> Bucket {
        let hash = hash_of(key);
        self.lock().bucket(hash)
    }

    #[method("objectForKey:")]
    pub fn get(&self, key: Option<&Object>) -> Option<Id<Object>> {
        let key = key?;
        let item = self.bucket_for(key).into_iter().rfind(|item| equal(&item.key.0, key))?;
        let value = &item.value.0;
        if self.evicts_discarded() && value.responds_to(sel!("isContentDiscarded")) && value.is_content_discarded() {
            self.evict(|contents| contents.remove(&item.last_use).into_iter().collect());
            return None;
        }
        self.lock().touch(&item);
        Some(value.clone())
    }

    #[method("setObject:forKey:")]
    pub fn set(&self, object: Option<&Object>, key: Option<&Object>) {
        self.set_with_cost(object, key, 0);
    }

    /// Adds first and removes the older entry after, so that a reader on another thread always finds one.
    #[method("setObject:forKey:cost:")]
    pub fn set_with_cost(&self, object: Option<&Object>, key: Option<&Object>, cost: usize) {
        let Some(key) = key else { return };
        let Some(object) = object else {
            invalid("NSCache setObject:forKey:cost:", format!("attempt to insert nil value (key: {})", describe(key)))
        };
        let (hash, value) = (hash_of(key), AnyThread(object.retain()));
        let item = Arc::new(Item { hash, key: AnyThread(key.retain()), value, cost, last_use: AtomicU64::new(0) });
        let rivals = self.lock().add(item);
        for rival in rivals.iter().filter(|rival| equal(&rival.key.0, key)) {
            let replaced = self.lock().remove(&rival.last_use);
            // Storing the same object again does not evict it.
            if rival.value.0.address() != object.address() {
                self.evict(|_| replaced.into_iter().collect());
            }
        }
        self.evict(Contents::take_excess);
    }

    #[method("removeObjectForKey:")]
    pub fn remove(&self, key: Option<&Object>) {
        if let Some(key) = key {
            self.evict_matches(&self.bucket_for(key), key);
        }
    }

    #[method("removeAllObjects")]
    pub fn remove_all(&self) {
        self.evict(Contents::take_all);
    }

    #[method("name")]
    fn name(&self) -> Id<NSString> {
        self.data().name.get().unwrap_or_else(|| NSString::new(""))
    }

    #[method("setName:")]
    fn set_name(&self, name: Option<&NSString>) {
        self.data().name.set(name.map(|name| name.copied()));
    }

    #[method("delegate")]
    fn delegate(&self) -> Option<Id<Object>> {
        self.data().delegate.load()
    }

    #[method("setDelegate:")]
    fn set_delegate(&self, delegate: Option<&Object>) {
        self.data().delegate.store(delegate);
    }

    #[method("totalCostLimit")]
    fn cost_limit(&self) -> usize {
        self.lock().cost_limit
    }

    #[method("setTotalCostLimit:")]
    fn set_cost_limit(&self, limit: usize) {
        self.lock().cost_limit = limit;
        self.evict(Contents::take_excess);
    }

    #[method("countLimit")]
    fn count_limit(&self) -> usize {
        self.lock().count_limit
    }

    #[method("setCountLimit:")]
    fn set_count_limit(&self, limit: usize) {
        self.lock().count_limit = limit;
        self.evict(Contents::take_excess);
    }

    #[method("evictsObjectsWithDiscardedContent")]
    fn evicts_discarded(&self) -> bool {
        !self.data().keeps_discarded.load(Relaxed)
    }

    #[method("setEvictsObjectsWithDiscardedContent:")]
    fn set_evicts_discarded(&self, evicts: bool) {
        self.data().keeps_discarded.store(!evicts, Relaxed);
    }
}
