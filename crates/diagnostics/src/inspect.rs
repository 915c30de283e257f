//! Writes every class as JSON for `ironstep inspect`, and ends the process before the program's own code runs.

use std::collections::HashMap;

use ironstep_runtime::abi::Category;
use ironstep_runtime::class::IvarOwnership;
use ironstep_runtime::loader::Image;
use ironstep_runtime::prelude::*;
use ironstep_switches::INSPECT;
use serde_json::{Value, json};

use crate::spelling::{declaration, method_declaration, sign, type_name};
use crate::{exit_now, probe, refuse, source};

pub fn install() {
    crate::watch_images(|image| {
        if let Some(path) = INSPECT.get().filter(|_| image.is_program()) {
            let written = std::fs::write(&path, all_classes().to_string());
            written.unwrap_or_else(|error| refuse(INSPECT, &format!("cannot write {}: {error}", path.display())));
            exit_now(0);
        }
    });
}

fn all_classes() -> Value {
    // Each class's categories, those that take precedence first.
    let mut categories = HashMap::<usize, Vec<&Category>>::new();
    for &category in Image::all().into_iter().flat_map(Image::categories).rev() {
        categories
            .entry(category.class.map_or(0, |class| std::ptr::from_ref(class).addr()))
            .or_default()
            .push(category);
    }
    let mut classes = Class::all();
    classes.sort_by_key(|class| class.name());
    let of = |class: Class| categories.get(&class.as_object().address()).map_or(&[][..], Vec::as_slice);
    classes.into_iter().map(|class| describe_class(class, of(class))).collect()
}

fn text(text: &std::ffi::CStr) -> String {
    text.to_string_lossy().into()
}

fn describe_class(class: Class, categories: &[&Category]) -> Value {
    let sides = [class.metaclass(), class];
    let properties =
        sides.into_iter().flat_map(|side| side.properties().into_iter().map(move |property| (side, property)));
    json!({
        "name": class.name(),
        "superclass": class.superclass().map(Class::name),
        "built_in": !probe::is_programs(class),
        "image": class.image_path().map(text),
        "protocols": Vec::from_iter(class.protocols().map(Protocol::name)),
        "categories": Vec::from_iter(categories.iter().rev().map(|category| text(category.name.or_empty()))),
        "ivars": Vec::from_iter(class.ivars().into_iter().map(|ivar| describe_ivar(class, ivar))),
        "properties": Vec::from_iter(properties.map(|(side, property)| describe_property(side, property, categories))),
        "methods": Vec::from_iter(sides.into_iter().flat_map(|side| describe_methods(side, categories))),
    })
}

fn describe_ivar(class: Class, ivar: &Ivar) -> Value {
    let qualifier = match class.ivar_ownership(ivar) {
        IvarOwnership::Weak => "__weak ",
        IvarOwnership::Unretained if ivar.types().to_bytes().starts_with(b"@") => "__unsafe_unretained ",
        _ => "",
    };
    let declaration = declaration(&type_name(ivar.types().to_bytes()), &text(ivar.name()));
    json!({ "name": text(ivar.name()), "declaration": format!("{qualifier}{declaration}"), "offset": ivar.offset() })
}

fn describe_property(side: Class, property: &Property, categories: &[&Category]) -> Value {
    const WORDS: [(&str, &str); 7] = [
        ("N", "nonatomic"),
        ("R", "readonly"),
        ("C", "copy"),
        ("&", "strong"),
        ("W", "weak"),
        ("G", "getter="),
        ("S", "setter="),
    ];
    let words = WORDS
        .iter()
        .filter_map(|(code, word)| Some(format!("{word}{}", String::from_utf8_lossy(property.attribute(code)?))));
    let words = Vec::from_iter(side.is_metaclass().then(|| "class".into()).into_iter().chain(words)).join(", ");
    let attributes = if words.is_empty() { words } else { format!("({words})") };
    let declaration = declaration(&type_name(property.attribute("T").unwrap_or_default()), &text(property.name()));
    let category = categories.iter().find(|category| {
        let list = if side.is_metaclass() { &category.class_properties } else { &category.instance_properties };
        list.entries().as_ptr_range().contains(&std::ptr::from_ref(property).cast())
    });
    json!({
        "name": text(property.name()),
        "declaration": format!("@property{attributes} {declaration}"),
        "category": category.map(|category| text(category.name.or_empty())),
    })
}

/// One definition of a method: its category, and its code.
type Definition = (Option<String>, Imp);

fn definition_name(side: Class, selector: Sel, category: Option<&str>) -> String {
    format!("{}[{side}{} {selector}]", sign(side), category.map(|name| format!("({name})")).unwrap_or_default())
}

/// Each selector once, as the definition that is called.
fn describe_methods(side: Class, categories: &[&Category]) -> Vec<Value> {
    let mut definitions = HashMap::<Sel, Vec<Definition>>::new();
    for category in categories {
        let list = if side.is_metaclass() { &category.class_methods } else { &category.instance_methods };
        for (name, imp) in list.entries().iter().filter_map(|method| method.name.get().zip(method.imp)) {
            let selector = Sel::from_c_str(name);
            // A back-fill is left out where the class has the method already.
            let is_taken_in = || side.methods().iter().any(|method| method.implementation() as usize == imp as usize);
            if !category.is_backfill() || is_taken_in() {
                definitions.entry(selector).or_default().push((Some(text(category.name.or_empty())), imp));
            }
        }
    }
    // A class lists its methods in the same order of precedence, so those beyond its categories' are its own.
    let mut methods = side.methods();
    methods.retain(|method| ![".", "ironstep_"].iter().any(|prefix| method.selector().name().starts_with(prefix)));
    methods.sort_by_key(|method| method.selector().name());
    let describe = |same: &[Method]| {
        let mut all = definitions.remove(&same[0].selector()).unwrap_or_default();
        all.extend(same.get(all.len()).map(|own| (None, own.implementation())));
        describe_method(side, same[0], &all)
    };
    methods.chunk_by(|one, other| one.selector() == other.selector()).map(describe).collect()
}

fn describe_method(side: Class, method: Method, definitions: &[Definition]) -> Value {
    let (selector, (category, imp)) = (method.selector(), &definitions[0]);
    let hidden = definitions[1..].iter().map(|(category, _)| definition_name(side, selector, category.as_deref()));
    let inherited = side.superclass().and_then(|superclass| superclass.find_method(selector));
    let inherited = inherited.map(|method| definition_name(method.owner(), selector, None));
    // Every `+load` is called.
    let overrides = hidden.chain(inherited).filter(|_| !(side.is_metaclass() && selector == sel!("load")));
    let is_compiled = category.is_some() || probe::is_programs(side);
    let line = is_compiled.then(|| source::places(&[source::start_of(*imp)]).last()?.source).flatten();
    json!({
        "name": format!("{}{selector}", sign(side)),
        "selector": selector.name(),
        "types": text(method.types()),
        "declaration": method_declaration(sign(side), selector, method.types().to_bytes()),
        "category": category,
        "file": line.as_ref().map(|line| line.0.to_string_lossy()),
        "line": line.as_ref().map(|line| line.1),
        "overrides": Vec::from_iter(overrides),
    })
}
