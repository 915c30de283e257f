//! A declarative stack of text rows. Its default separator lives on the class, an instance can store a closure that
//! provides its own, and rows hide by binding.

#![forbid(unsafe_code)]

use std::sync::Arc;

use ironstep::prelude::*;
use ironstep::{KeyPath, Result};

#[class(extends = NSObject)]
struct Row {
    #[property]
    text: String,
    #[property]
    is_hidden: bool,
}

impl Row {
    fn text_of(text: &str) -> Id<Self> {
        Self::create(RowData { text: text.to_string().into(), ..RowData::default() })
    }

    /// The binding ends by itself when the model dies.
    fn hidden_when<Model: ObjectType>(&self, model: &Model, path: KeyPath<Model, bool>) -> Result<Id<Self>> {
        Self::IS_HIDDEN.follow(self, path, model)?.detach();
        Ok(self.retain())
    }
}

#[class(extends = NSObject)]
struct Stack {
    #[property]
    rows: Vec<Id<Row>>,
    /// Blank lines after each row but the last.
    #[property]
    spacing: usize,
}

#[class(extends = Stack)]
struct Receipt;

/// Given the row above and the stack's width, it returns the line to draw.
type SeparatorProvider = Arc<dyn Fn(&Row, usize) -> Option<String> + Send + Sync>;

extension! {
    trait Separators for Stack {
        class default_separator: Option<char>;
        separator_provider: Option<SeparatorProvider>;
    }
}

impl Stack {
    fn with_rows(&self, rows: impl IntoIterator<Item = Id<Row>>) -> Id<Self> {
        self.set_rows(rows.into_iter().collect());
        self.retain()
    }

    fn spaced(&self, lines: usize) -> Id<Self> {
        self.set_spacing(lines);
        self.retain()
    }

    fn separated_by(&self, provider: impl Fn(&Row, usize) -> Option<String> + Send + Sync + 'static) -> Id<Self> {
        self.set_separator_provider(Some(Arc::new(provider)));
        self.retain()
    }

    fn separator_below(&self, row: &Row, width: usize) -> Option<String> {
        match self.separator_provider() {
            Some(provide) => provide(row, width),
            None => Self::default_separator(self.class_of()).map(|mark| mark.to_string().repeat(width)),
        }
    }

    fn lay_out(&self) -> Vec<String> {
        let shown: Vec<_> = self.rows().into_iter().filter(|row| !row.is_hidden()).collect();
        let width = shown.iter().map(|row| row.text().chars().count()).max().unwrap_or(0);
        let mut lines = Vec::new();
        for (index, row) in shown.iter().enumerate() {
            lines.push(row.text());
            if index + 1 < shown.len() {
                lines.extend(self.separator_below(row, width));
                lines.extend(std::iter::repeat_n(String::new(), self.spacing()));
            }
        }
        lines
    }
}

#[class(extends = NSObject)]
struct Order {
    #[property]
    is_collected: bool,
}

fn main() -> Result<()> {
    let order = Order::new();
    let rows = [
        Row::text_of("Tea 3"),
        Row::text_of("Delivery 2").hidden_when(&*order, Order::IS_COLLECTED)?,
        Row::text_of("Thanks"),
    ];

    let plain = Stack::new().with_rows(rows.clone()).spaced(1);
    assert_eq!(plain.lay_out(), ["Tea 3", "", "Delivery 2", "", "Thanks"]);

    // A subclass inherits the default until it has one of its own.
    let receipt = Receipt::new().with_rows(rows.clone());
    Stack::set_default_separator(Stack::class(), Some('-'));
    assert_eq!(receipt.lay_out(), ["Tea 3", "----------", "Delivery 2", "----------", "Thanks"]);
    Stack::set_default_separator(Receipt::class(), Some('='));

    order.set_is_collected(true);
    assert_eq!(receipt.lay_out(), ["Tea 3", "======", "Thanks"]);
    assert_eq!(plain.lay_out(), ["Tea 3", "------", "", "Thanks"]);

    order.set_is_collected(false);
    let custom = Stack::new()
        .with_rows(rows)
        .separated_by(|above, width| above.text().starts_with("Delivery").then(|| "~".repeat(width)));
    assert_eq!(custom.lay_out(), ["Tea 3", "Delivery 2", "~~~~~~~~~~", "Thanks"]);

    println!("{}", custom.lay_out().join("\n"));
    Ok(())
}
