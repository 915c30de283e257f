//! Finds declarations, of which a compiled program keeps no record, in its source files.

use std::collections::{HashSet, VecDeque};
use std::path::PathBuf;

use super::{Line, lines, places};

const MAX_FILES: usize = 256;

/// A line in an `@interface`.
pub struct Declaration {
    pub line: Line,
    pub class: String,
    /// Empty outside a named category.
    pub category: String,
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|character: char| !character.is_alphanumeric() && character != '_').filter(|word| !word.is_empty())
}

/// The first line of an `@interface` that `accept` takes, given its class and its text. It looks in the files of some
/// return addresses, and in those beside them that they import.
fn find(addresses: &[usize], accept: impl Fn(&str, &str) -> bool) -> Option<Declaration> {
    let mut waiting: VecDeque<PathBuf> = places(addresses).filter_map(|place| Some(place.source?.0)).collect();
    let mut seen = HashSet::new();
    while let Some(file) = waiting.pop_front().filter(|_| seen.len() < MAX_FILES) {
        if !seen.insert(file.clone()) {
            continue;
        }
        let mut interface = None;
        for (text, number) in lines(&file).zip(1..) {
            let text = text.trim();
            if let Some(heading) = text.strip_prefix("@interface") {
                let category = heading.split(['(', ')']).nth(1).unwrap_or_default().trim().to_owned();
                interface = words(heading).next().map(|class| (class.to_owned(), category));
            } else if text.starts_with("#import") || text.starts_with("#include") {
                waiting.extend(text.split('"').nth(1).map(|name| file.with_file_name(name)));
            }
            if let Some((class, category)) = interface.take_if(|(class, _)| accept(class, text)) {
                return Some(Declaration { line: (file, number), class, category });
            }
            interface.take_if(|_| text.ends_with("@end"));
        }
    }
    None
}

/// The `@interface` of a class.
pub fn of_class(addresses: &[usize], name: &str) -> Option<Declaration> {
    find(addresses, |class, _| class == name)
}

/// The method or property that gives one of some classes a selector.
pub fn of_selector(addresses: &[usize], classes: &[&str], sign: char, selector: &str) -> Option<Declaration> {
    let property = selector.strip_prefix("set").and_then(|name| name.strip_suffix(':')).unwrap_or(selector);
    find(addresses, |class, line| {
        let is_property =
            || words(line.split(';').next().unwrap_or(line)).any(|word| word.eq_ignore_ascii_case(property));
        classes.contains(&class)
            && line
                .strip_prefix(sign)
                .map_or(line.starts_with("@property") && is_property(), |rest| declares(rest, selector))
    })
}

/// Whether the text after a method's sign has the selector, or its first parts if it goes on in the next line.
fn declares(text: &str, selector: &str) -> bool {
    let mut depth = 0;
    let untyped = text.chars().take_while(|&character| character != ';').map(|character| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        if depth > 0 || character == ')' { ' ' } else { character }
    });
    let untyped = String::from_iter(untyped);
    let Some((labelled, _)) = untyped.rsplit_once(':') else { return words(&untyped).next() == Some(selector) };
    let found: String = labelled.split(':').flat_map(|part| [words(part).last().unwrap_or_default(), ":"]).collect();
    found == selector || (!text.contains(';') && selector.starts_with(&found))
}

#[cfg(test)]
mod tests {
    use super::declares;

    #[test]
    fn reads_selectors_between_types_and_names() {
        assert!(declares(" (void)reload NS_REQUIRES_SUPER;", "reload"));
        assert!(declares("(id)load:(NSURL *)url then:(void (^)(id))done; // x:", "load:then:"));
        assert!(declares(" (id)load:(NSURL *)url", "load:then:"));
        assert!(!declares(" (id)load:(NSURL *)url;", "load:then:"));
        assert!(!declares(" (id)load:(NSURL *)url;", "load"));
    }
}
