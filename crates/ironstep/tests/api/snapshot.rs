//! The public API, read from the source, so that no change to it goes unnoticed.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use quote::ToTokens;
use syn::{Attribute, Fields, ImplItem, Item, TraitItem, Visibility};

fn files_below(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths = entries.flat_map(|path| if path.is_dir() { files_below(&path) } else { vec![path] });
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect()
}

fn text(tokens: impl ToTokens) -> String {
    let tight = [
        (" :: ", "::"),
        ("< ", "<"),
        (" <", "<"),
        (" >", ">"),
        ("& ", "&"),
        (" ,", ","),
        (" : ", ": "),
        (" (", "("),
        (",)", ")"),
    ];
    tight.iter().fold(tokens.into_token_stream().to_string(), |text, (from, to)| text.replace(from, to))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_alphanumeric() && letter != '_')
}

fn is_shown(visibility: &Visibility, attributes: &[Attribute]) -> bool {
    matches!(visibility, Visibility::Public(_)) && !is_hidden(attributes)
}

fn is_hidden(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| text(&attribute.meta) == "doc(hidden)")
}

fn traits_of(attributes: &[Attribute]) -> String {
    let counts =
        |attribute: &&Attribute| ["derive", "non_exhaustive"].iter().any(|name| attribute.path().is_ident(name));
    attributes.iter().filter(counts).map(|attribute| format!(" #[{}]", text(&attribute.meta))).collect()
}

/// The names that decide whether the item is public, and its lines.
fn describe(item: &Item) -> Option<(String, Vec<String>)> {
    Some(match item {
        Item::Fn(item) if is_shown(&item.vis, &item.attrs) => (text(&item.sig.ident), vec![text(&item.sig)]),
        Item::Type(item) if is_shown(&item.vis, &item.attrs) => {
            (text(&item.ident), vec![format!("type {}{} = {}", item.ident, text(&item.generics), text(&item.ty))])
        }
        Item::Struct(item) if is_shown(&item.vis, &item.attrs) => {
            let head = format!("struct {}{}", item.ident, text(&item.generics));
            let fields = item.fields.iter().filter(|field| is_shown(&field.vis, &field.attrs));
            let fields = fields.map(|field| format!("{head} {{ {}: {} }}", text(&field.ident), text(&field.ty)));
            (text(&item.ident), fields.chain([head.clone() + &traits_of(&item.attrs)]).collect())
        }
        Item::Enum(item) if is_shown(&item.vis, &item.attrs) => {
            let variant = |name, fields: &Fields| format!("enum {} {{ {name}{} }}", item.ident, text(fields));
            let variants = item.variants.iter().map(|each| variant(&each.ident, &each.fields));
            (text(&item.ident), variants.chain([format!("enum {}{}", item.ident, traits_of(&item.attrs))]).collect())
        }
        Item::Trait(item) if is_shown(&item.vis, &item.attrs) => {
            let head = format!("trait {}{}", item.ident, text(&item.generics));
            let members = item.items.iter().filter_map(|member| match member {
                TraitItem::Fn(member) if !is_hidden(&member.attrs) => Some(text(&member.sig)),
                TraitItem::Type(member) if !is_hidden(&member.attrs) => Some(format!("type {}", member.ident)),
                TraitItem::Const(member) if !is_hidden(&member.attrs) => Some(format!("const {}", member.ident)),
                _ => None,
            });
            let members = members.map(|member| format!("{head} {{ {member} }}"));
            (
                text(&item.ident),
                members.chain([format!("{head}: {}", text(&item.supertraits)).trim_end_matches(": ").into()]).collect(),
            )
        }
        Item::Impl(item) => {
            let (generics, owner) = (text(&item.generics), text(&item.self_ty));
            if let Some((_, implemented, _)) = &item.trait_ {
                let implemented = text(implemented);
                return Some((
                    format!("{owner} {implemented}"),
                    vec![format!("impl{generics} {implemented} for {owner}")],
                ));
            }
            let members = item.items.iter().filter_map(|member| match member {
                ImplItem::Fn(member) if is_shown(&member.vis, &member.attrs) => Some(text(&member.sig)),
                _ => None,
            });
            let name = words(&owner).next()?.to_string();
            (name, members.map(|member| format!("impl{generics} {owner} {{ {member} }}")).collect())
        }
        // Only this macro declares public types.
        Item::Macro(item) if item.mac.path.is_ident("library_class") => {
            let declaration = text(&item.mac.tokens).rsplit_once(']')?.1.trim().to_string();
            let (name, superclass) = (words(&declaration).next()?, words(&declaration).last()?);
            (name.into(), vec![format!("class {name}: {superclass}")])
        }
        _ => return None,
    })
}

#[test]
fn the_public_api_is_as_recorded() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let parse = |path: &Path| syn::parse_file(&std::fs::read_to_string(path).unwrap()).unwrap().items;
    let mut lines = BTreeSet::new();
    for item in parse(&root.join("src/lib.rs")) {
        match &item {
            Item::Use(export) if is_shown(&export.vis, &export.attrs) => {
                _ = lines.insert(format!("use {}", text(&export.tree)))
            }
            Item::Mod(module) if is_shown(&module.vis, &module.attrs) => {
                let members = module.content.iter().flat_map(|(_, members)| members);
                lines.extend(members.map(|member| format!("mod {} {{ {} }}", module.ident, text(member))));
            }
            _ => {}
        }
    }
    let exported: HashSet<_> =
        lines.iter().flat_map(|line| words(line)).filter(|word| !word.is_empty()).map(String::from).collect();
    // The modules whose items are all public, and the helper for build scripts.
    let whole =
        [root.join("src/object/foundation.rs"), root.join("src/values/serde.rs"), root.join("../build/src/lib.rs")];
    for path in files_below(&root.join("src")).into_iter().chain([whole[2].clone()]) {
        for (names, described) in parse(&path).iter().filter_map(describe) {
            if whole.contains(&path) || words(&names).any(|name| exported.contains(name)) {
                lines.extend(described);
            }
        }
    }
    crate::assert_snapshot(
        &root.join("tests/public-api.txt"),
        &lines.into_iter().map(|line| line + "\n").collect::<String>(),
    );
}
