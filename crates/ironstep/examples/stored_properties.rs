//! Stored properties on classes that someone else wrote.

#![forbid(unsafe_code)]

use std::sync::Arc;

use ironstep::foundation::NSString;
use ironstep::prelude::*;

#[class(extends = NSObject)]
struct Folder;

type Opener = Arc<dyn Fn(&NSObject) -> String + Send + Sync>;

extension! {
    /// What a file browser remembers about any object.
    trait Browsable for NSObject {
        is_pinned: bool;
        title: String = format!("a {}", self.class_of());
        weak folder: Folder;
        on_open: Option<Opener>;
        class icon: &'static str = "file";
    }
}

extension! {
    trait Counted for NSString {
        lazy word_count: usize = self.to_string().split_whitespace().count();
    }
}

fn main() -> ironstep::Result<()> {
    let note: Id<NSString> = "buy oat milk".to_object().to()?;
    assert_eq!(note.word_count(), 3);

    assert!(!note.is_pinned());
    note.set_is_pinned(true);
    note.set_title("Shopping".into());
    note.set_on_open(Some(Arc::new(|item| format!("opened {}", item.title()))));
    let opened = note.on_open().map(|open| open(&note));
    assert_eq!(opened.as_deref(), Some("opened Shopping"));

    let folder = Folder::new();
    assert_eq!(folder.title(), "a Folder");
    note.set_folder(Some(&folder));
    assert!(note.folder().is_some());
    drop(folder);
    assert!(note.folder().is_none());

    NSObject::set_icon(Folder::class(), "folder");
    assert_eq!([Folder::class(), note.class_of()].map(NSObject::icon), ["folder", "file"]);

    println!("{}: {} words, pinned: {}", note.title(), note.word_count(), note.is_pinned());
    Ok(())
}
