//! What the headers declare, read from clang's syntax tree.

use serde_json::Value;
use std::collections::BTreeSet;

pub struct Method {
    /// `-` or `+`.
    pub kind: char,
    pub selector: String,
    /// The result's type, then each parameter's, as C text.
    pub types: Vec<String>,
}

/// An `@interface` or a category.
pub struct Interface {
    pub name: String,
    pub superclass: Option<String>,
    pub protocols: Vec<String>,
    pub methods: Vec<Method>,
}

#[derive(Default)]
pub struct Declarations {
    pub classes: Vec<Interface>,
    /// Names such as `ObjectType`, which stand for `id`.
    pub type_parameters: BTreeSet<String>,
    /// Functions and variables that a library must define, the C library's included.
    pub symbols: BTreeSet<String>,
}

fn text(value: &Value) -> String {
    value.as_str().unwrap_or_default().to_owned()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn children<'a>(node: &'a Value, kind: &'a str) -> impl Iterator<Item = &'a Value> {
    list(&node["inner"]).iter().filter(move |child| child["kind"] == kind)
}

/// clang lists a property's accessors as methods too.
fn method(node: &Value) -> Method {
    let parameters = children(node, "ParmVarDecl").map(|parameter| &parameter["type"]);
    Method {
        kind: if node["instance"] == true { '-' } else { '+' },
        selector: text(&node["name"]),
        types: [&node["returnType"]].into_iter().chain(parameters).map(|ty| text(&ty["qualType"])).collect(),
    }
}

impl Declarations {
    pub fn read(tree: &Value) -> Self {
        let mut declarations = Self::default();
        declarations.add_all(tree);
        declarations
    }

    fn add_all(&mut self, parent: &Value) {
        for node in list(&parent["inner"]).iter().filter(|node| node["isImplicit"] != true) {
            match node["kind"].as_str() {
                Some("ObjCInterfaceDecl") => self.add_interface(node, &node["name"]),
                Some("ObjCCategoryDecl") => self.add_interface(node, &node["interface"]["name"]),
                Some("FunctionDecl" | "VarDecl") if node["storageClass"] != "static" && node["inline"] != true => {
                    self.symbols.insert(text(&node["name"]));
                }
                _ => {}
            }
        }
    }

    fn add_interface(&mut self, node: &Value, name: &Value) {
        self.type_parameters.extend(children(node, "ObjCTypeParamDecl").map(|parameter| text(&parameter["name"])));
        let interface = Interface {
            name: text(name),
            superclass: node["super"]["name"].as_str().map(str::to_owned),
            protocols: list(&node["protocols"]).iter().map(|protocol| text(&protocol["name"])).collect(),
            methods: children(node, "ObjCMethodDecl")
                .filter(|method| children(method, "UnavailableAttr").next().is_none())
                .map(method)
                .collect(),
        };
        // What is left is a bare `@class`, which promises nothing.
        if interface.superclass.is_some() || !interface.protocols.is_empty() || !interface.methods.is_empty() {
            self.classes.push(interface);
        }
    }
}
