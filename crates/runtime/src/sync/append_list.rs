//! A short list that only grows, and is read without a lock.

use std::sync::OnceLock;

pub(crate) struct AppendList<T>(OnceLock<Box<(T, AppendList<T>)>>);

impl<T> Default for AppendList<T> {
    fn default() -> Self {
        Self(OnceLock::new())
    }
}

impl<T> AppendList<T> {
    pub fn push(&self, value: T) {
        let (mut end, mut node) = (self, Box::new((value, Self::default())));
        loop {
            while let Some(next) = end.0.get() {
                end = &next.1;
            }
            match end.0.set(node) {
                Ok(()) => return,
                Err(refused) => node = refused,
            }
        }
    }

    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        std::iter::successors(self.0.get(), |node| node.1.0.get()).map(|node| &node.0)
    }
}
