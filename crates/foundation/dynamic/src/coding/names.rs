//! The names of the methods and instance variables that serve a key.

use crate::messaging::NSMethodSignature;
use ironstep_runtime::call::{Kind, Signature};
use ironstep_runtime::prelude::*;

/// A method that a class was found to have.
#[derive(Clone, Copy)]
pub struct Accessor {
    pub selector: Sel,
    pub signature: &'static Signature,
}

impl Accessor {
    /// Whether its result is boxed as an `NSNumber`.
    pub fn returns_number(self) -> bool {
        matches!(self.signature.result.ty.kind, Kind::Bool | Kind::Signed | Kind::Unsigned | Kind::Float | Kind::Double)
    }
}

/// Looks in a class for names made from a key. In a pattern, `%` is the key and `^` is the key capitalised.
pub struct Search<'a> {
    pub class: Class,
    key: &'a str,
}

impl<'a> Search<'a> {
    pub fn new(class: Class, key: &'a str) -> Search<'a> {
        Search { class, key }
    }

    /// None for a key that can be no part of a name.
    fn expand(&self, pattern: &str) -> Option<String> {
        let mut rest = self.key.chars();
        let first = rest.next().filter(|_| !self.key.contains(['\0', ':']))?;
        let mut name = String::new();
        for character in pattern.chars() {
            match character {
                '%' => name.push_str(self.key),
                '^' => name.extend([first.to_ascii_uppercase()].into_iter().chain(rest.clone())),
                _ => name.push(character),
            }
        }
        Some(name)
    }

    pub fn method(&self, pattern: &str) -> Option<Accessor> {
        let method = self.class.resolve_method_named(&self.expand(pattern)?)?;
        let (selector, encoding) = (method.selector(), method.types());
        let signature = NSMethodSignature::parse(encoding.to_bytes()).ok()?.types();
        (signature.arguments.len() == 2 + pattern.matches(':').count()).then_some(Accessor { selector, signature })
    }

    pub fn selector(&self, pattern: &str) -> Option<Sel> {
        self.method(pattern).map(|accessor| accessor.selector)
    }

    pub fn setter(&self) -> Option<Accessor> {
        self.method("set^:").or_else(|| self.method("_set^:"))
    }

    pub fn ivar(&self, pattern: &str) -> Option<&'static Ivar> {
        self.class.find_ivar(self.expand(pattern)?)
    }
}

/// The accessors of a to-many relationship, each of which a class may have.
#[derive(Clone, Copy)]
pub struct ToMany {
    pub count: Option<Sel>,
    pub element_at: Option<Sel>,
    pub elements_at: Option<Sel>,
    pub index_of: Option<Sel>,
    pub insert_one: Option<Sel>,
    pub insert_many: Option<Sel>,
    pub remove_one: Option<Sel>,
    pub remove_many: Option<Sel>,
    pub replace_one: Option<Sel>,
    pub replace_many: Option<Sel>,
    pub enumerator: Option<Sel>,
    pub member: Option<Sel>,
    pub add_member: Option<Sel>,
    pub add_members: Option<Sel>,
    pub remove_member: Option<Sel>,
    pub remove_members: Option<Sel>,
    pub intersect: Option<Sel>,
}

impl ToMany {
    pub fn find(search: &Search) -> ToMany {
        ToMany {
            count: search.selector("countOf^"),
            element_at: search.selector("objectIn^AtIndex:"),
            elements_at: search.selector("%AtIndexes:"),
            index_of: search.selector("indexIn^OfObject:"),
            insert_one: search.selector("insertObject:in^AtIndex:"),
            insert_many: search.selector("insert^:atIndexes:"),
            remove_one: search.selector("removeObjectFrom^AtIndex:"),
            remove_many: search.selector("remove^AtIndexes:"),
            replace_one: search.selector("replaceObjectIn^AtIndex:withObject:"),
            replace_many: search.selector("replace^AtIndexes:with^:"),
            enumerator: search.selector("enumeratorOf^"),
            member: search.selector("memberOf^:"),
            add_member: search.selector("add^Object:"),
            add_members: search.selector("add^:"),
            remove_member: search.selector("remove^Object:"),
            remove_members: search.selector("remove^:"),
            intersect: search.selector("intersect^:"),
        }
    }

    pub fn reads_in_order(&self) -> bool {
        self.count.is_some() && self.element_at.or(self.elements_at).is_some()
    }

    pub fn reads_as_set(&self) -> bool {
        self.count.is_some() && self.enumerator.is_some() && self.member.is_some()
    }

    pub fn edits_in_order(&self) -> bool {
        self.insert_one.or(self.insert_many).is_some() && self.remove_one.or(self.remove_many).is_some()
    }

    pub fn edits_as_set(&self) -> bool {
        self.add_member.or(self.add_members).is_some() && self.remove_member.or(self.remove_members).is_some()
    }
}
