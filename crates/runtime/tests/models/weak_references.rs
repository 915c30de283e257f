use std::sync::Arc;

use loom::cell::UnsafeCell;
use loom::sync::atomic::AtomicPtr;
use loom::sync::atomic::Ordering::{AcqRel, Acquire};
use loom::thread::spawn;

use crate::header::{Header, Released};
use crate::weak_anchor::Anchor;
use crate::{model, word};

/// An object with one weak variable. Loom reports any use of `is_freed` that races with freeing.
struct Scene {
    header: Header,
    anchor: Anchor,
    variable: AtomicPtr<()>,
    is_freed: UnsafeCell<bool>,
}

// SAFETY: loom checks the cell.
unsafe impl Sync for Scene {}

impl Scene {
    fn new() -> Arc<Self> {
        let scene = Self {
            header: Header::borrowed(),
            anchor: Anchor::default(),
            variable: AtomicPtr::new(word(1)),
            is_freed: UnsafeCell::new(false),
        };
        scene.header.set_record(1).unwrap();
        scene.anchor.attach(word(8));
        scene.anchor.add_user();
        Arc::new(scene)
    }

    fn is_freed(&self) -> bool {
        // SAFETY: loom checks it.
        self.is_freed.with(|is_freed| unsafe { *is_freed })
    }

    /// Says whether the anchor is left with no user.
    fn release(&self) -> bool {
        let released = self.header.release();
        assert_ne!(released, Released::TooOften);
        if released == Released::Alive {
            return false;
        }
        let is_unused = self.anchor.detach();
        // SAFETY: loom checks it.
        assert!(!self.is_freed.with_mut(|is_freed| unsafe { is_freed.replace(true) }), "freed twice");
        is_unused
    }

    fn load(&self) -> bool {
        let retain = |object: *mut ()| {
            assert!(object.is_null() || !self.is_freed(), "the header was read after it was freed");
            !object.is_null() && self.header.try_retain()
        };
        self.anchor.visit(|| self.variable.load(Acquire) == word(1), retain) == Some(true)
    }

    fn load_and_use(&self) -> bool {
        self.load() && {
            assert!(!self.is_freed(), "a weak load returned a freed object");
            self.release()
        }
    }
}

#[test]
fn a_load_that_races_the_last_release_gets_a_live_object_or_nil() {
    model(|| {
        let scene = Scene::new();
        let other = scene.clone();
        let loader = spawn(move || other.load_and_use());
        scene.release();
        loader.join().unwrap();
        assert!(scene.is_freed());
        assert!(!scene.load());
    });
}

#[test]
fn the_anchor_is_given_back_once_when_the_variable_is_cleared_as_the_object_dies() {
    model(|| {
        let scene = Scene::new();
        let other = scene.clone();
        let clearer = spawn(move || {
            other.variable.swap(word(0), AcqRel);
            other.anchor.remove_user()
        });
        let by_object = scene.load_and_use() | scene.release();
        assert_ne!(by_object, clearer.join().unwrap());
    });
}

#[test]
fn one_of_two_owners_makes_the_last_release_and_sees_the_others_writes() {
    model(|| {
        let shared = Arc::new(Scene { header: Header::borrowed(), ..Arc::into_inner(Scene::new()).unwrap() });
        shared.header.retain();
        let other = shared.clone();
        let owner = spawn(move || assert!(!other.is_freed() & !other.release()));
        assert!(!shared.is_freed() & !shared.release());
        owner.join().unwrap();
        assert!(shared.is_freed());
    });
}

#[test]
fn threads_that_add_a_record_at_once_agree_on_one() {
    model(|| {
        let header = Arc::new(Header::borrowed());
        let other = header.clone();
        let theirs = spawn(move || other.set_record(1).err().unwrap_or(1));
        let mine = header.set_record(2).err().unwrap_or(2);
        assert_eq!([mine, theirs.join().unwrap()], [header.state().record(); 2]);
    });
}
