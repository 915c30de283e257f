//! A search field whose keystrokes reach a model only once the typing pauses.

#![forbid(unsafe_code)]

use std::time::Duration;

use futures_util::StreamExt;
use ironstep::prelude::*;
use ironstep::{Control, Result, RunLoop};

const EDITING_CHANGED: usize = 1;
const METALS: [&str; 5] = ["indium", "iridium", "iron", "lead", "tin"];

#[class(extends = Control)]
struct SearchField {
    #[property(did_set = Self::announce)]
    text: String,
}

impl SearchField {
    fn announce(&self, _old: &String) {
        self.send_events(EDITING_CHANGED, Some(&self.text().to_object())).expect("no action raises");
    }

    fn type_in(&self, keys: &str) {
        keys.chars().for_each(|key| self.set_text(format!("{}{key}", self.text())));
    }
}

#[class(extends = NSObject)]
struct Search {
    #[property(did_set = Self::run)]
    query: String,
    #[property]
    results: Vec<String>,
}

impl Search {
    fn run(&self, _old: &String) {
        let query = self.query();
        self.set_results(METALS.into_iter().filter(|metal| metal.starts_with(&query)).map(String::from).collect());
    }
}

fn main() -> Result<()> {
    let (field, search) = (SearchField::new(), Search::new());
    let edits = field.events(EDITING_CHANGED, |text| text?.to::<String>().ok())?;
    let queries = edits.map(|text| text.trim().to_lowercase()).debounce(Duration::from_millis(20)).distinct();
    let binding = RunLoop::current().spawn(Search::QUERY.bind(&search, queries));
    let mut results = Search::RESULTS.values(&search)?.skip(1);

    RunLoop::block_on(async {
        // Two keys make one search: "I" alone would have found indium too.
        field.type_in("Ir");
        assert_eq!(results.next().await.expect("the model lives"), ["iridium", "iron"]);
        field.type_in("on ");
        assert_eq!(results.next().await.expect("the model lives"), ["iron"]);
        println!("{:?} finds {:?}", search.query(), search.results());

        // The field's death ends its stream, and so the binding.
        drop(field);
        binding.await
    })
}
